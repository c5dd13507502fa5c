import type { CaseOf, IsOne, Tagged, ValueOf } from '../cases.js';
import { isObject } from '../leaves.js';
import { own } from '../own.js';
import type { Checks } from './checks.js';
import { passes } from './faults.js';

/** For each message with a tag: the tag's key, and the type of its known cases if it is an open string. */
export type TagTable = { readonly [typeName: string]: readonly [key: string, known?: string] };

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
    const [key, known] = own(table, typeName) ?? [];
    if (key === undefined) throw new TypeError(`There is no message ${JSON.stringify(typeName)} with a tag.`);
    if (!isObject(message) || own(message, key) !== value) return false;
    const isKnown = known !== undefined && checks.link(checks.of(known)).arms.has(value);
    return passes(checks, isKnown ? known : typeName, message);
  }) as Guard;
}
