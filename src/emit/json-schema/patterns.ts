// The rules of `runtime/leaves.ts` as patterns. They keep to what RE2 has, so no lookaround: validators in Go use it.
import { INTEGER_RANGES, MOST_DURATION_SECONDS } from '../../runtime/leaves.js';

export type IntegerKind = keyof typeof INTEGER_RANGES;

const { raw } = String;

function either(...arms: string[]): string {
  return `(?:${arms.join('|')})`;
}

const LEAP_CYCLE = either('0[48]', '[2468][048]', '[13579][26]');
const YEAR = either(raw`[1-9]\d{3}`, raw`0[1-9]\d\d`, raw`00[1-9]\d`, '000[1-9]');
const MONTH_AND_DAY = either(
  raw`(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])`,
  '(?:0[13-9]|1[0-2])-(?:29|30)',
  '(?:0[13578]|1[02])-31',
);
const DATE = either(`${YEAR}-${MONTH_AND_DAY}`, raw`(?:\d\d${LEAP_CYCLE}|${LEAP_CYCLE}00)-02-29`);
const HOUR_AND_MINUTE = raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const NANOS = raw`(?:\.\d{1,9})?`;
const MANTISSA = raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const EXPONENT = raw`[eE][+-]?\d+`;
const SEXTET = raw`[\w+/-]`;
const PATH = raw`[A-Za-z\d.*]+`;

export const TEXT_PATTERNS = {
  bytes: `^(?:${SEXTET.repeat(4)})*(?:${SEXTET}{2}(?:==)?|${SEXTET}{3}=?)?$`,
  timestamp: raw`^${DATE}T${HOUR_AND_MINUTE}:[0-5]\d${NANOS}(?:Z|[+-]${HOUR_AND_MINUTE})$`,
  duration: `^-?${upTo(MOST_DURATION_SECONDS)}${NANOS}s$`,
  fieldMask: `^(?:${PATH}(?:,${PATH})*)?$`,
};

export const DECIMAL_PATTERN = `^${MANTISSA}(?:${EXPONENT})?$`;

export function mapKeyPattern(kind: IntegerKind): string {
  return `^${inRange(kind)}$`;
}

/** No pattern can tell the value of a number with an exponent, so any of those passes. */
export function integerPattern(kind: IntegerKind): string {
  return `^${either(raw`${inRange(kind)}(?:\.0*)?`, raw`[+-]?\.0+`, MANTISSA + EXPONENT)}$`;
}

function inRange(kind: IntegerKind): string {
  const [least, most] = INTEGER_RANGES[kind];
  return either(raw`\+?${upTo(most)}`, `-${upTo(-least)}`);
}

/** The numbers from 0 to `most`, with any leading zeros. */
function upTo(most: number | bigint): string {
  const digits = String(most);
  return digits === '0' ? '0+' : `0*${either(raw`\d{1,${digits.length - 1}}`, notAbove(digits))}`;
}

/** As many digits as these, and no larger. */
function notAbove(digits: string): string {
  const [first, rest] = [Number(digits[0]), digits.slice(1)];
  if (rest === '') return `[0-${first}]`;
  const tied = first + notAbove(rest);
  return first === 0 ? tied : either(raw`[0-${first - 1}]\d{${rest.length}}`, tied);
}
