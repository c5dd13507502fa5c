import type { CaseOf, IsOne, Tagged, ValueOf } from '../cases.js';
import { isObject, type JsonObject } from '../leaves.js';
import { own } from '../own.js';
import type { Checks } from './checks.js';
import { passes } from './faults.js';
import { tagIn } from './values.js';

/**
 * For each message with a tag: the tag's key, and the type of its known cases if it is an open string. A oneof has no
 * key, and its members are its values.
 */
export type TagTable = { readonly [typeName: string]: readonly [key?: string, known?: string] };

/** Only one literal narrows. With several, a `false` would rule them all out where it rules out one. */
export interface IsCase<Types, Tags extends Tagged, Names extends keyof Types> {
  <Name extends Names, Value extends ValueOf<Tags, Types[Name]>>(
    typeName: Name,
    value: Value & (IsOne<Value> extends true ? unknown : never),
    message: unknown,
  ): message is CaseOf<Tags, Types[Name], Value>;
  <Name extends Names>(typeName: Name, value: ValueOf<Tags, Types[Name]>, message: unknown): boolean;
}

export function createIsCase<Guard>(checks: Checks, table: TagTable): Guard {
  return ((typeName: string, value: unknown, message: unknown): boolean => {
    const row = own(table, typeName);
    if (row === undefined) throw new TypeError(`There is no message ${JSON.stringify(typeName)} with a tag.`);
    const [key, known] = row;
    if (!isObject(message)) return false;
    // A decoded message may inherit its default.
    const tag = key !== undefined && (checks.reader ? message[key] : own(message, key));
    if (key === undefined ? !hasMember(checks, typeName, message, value) : tag !== value) return false;
    const isKnown = known !== undefined && checks.link(checks.of(known)).arms.has(value);
    return passes(checks, isKnown ? known : typeName, message);
  }) as Guard;
}

/** A message with one case is no union, and has the one member that it allows. */
function hasMember(checks: Checks, typeName: string, message: JsonObject, member: unknown): boolean {
  const check = checks.of(typeName);
  const object = checks.link(check).reader?.view(message) ?? message;
  const { shape } = check;
  return shape.kind === 'cases' ? tagIn(object, shape) === member : own(object, String(member)) !== undefined;
}
