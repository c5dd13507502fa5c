import { writeBinary } from '../../../runtime/wire/encode.js';
import { scalarFromJson, scalarToJson } from '../../../runtime/wire/scalars.js';
import { toJson } from '../../../runtime/wire/to-json.js';
import { describe } from '../../../runtime/paths.js';
import { Tree, type Value } from '../../../runtime/wire/tree.js';
import type { FieldType } from '../../../runtime/wire/types.js';
import type { Message, Schema } from '../../../schema/schema.js';
import type { TextFormat, Writer } from '../../format.js';
import { byRootType } from '../../root-type.js';
import { jsonDocuments, type Lists } from '../json/framer.js';
import { jsonLine } from '../json/write.js';
import { emptyTree, treeOf } from '../../trees.js';

export type Numbered = readonly [number: number, json: unknown];

/** How one of ProtoJson's compact forms lays out a message. They agree on all else. */
export interface Layout {
  split(tree: Tree, json: unknown): Numbered[];
  join(tree: Tree, fields: readonly Numbered[]): unknown;
}

export function compactFormat(layout: Layout, lists: Lists): TextFormat {
  return {
    input: 'text',
    framer: () => jsonDocuments(lists),
    decoder: byRootType((text: string, type, { schema, parseJson }) =>
      decodeCompact(layout, schema, type, parseJson(text)),
    ),
  };
}

export function compactWriter(layout: Layout): Writer {
  return { encode: (...message) => encodeCompact(layout, ...message) };
}

export function decodeCompact(layout: Layout, schema: Schema, type: Message, document: unknown): unknown {
  const root = emptyTree(schema, type);
  const pending: [Tree, unknown][] = [[root, document]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [tree, message] = next;
    for (const [number, json] of layout.split(tree, message)) {
      const field = tree.type.byNumber.get(number);
      if (!field) {
        tree.addUnknown(`#${number}`);
        continue;
      }
      for (const item of itemsOf(tree, field, json)) {
        if (field.kind === 'message') pending.push([tree.add(field, tree.child(field.type, field)), item]);
        else tree.add(field, scalarOf(tree, field, item));
      }
    }
  }
  return toJson(root);
}

function encodeCompact(layout: Layout, schema: Schema, type: Message, value: unknown): string {
  // Children come after their parents, so in reverse each is ready when it is needed.
  const trees = [treeOf(schema, type, value)];
  for (const tree of trees) {
    for (const [{ kind }, values] of tree.values.entries()) {
      if (kind === 'message') for (const child of values) trees.push(child as Tree);
    }
  }
  const written = new Map<Value, unknown>();
  let json: unknown;
  for (const tree of trees.reverse()) {
    const fields = tree.present().map(([field, values]): Numbered => {
      const items = values.map((item) => written.get(item) ?? scalarJson(tree, field, item));
      return [field.number, field.repeated ? items : items[0]];
    });
    written.set(tree, (json = layout.join(tree, fields)));
  }
  return jsonLine(json);
}

function itemsOf(tree: Tree, field: FieldType, json: unknown): readonly unknown[] {
  if (json === null) return [];
  if (tree.values.has(field)) tree.fail('the field is set twice', field);
  if (!field.repeated) return [json];
  if (Array.isArray(json)) return json;
  return tree.fail(
    `expected an array${field.traits.map ? ' of entries' : ''}, found ${describe(json)}`,
    field,
  );
}

function scalarOf(tree: Tree, field: FieldType, json: unknown): Value {
  // ProtoJson's own libraries write a bool as its varint.
  const isBit = field.kind === 'bool' && (json === 0 || json === 1);
  return isBit ? json === 1 : scalarFromJson(tree, field, json);
}

function scalarJson(tree: Tree, field: FieldType, value: Value): unknown {
  if (value instanceof Tree) return scalarToJson(tree, field, writeBinary(value));
  return field.kind === 'enum' ? value : scalarToJson(tree, field, value);
}
