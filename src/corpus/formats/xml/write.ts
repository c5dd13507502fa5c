import { writeBinary } from '../../../runtime/wire/encode.js';
import { numberText, scalarToJson } from '../../../runtime/wire/scalars.js';
import { Tree, type Value } from '../../../runtime/wire/tree.js';
import type { FieldType } from '../../../runtime/wire/types.js';
import type { Writer } from '../../format.js';
import { type Piece, printNested } from '../../nested-lines.js';
import { treeOf } from '../../trees.js';
import { elementName, fieldNamed } from './element-names.js';

// XML 1.0 has no way to write these, not even as references.
const NOT_IN_XML = /[^\t\n\r -\uFFFD\u{10000}-\u{10FFFF}]/u;
// A parser would turn a CR into a line feed. The rest is what a terminal would obey.
const NEEDS_REFERENCE = /[&<>\r\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export const writer: Writer = {
  holdsOne: true,
  encode(schema, type, value) {
    const root = element(type.fullName.replaceAll('.', '_'), treeOf(schema, type, value), '');
    return printNested(['<?xml version="1.0" encoding="UTF-8"?>', ...root], piecesOf);
  },
};

function* piecesOf(tree: Tree, indent: string): Generator<Piece> {
  for (const [field, values] of tree.present()) {
    const name = elementName(field);
    if (fieldNamed(tree.type, name) !== field) tree.fail('a field has the name of this extension', field);
    for (const value of values) {
      if (field.kind === 'message') yield* element(name, value as Tree, indent);
      else yield `${indent}<${name}>${textOf(tree, field, value)}</${name}>`;
    }
  }
}

function element(name: string, tree: Tree, indent: string): Piece[] {
  if (tree.present().length === 0) return [`${indent}<${name}/>`];
  return [`${indent}<${name}>`, [tree, `${indent}  `], `${indent}</${name}>`];
}

/** Bools and enums are numbers, as Protobuf-PHP holds them. */
function textOf(tree: Tree, field: FieldType, value: Value): string {
  if (typeof value === 'string') return escaped(tree, field, value);
  if (typeof value === 'boolean' || field.kind === 'enum') return String(Number(value));
  const json = scalarToJson(tree, field, value instanceof Tree ? writeBinary(value) : value);
  return typeof json === 'number' ? numberText(json) : String(json);
}

function escaped(tree: Tree, field: FieldType, text: string): string {
  const code = NOT_IN_XML.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code !== undefined) tree.fail(`XML cannot carry the character U+${code.padStart(4, '0')}`, field);
  return text.replace(NEEDS_REFERENCE, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
