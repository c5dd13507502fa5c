import { shortestFloat } from '../float.js';
import { util } from 'protobufjs/minimal.js';
import { PATTERNS } from '../leaves.js';
import { describe } from '../paths.js';
import type { Scalar, Tree } from './tree.js';
import { type EnumType, type FieldType, type Form, NULL_VALUE } from './types.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const LONE_SURROGATE = /\p{Surrogate}/u;

const INT32 = [-(2n ** 31n), 2n ** 31n - 1n] as const;
const UINT32 = [0n, 2n ** 32n - 1n] as const;
const INT64 = [-(2n ** 63n), 2n ** 63n - 1n] as const;
const UINT64 = [0n, 2n ** 64n - 1n] as const;

const RANGES = {
  enum: INT32,
  int32: INT32,
  sint32: INT32,
  sfixed32: INT32,
  uint32: UINT32,
  fixed32: UINT32,
  int64: INT64,
  sint64: INT64,
  sfixed64: INT64,
  uint64: UINT64,
  fixed64: UINT64,
};

/** Reads a scalar or an enum in any ProtoJSON spelling. An enum's unknown name is returned as it is. */
export function scalarFromJson(tree: Tree, field: FieldType, json: unknown): Scalar {
  const value = parseScalar(field, json);
  if (value !== undefined) return value;
  return tree.fail(
    `${describe(json)} is not a valid ${'type' in field ? field.type.name : field.kind}`,
    field,
  );
}

/** Writes a scalar or an enum in that form, or as canonical ProtoJSON does. */
export function scalarToJson(tree: Tree, field: FieldType, value: Scalar, form?: Form): unknown {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'object') return util.base64.encode(value, 0, value.length);
  if (typeof value === 'bigint') {
    if (form !== 'number') return form === 'bigint' ? value : String(value);
    if (Number.isSafeInteger(Number(value))) return Number(value);
    return tree.fail(`${value} is too large for a number. Generate with --int64 string or bigint.`, field);
  }
  if (field.kind === 'enum') {
    if (field.type.name === NULL_VALUE && value === 0) return null;
    return form === 'number' ? value : (field.type.names.get(value) ?? value);
  }
  if (!Number.isFinite(value)) return String(value);
  const number = field.kind === 'float' ? shortestFloat(value) : value;
  if (form === 'string') return numberText(number);
  return form === 'bigint' && Number.isInteger(number) ? BigInt(number) : number;
}

/** As `String`, but -0 keeps its sign. */
export function numberText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The integer that a decimal such as `1.5e3` stands for. Nothing for a fraction, or far beyond 64 bits. */
export function exactInteger(text: string): bigint | undefined {
  const [, sign = '', whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(text)) > 1e20) return undefined;
  const digits = whole + fraction;
  if (!/[1-9]/.test(digits)) return 0n;
  const point = whole.length + Number(exponent);
  if (point <= 0 || /[1-9]/.test(digits.slice(point))) return undefined;
  return BigInt(sign + digits.slice(0, point).padEnd(point, '0'));
}

function parseScalar(field: FieldType, json: unknown): Scalar | undefined {
  switch (field.kind) {
    case 'message':
      return undefined;
    case 'enum':
      return parseEnum(field.type, json);
    case 'bool':
      return typeof json === 'boolean' ? json : undefined;
    case 'string':
      return typeof json === 'string' && !LONE_SURROGATE.test(json) ? json : undefined;
    case 'bytes':
      return typeof json === 'string' ? parseBase64(json) : undefined;
    case 'float':
      return parseReal(json, Math.fround);
    case 'double':
      return parseReal(json, Number);
    default:
      return parseInteger(field.kind, json);
  }
}

function parseEnum(type: EnumType, json: unknown): Scalar | undefined {
  if (json === null) return type.name === NULL_VALUE ? 0 : undefined;
  if (typeof json === 'string') return type.numbers.get(json) ?? json;
  return parseInteger('enum', json);
}

function parseInteger(kind: keyof typeof RANGES, json: unknown): number | bigint | undefined {
  const [least, most] = RANGES[kind];
  let value: bigint | undefined;
  if (typeof json === 'string') value = exactInteger(json);
  else if (typeof json === 'bigint' || Number.isInteger(json)) value = BigInt(json as number | bigint);
  if (value === undefined) return undefined;
  if (value >= least && value <= most) return most > UINT32[1] ? value : Number(value);
  // A double rounds the ends of the 64-bit ranges outwards. Programs use them for "all", so take them back.
  const end = value < least ? least : most;
  return json === Number(end) ? end : undefined;
}

function parseReal(json: unknown, round: (value: number) => number): number | undefined {
  if (json === 'NaN' || json === 'Infinity' || json === '-Infinity') return Number(json);
  if (typeof json === 'number' && !Number.isFinite(json)) return json;
  const numeric = typeof json === 'string' ? DECIMAL.test(json) : ['number', 'bigint'].includes(typeof json);
  const value = numeric ? round(Number(json)) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function parseBase64(text: string): Uint8Array | undefined {
  const padding = text.indexOf('=');
  const wellSized = padding < 0 ? text.length % 4 !== 1 : text.length % 4 === 0;
  if (!wellSized || !PATTERNS.bytes.test(text)) return undefined;
  const bytes = new Uint8Array(util.base64.length(text));
  util.base64.decode(text, bytes, 0);
  return bytes;
}
