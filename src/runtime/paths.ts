import { isText } from './leaves.js';

/** A key or an index on the way from a message to a value in it. */
export type Step = string | number;

const LONGEST_STRING = 60;
const LONGEST_PATH = 200;

// Control characters and those that set the direction of text, which a terminal would obey. Tab and newline pass.
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Makes text safe to show. Inside a string of JSON or of JavaScript it keeps its meaning. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `stmts[0].stmt`, as JavaScript would reach it. */
export function formatPath(steps: readonly Step[]): string {
  const parts = steps.map((step) =>
    typeof step === 'string' && /^[A-Za-z_$][\w$]*$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return printable(parts.join('').replace(/^\./, ''));
}

/** The steps that `formatPath` was given. */
export function parsePath(path: string): Step[] {
  const parts = path.matchAll(/([\w$]+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/g);
  return Array.from(parts, ([, name, json = '']) => name ?? (JSON.parse(json) as Step));
}

export function extendPath(path: string, step: Step): string {
  const last = formatPath([step]);
  return path === '' || last.startsWith('[') ? path + last : `${path}.${last}`;
}

/** The two ends of a path that is too long to read. */
export function shortPath(path: string): string {
  const half = LONGEST_PATH / 2;
  return path.length > LONGEST_PATH ? `${path.slice(0, half)}…${path.slice(-half)}` : path;
}

/** A value in a few words, for error messages. */
export function describe(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) {
    const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
    return tag === 'Object' ? 'an object' : `an instance of ${tag}`;
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string') return String(value);
  const shown = printable(
    JSON.stringify(value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING)}…` : value),
  );
  return isText(value) ? shown : `${shown} (with half of a surrogate pair)`;
}

/** What is wrong with an object that has this hidden key. */
export function hiddenWords(key: string): string {
  return key === 'toJSON'
    ? 'Found an object whose toJSON would send other values than it holds'
    : `Found an object whose ${describe(key)} is inherited or not enumerable, as a getter of a class is, and would be lost`;
}
