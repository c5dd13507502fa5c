import { writeBinary } from '../../../runtime/wire/encode.js';
import { Tree } from '../../../runtime/wire/tree.js';
import type { Writer } from '../../format.js';
import { type Piece, printNested } from '../../nested-lines.js';
import { textName } from './field-names.js';
import { scalarText } from './scalars.js';
import { treeOf } from '../../trees.js';

// What every parser takes between brackets. An Any with another URL is written as its two fields.
const PLAIN_URL = /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*\/[\w.]+$/;

export const writer: Writer = {
  holdsOne: true,
  encode: (schema, type, value) => printNested([[treeOf(schema, type, value), '']], piecesOf),
};

function* piecesOf(tree: Tree, indent: string): Generator<Piece> {
  if (tree.type.wellKnown === 'Any' && PLAIN_URL.test(tree.get(1) as string)) {
    return yield* block(`[${tree.get(1) as string}]`, tree.get(2) as Tree, indent);
  }
  for (const [field, values] of tree.present()) {
    const name = textName(tree.type, field);
    for (const value of values) {
      if (field.kind === 'message') yield* block(name, value as Tree, indent);
      else
        yield `${indent}${name}: ${scalarText(tree, field, value instanceof Tree ? writeBinary(value) : value)}`;
    }
  }
}

function block(name: string, tree: Tree, indent: string): Piece[] {
  if (tree.present().length === 0) return [`${indent}${name} {}`];
  return [`${indent}${name} {`, [tree, `${indent}  `], `${indent}}`];
}
