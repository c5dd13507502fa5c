import { isObject } from '../leaves.js';
import { own } from '../own.js';
import type { Checks } from './checks.js';
import { passes } from './engine.js';

/** For each message with a tag: the tag's key, and the type of its known cases if it is an open string. */
export type TagTable = { readonly [typeName: string]: readonly [key: string, known?: string] };

export function isCaseOf(
  tags: { readonly checks: Checks; readonly table: TagTable },
  typeName: string,
  value: unknown,
  message: unknown,
): boolean {
  const { checks, table } = tags;
  const [key, known] = own(table, typeName) ?? [];
  if (key === undefined) throw new TypeError(`There is no message ${JSON.stringify(typeName)} with a tag.`);
  if (!isObject(message) || own(message, key) !== value) return false;
  const isKnown = known !== undefined && checks.link(checks.of(known)).arms.has(value);
  return passes(checks, isKnown ? known : typeName, message);
}
