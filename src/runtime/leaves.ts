/** A value that JSON holds whole: a scalar, or a well-known type with a JSON form of its own. */
export type LeafKind =
  | 'bool'
  | 'string'
  | 'bytes'
  | 'int32'
  | 'uint32'
  | 'int64'
  | 'uint64'
  | 'float'
  | 'double'
  | 'timestamp'
  | 'duration'
  | 'fieldMask'
  | 'struct'
  | 'listValue'
  | 'value';

/** How a number or an enum is spelled. `nonFinite` is `"NaN"`, `"Infinity"` or `"-Infinity"`. */
export type Form = 'number' | 'string' | 'nonFinite' | 'bigint';

export type JsonObject = { readonly [key: string]: unknown };

/** The most levels that a message may nest. */
export const MAX_DEPTH = 10_000;

export const INTEGER_RANGES = {
  int32: [-(2n ** 31n), 2n ** 31n - 1n],
  uint32: [0n, 2n ** 32n - 1n],
  int64: [-(2n ** 63n), 2n ** 63n - 1n],
  uint64: [0n, 2n ** 64n - 1n],
} as const;

// Anything below this rounds to a finite float.
export const FLOAT_LIMIT = 2 ** 128 - 2 ** 103;
const MOST_DURATION_SECONDS = 315_576_000_000;

export const PATTERNS = {
  integer: /^[+-]?\d{1,40}$/,
  decimal: /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/,
  bytes: /^[\w+/-]*={0,2}$/,
  duration: /^-?(\d+)(\.\d{1,9})?s$/,
  fieldMask: /^[A-Za-z\d.,*]*$/,
  timestamp:
    /^(?!0000)(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/,
};

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** How a valid value is spelled, `plain` where its kind has one spelling, and undefined if it is invalid. */
export function formOf(kind: LeafKind, value: unknown): Form | 'plain' | undefined {
  switch (kind) {
    case 'int32':
    case 'uint32':
    case 'int64':
    case 'uint64':
      return integerForm(kind, value);
    case 'float':
      return floatForm(FLOAT_LIMIT, value);
    case 'double':
      return floatForm(Infinity, value);
    default:
      return isPlain(kind, value) ? 'plain' : undefined;
  }
}

function integerForm(kind: keyof typeof INTEGER_RANGES, value: unknown): Form | undefined {
  const [least, most] = INTEGER_RANGES[kind];
  // The ends are rounded as `JSON.parse` rounds them, or the largest 64-bit integer would be refused.
  const fits = (number: number) => Number.isInteger(number) && number >= least && number <= Number(most);
  if (typeof value === 'number') return fits(value) ? 'number' : undefined;
  if (typeof value === 'bigint') return value >= least && value <= most ? 'bigint' : undefined;
  if (typeof value !== 'string') return undefined;
  if (PATTERNS.integer.test(value)) return integerForm(kind, BigInt(value)) && 'string';
  return PATTERNS.decimal.test(value) && fits(Number(value)) ? 'string' : undefined;
}

function floatForm(limit: number, value: unknown): Form | undefined {
  if (typeof value === 'number') return Math.abs(value) < limit ? 'number' : undefined;
  if (typeof value === 'bigint') return floatForm(limit, Number(value));
  if (typeof value !== 'string') return undefined;
  if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') return 'nonFinite';
  return PATTERNS.decimal.test(value) && Math.abs(Number(value)) < limit ? 'string' : undefined;
}

function isPlain(kind: LeafKind, value: unknown): boolean {
  if (kind === 'bool') return typeof value === 'boolean';
  if (kind === 'value') return isJson(value);
  if (kind === 'struct') return isObject(value) && isJson(value);
  if (kind === 'listValue') return Array.isArray(value) && isJson(value);
  if (typeof value !== 'string') return false;
  if (kind === 'bytes') return isBase64(value);
  if (kind === 'timestamp') return isTimestamp(value);
  if (kind === 'duration') return Number(PATTERNS.duration.exec(value)?.[1]) <= MOST_DURATION_SECONDS;
  return kind === 'string' || PATTERNS.fieldMask.test(value);
}

function isBase64(text: string): boolean {
  return PATTERNS.bytes.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1);
}

function isTimestamp(text: string): boolean {
  const [, year, month, day] = PATTERNS.timestamp.exec(text) ?? [];
  // A day that its month lacks rolls over.
  return new Date(`${year}-${month}-${day}T00:00:00Z`).getUTCDate() === Number(day);
}

/** Depth first, so that a cycle meets the limit at once. */
function isJson(root: unknown): boolean {
  const open: Iterator<unknown>[] = [[root].values()];
  for (let top = open[0]; top; top = open[open.length - 1]) {
    const next = top.next();
    const value: unknown = next.value;
    if (next.done) open.pop();
    else if (typeof value === 'object' && value !== null) {
      if (open.length > MAX_DEPTH) return false;
      open.push((Array.isArray(value) ? value : Object.values(value)).values());
    } else if (value !== null && typeof value !== 'string' && typeof value !== 'boolean') {
      if (floatForm(Infinity, value) === undefined) return false;
    }
  }
  return true;
}

const JSON_LIMIT = `of at most ${MAX_DEPTH} levels of nesting`;

/** What each kind takes, for error messages. */
export const LEAF_WORDS: { readonly [Kind in LeafKind]: string } = {
  bool: 'true or false',
  string: 'a string',
  bytes: 'base64 text',
  int32: 'a 32-bit integer',
  uint32: 'an unsigned 32-bit integer',
  int64: 'a 64-bit integer',
  uint64: 'an unsigned 64-bit integer',
  float: 'a 32-bit float',
  double: 'a number',
  timestamp: 'a timestamp such as "2024-01-31T09:30:00Z"',
  duration: 'a duration such as "1.5s"',
  fieldMask: 'a field mask such as "user.displayName,photo"',
  struct: `a JSON object ${JSON_LIMIT}`,
  listValue: `a JSON array ${JSON_LIMIT}`,
  value: `a JSON value ${JSON_LIMIT}`,
};

export function isMapKey(kind: LeafKind, key: string): boolean {
  if (kind === 'bool') return key === 'true' || key === 'false';
  return kind === 'string' || (PATTERNS.integer.test(key) && formOf(kind, key) !== undefined);
}
