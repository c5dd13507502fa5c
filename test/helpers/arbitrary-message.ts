import fc from 'fast-check';
import type { Enum, Field, Message, Schema } from '../../src/schema/schema.js';
import * as traits from '../../src/schema/traits.js';
import { ANY_LEAVES, CANONICAL_LEAVES, objectOf } from './arbitrary-leaves.js';

interface Options {
  /** `canonical` is exactly what a decoder gives. `any` has every spelling that ProtoJSON allows. */
  readonly spelling?: 'canonical' | 'any';
  /** How many levels of messages there may be below the root, required ones aside. */
  readonly depth?: number;
}

/** Valid ProtoJSON of this type. */
export function arbitraryMessage(
  schema: Schema,
  root: Message,
  { spelling = 'canonical', depth: deepest = 4 }: Options = {},
): fc.Arbitrary<any> {
  const isFree = spelling === 'any';
  const leaves = isFree ? ANY_LEAVES : CANONICAL_LEAVES;
  const built = new Map<string, fc.Arbitrary<any>>();

  function valueOf(type: Field['type'], depth: number): fc.Arbitrary<any> {
    const leaf = traits.leafOf(type);
    if (leaf || type.kind === 'scalar') return leaves[leaf!];
    if (type.kind === 'enum') return enumOf(type, isFree);
    const key = `${type.fullName} ${depth}`;
    if (!built.has(key)) built.set(key, traits.isAny(type) ? anyOf(depth) : messageOf(type, depth));
    return built.get(key)!;
  }

  function messageOf(message: Message, depth: number) {
    const required = message.fields.filter((field) => field.presence === 'required');
    const optional = message.fields
      .filter((field) => field.presence !== 'required')
      .filter(({ type }) => depth > 0 || type.kind !== 'message' || traits.leafOf(type))
      .map((field) => entryOf(field, depth));
    const chosen = fc.array(fc.oneof(...optional, fc.constant(undefined)), { maxLength: 8, size: 'max' });
    return fc.tuple(chosen, ...required.map((field) => entryOf(field, depth))).map(([some, ...all]) => {
      const kept = [...all, ...some].filter((entry) => entry !== undefined);
      const byPlace = new Map(kept.map(({ field, key, value }) => [field.oneof ?? field, [key, value]]));
      return Object.fromEntries(byPlace.values());
    });
  }

  function entryOf(field: Field, depth: number) {
    const key = fc.constantFrom(field.jsonName, (isFree && traits.secondKey(field)) || field.jsonName);
    const filled = fieldOf(field, depth);
    const value = isFree && field.presence !== 'required' ? fc.option(filled, { freq: 8 }) : filled;
    return fc
      .record({ key, value })
      .map((entry) => (isFree || !isLeftOut(field, entry.value) ? { field, ...entry } : undefined));
  }

  function fieldOf(field: Field, depth: number): fc.Arbitrary<unknown> {
    const value = valueOf(field.type, depth - 1);
    const minLength = isFree ? 0 : 1;
    if (field.cardinality === 'list') return fc.array(value, { minLength, maxLength: 3 });
    if (!field.mapKey) return value;
    const key = CANONICAL_LEAVES[traits.leafOf({ kind: 'scalar', name: field.mapKey })!];
    return objectOf(key.map(String), value, minLength);
  }

  function anyOf(depth: number) {
    if (depth <= 0) return fc.constant({});
    const prefixes = fc.constantFrom(
      traits.TYPE_URL_PREFIX,
      isFree ? 'https://example.com/types/' : traits.TYPE_URL_PREFIX,
    );
    const packed = (type: Message) =>
      fc.tuple(prefixes, valueOf(type, depth - 1)).map(([prefix, value]) => ({
        '@type': prefix + type.fullName,
        ...(traits.hasOwnJsonForm(type) ? { value } : value),
      }));
    const types = [...schema.messages.values()];
    const own = [root, ...types.filter(({ file }) => !traits.isGoogleFile(file))];
    return fc.oneof(
      { weight: 1, arbitrary: fc.constant({}) },
      { weight: 4, arbitrary: fc.oneof(...own.map(packed)) },
      { weight: 2, arbitrary: fc.oneof(...types.map(packed)) },
    );
  }

  return valueOf(root, deepest);
}

function enumOf(type: Enum, isFree: boolean): fc.Arbitrary<unknown> {
  if (traits.isNullValue(type)) return fc.constantFrom(null, isFree ? 'NULL_VALUE' : null);
  const numbers = type.values.map(({ number }) => number);
  const names = type.values
    .filter(({ number }, at) => isFree || numbers.indexOf(number) === at)
    .map(({ name }) => name);
  // Even canonical ProtoJSON has only a number for a value that an open enum does not declare.
  const undeclared = type.closed ? [] : [Math.max(...numbers) + 1].filter((number) => number < 2 ** 31);
  return fc.constantFrom(...names, ...(isFree ? numbers : []), ...undeclared);
}

/** Whether canonical ProtoJSON omits this value. */
function isLeftOut({ cardinality, presence, type }: Field, value: unknown): boolean {
  if (cardinality !== 'single' || presence !== 'implicit' || type.kind === 'message') return false;
  if (type.kind === 'enum') return value === null || value === type.values[0]?.name;
  return (
    Object.is(value, 0) || value === false || value === '' || (value === '0' && type.name.endsWith('64'))
  );
}
