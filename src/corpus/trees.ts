import { fromJson } from '../runtime/wire/from-json.js';
import { plant, type Tree, type TreeSettings } from '../runtime/wire/tree.js';
import { link } from '../runtime/wire/types.js';
import type { Message, Schema } from '../schema/schema.js';
import { wireTable } from '../schema/wire-table.js';
import { newScale } from './weight.js';

/** What a reader fills. */
export function emptyTree(schema: Schema, type: Message, settings?: Partial<TreeSettings>): Tree {
  return plant(link(wireTable(schema)), type.fullName, { weigh: newScale(), ...settings });
}

/** What a writer takes. It holds nothing that the schema lacks. */
export function treeOf(
  schema: Schema,
  type: Message,
  value: unknown,
  settings?: Partial<TreeSettings>,
): Tree {
  return fromJson(emptyTree(schema, type, settings), value);
}
