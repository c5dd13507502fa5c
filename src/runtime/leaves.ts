// ProtoJSON's rules for leaves. The counter, the guards and the codec all ask here, so they cannot disagree.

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

export const SCALAR_LEAVES = {
  double: 'double',
  float: 'float',
  int32: 'int32',
  sint32: 'int32',
  sfixed32: 'int32',
  uint32: 'uint32',
  fixed32: 'uint32',
  int64: 'int64',
  sint64: 'int64',
  sfixed64: 'int64',
  uint64: 'uint64',
  fixed64: 'uint64',
  bool: 'bool',
  string: 'string',
  bytes: 'bytes',
} as const;

// The constants are literals, because a bundler keeps arithmetic even where nothing uses its result.
export const INTEGER_RANGES = {
  int32: [-0x8000_0000n, 0x7fff_ffffn],
  uint32: [0n, 0xffff_ffffn],
  int64: [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  uint64: [0n, 0xffff_ffff_ffff_ffffn],
} as const;

/** 2^128 − 2^103. Anything below it rounds to a finite float. */
export const FLOAT_LIMIT = 3.4028235677973366e38;
/** 10,000 years. */
export const MOST_DURATION_SECONDS = 315_576_000_000;
// The years 1 to 9999.
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;

const LONE_SURROGATE = /\p{Surrogate}/u;

const PATTERNS = {
  integer: /^[+-]?\d{1,40}$/,
  decimal: /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/,
  bytes: /^[\w+/-]*={0,2}$/,
  duration: /^-?(\d+)(\.\d{1,9})?s$/,
  fieldMask: /^[A-Za-z\d.,*]*$/,
  timestamp:
    /^(?!0000)(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/,
};

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string that UTF-8 can hold, and so not one with half of a surrogate pair. */
export function isText(value: unknown): value is string {
  if (typeof value !== 'string') return false;
  // Much the quicker, in the engines that have it.
  return (value as { isWellFormed?(): boolean }).isWellFormed?.() ?? !LONE_SURROGATE.test(value);
}

export function isTypeUrl(value: unknown): value is string {
  return isText(value) && value.includes('/');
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
  if (typeof value === 'number') {
    return Number.isInteger(value) && value >= least && value <= Number(most) ? 'number' : undefined;
  }
  const exact = typeof value === 'string' ? exactInteger(value) : value;
  if (typeof exact !== 'bigint' || exact < least || exact > most) return undefined;
  return typeof value === 'string' ? 'string' : 'bigint';
}

/** The integer that a decimal such as `1.5e3` stands for. Nothing for a fraction, or far beyond 64 bits. */
export function exactInteger(text: string): bigint | undefined {
  if (text.length <= 20 && PATTERNS.integer.test(text)) return BigInt(text);
  const [, sign = '', whole, fraction = '', exponent = '0'] = PATTERNS.decimal.exec(text) ?? [];
  if (whole === undefined || Math.abs(Number(text)) > 1e20) return undefined;
  const digits = whole + fraction;
  if (!/[1-9]/.test(digits)) return 0n;
  const point = whole.length + Number(exponent);
  if (point <= 0 || /[1-9]/.test(digits.slice(point))) return undefined;
  return BigInt(sign + digits.slice(0, point).padEnd(point, '0'));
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
  if (kind === 'fieldMask') return PATTERNS.fieldMask.test(value) && !/^,|,,|,$/.test(value);
  return isText(value);
}

function isBase64(text: string): boolean {
  return PATTERNS.bytes.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1);
}

function isTimestamp(text: string): boolean {
  const [, year, month, day] = PATTERNS.timestamp.exec(text) ?? [];
  // A day that its month lacks rolls over.
  if (new Date(`${year}-${month}-${day}T00:00:00Z`).getUTCDate() !== Number(day)) return false;
  // Only in these years can an offset lead out of the calendar.
  return (year !== '0001' && year !== '9999') || isInCalendar(secondsOf(text));
}

/** A timestamp's whole seconds since 1970. */
export function secondsOf(timestamp: string): number {
  return Date.parse(timestamp.replace(/\.\d+/, '')) / 1000;
}

export function isInCalendar(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds <= LAST_SECOND;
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
      if (!Array.isArray(value) && !Object.keys(value).every(isText)) return false;
      open.push((Array.isArray(value) ? value : Object.values(value)).values());
    } else if (value !== null && !isText(value) && typeof value !== 'boolean') {
      if (floatForm(Infinity, value) === undefined) return false;
    }
  }
  return true;
}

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
  struct: 'a JSON object of at most 10000 levels of nesting',
  listValue: 'a JSON array of at most 10000 levels of nesting',
  value: 'a JSON value of at most 10000 levels of nesting',
};

export function isMapKey(kind: LeafKind, key: string): boolean {
  if (kind === 'bool') return key === 'true' || key === 'false';
  return kind === 'string' ? isText(key) : PATTERNS.integer.test(key) && formOf(kind, key) !== undefined;
}
