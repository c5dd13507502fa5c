import fc from 'fast-check';
import type { LeafKind } from '../../src/runtime/leaves.js';

type Leaves = Record<LeafKind, fc.Arbitrary<unknown>>;

const text = fc.oneof(
  fc.string({ maxLength: 8 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('__proto__', 'constructor', '@type', '"\\\n\r\0', '\uFEFF', 'NaN'),
);

const between = (min: bigint, max: bigint) =>
  fc.oneof(fc.bigInt(0n, 9n), fc.bigInt(min, max), fc.constantFrom(min, max));

const nonFinite = fc.constantFrom('NaN', 'Infinity', '-Infinity');
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
// Six digits always survive a float.
const float = fc
  .tuple(fc.integer({ min: -999_999, max: 999_999 }), fc.integer({ min: -30, max: 30 }))
  .map(([digits, exponent]) => Number(`${digits}e${exponent}`));

const fraction = fc.constantFrom('', '.500', '.000001', '.999999999');
const second = fc
  .date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 19));

const joined = (...parts: fc.Arbitrary<unknown>[]) => fc.tuple(...parts).map((each) => each.join(''));

/** An object with these keys as its own, even `__proto__`. */
export function objectOf(key: fc.Arbitrary<string>, value: fc.Arbitrary<unknown>, minLength = 0) {
  return fc
    .array(fc.tuple(key, value), { minLength, maxLength: 3 })
    .map((entries) => Object.fromEntries(entries));
}

const jsonLeaf = fc.oneof(fc.constant(null), fc.boolean(), double, text);
const json = fc.oneof(jsonLeaf, fc.array(jsonLeaf, { maxLength: 2 }), objectOf(text, jsonLeaf));

export const CANONICAL_LEAVES: Leaves = {
  bool: fc.boolean(),
  string: text,
  bytes: fc.uint8Array({ maxLength: 7 }).map((bytes) => Buffer.from(bytes).toString('base64')),
  int32: between(-(2n ** 31n), 2n ** 31n - 1n).map(Number),
  uint32: between(0n, 2n ** 32n - 1n).map(Number),
  int64: between(-(2n ** 63n), 2n ** 63n - 1n).map(String),
  uint64: between(0n, 2n ** 64n - 1n).map(String),
  float: fc.oneof(float, float, fc.constantFrom(0, 1, 3.4028235e38, 1e-45), nonFinite),
  double: fc.oneof(double, double, fc.constantFrom(0, -0, 0.1), nonFinite),
  timestamp: joined(second, fraction, fc.constant('Z')),
  duration: joined(fc.integer({ min: -315_576_000_000, max: 315_576_000_000 }), fraction, fc.constant('s')),
  fieldMask: fc.subarray(['a', 'user.displayName', 'photo2']).map((paths) => paths.join(',')),
  struct: objectOf(text, json),
  listValue: fc.array(json, { maxLength: 2 }),
  value: json,
};

const or = (kind: LeafKind, respell: (value: any) => unknown) =>
  fc.oneof(CANONICAL_LEAVES[kind], CANONICAL_LEAVES[kind].map(respell));

const asSafeNumber = (digits: string) => (Number.isSafeInteger(Number(digits)) ? Number(digits) : digits);

/** In every spelling that ProtoJSON allows. */
export const ANY_LEAVES: Leaves = {
  ...CANONICAL_LEAVES,
  bytes: or('bytes', (base64) => Buffer.from(base64, 'base64').toString('base64url')),
  int32: or('int32', String),
  uint32: or('uint32', String),
  int64: or('int64', asSafeNumber),
  uint64: or('uint64', asSafeNumber),
  float: or('float', String),
  double: or('double', String),
  timestamp: or('timestamp', (time) => time.replace('Z', '+05:30')),
};
