import { MAX_JSON_DEPTH } from '../../limits.js';

export const LF = 0x0a;
export const COMMA = 0x2c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const SPACE = 0x20;
const TAB = 0x09;
const QUOTE = 0x22;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

// A level of a message takes up to three brackets, so only a message far past the limit is refused here.
const brackets = new Uint8Array(4 * MAX_JSON_DEPTH);

export function isSpace(byte: number | undefined): boolean {
  return byte === SPACE || byte === LF || byte === TAB;
}

export function isOpener(byte: number | undefined): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_ARRAY;
}

export function skipSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (isSpace(bytes[at])) at++;
  return at;
}

/** How a scan ended, and where. */
export interface Scan {
  /** `open` when the bytes ran out, and `broken` at a line break that valid JSON cannot have. */
  readonly outcome: 'closed' | 'open' | 'broken' | 'deep';
  readonly at: number;
}

/** Finds the end of the value at `start` by its brackets and quotes. The parser judges the rest. */
export function scanValue(bytes: Buffer, start: number): Scan {
  const { length } = bytes;
  let depth = 0;
  let previous = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at] as number;
    if (byte === QUOTE) {
      for (at++; at < length; at++) {
        const inner = bytes[at];
        if (inner === QUOTE) break;
        if (inner === LF) return { outcome: 'broken', at };
        if (inner === BACKSLASH && bytes[at + 1] !== LF) at++;
      }
    } else if (byte <= SPACE) {
      if (byte !== LF) continue;
      if (depth === 0) return { outcome: 'closed', at };
      const next = skipSpace(bytes, at);
      const valueIsDue =
        brackets[depth - 1] === OPEN_ARRAY
          ? previous === COMMA || previous === OPEN_ARRAY
          : previous === COLON;
      if (isOpener(bytes[next]) && !valueIsDue) return { outcome: 'broken', at };
      at = next - 1;
      continue;
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      if (depth === brackets.length) return { outcome: 'deep', at };
      brackets[depth++] = byte;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (depth === 0) return { outcome: 'closed', at };
      if (--depth === 0) return { outcome: 'closed', at: at + 1 };
    } else if (byte === COMMA && depth === 0) {
      return { outcome: 'closed', at };
    }
    previous = byte;
  }
  return { outcome: 'open', at: length };
}

/**
 * Finds where to go on after damage: the line break before the next line that `isStart` accepts and that is
 * indented by `margin` at most. -1 when there is none yet.
 */
export function findRestart(
  bytes: Buffer,
  from: number,
  margin: number,
  isStart: (byte: number) => boolean,
): number {
  for (let at = bytes.indexOf(LF, from); at !== -1; at = bytes.indexOf(LF, at + 1)) {
    let first = at + 1;
    while (bytes[first] === SPACE || bytes[first] === TAB) first++;
    const byte = bytes[first];
    if (byte !== undefined && byte !== LF && first - at - 1 <= margin && isStart(byte)) return at;
  }
  return -1;
}

/**
 * Finds the end of a run of lines that each hold whole objects, without looking inside them. In valid JSON
 * a closing bracket can only be followed by an opening one at the top level, and no string holds a line break.
 * `undecided` is set when the line after the run may yet turn out to belong to it.
 */
export function scanLines(bytes: Buffer, start: number, longest: number): { at: number; undecided: boolean } {
  let end = start;
  for (let at = start; bytes[at] === OPEN_OBJECT;) {
    const newline = bytes.indexOf(LF, at);
    const next = newline === -1 ? bytes.length : skipSpace(bytes, newline);
    if (next - at > longest) break;
    if (next === bytes.length) return { at: end, undecided: true };
    let last = newline - 1;
    while (isSpace(bytes[last])) last--;
    if (bytes[last] !== CLOSE_OBJECT || !isOpener(bytes[next])) break;
    [end, at] = [newline, next];
  }
  return { at: end, undecided: false };
}

/** The offset after the byte-order mark at `at`, or `at` when there is none. */
export function skipMark(bytes: Buffer, at: number): number {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? at + 3 : at;
}

/** The documents of a line that holds several and nothing else. */
export function splitJoined(line: Buffer): Buffer[] | undefined {
  const documents: Buffer[] = [];
  for (let start = skipSpace(line, 0); start < line.length;) {
    const { outcome, at } = scanValue(line, start);
    if (!isOpener(line[start]) || outcome !== 'closed') return undefined;
    documents.push(line.subarray(start, at));
    start = skipSpace(line, skipMark(line, skipSpace(line, at)));
  }
  return documents.length > 1 ? documents : undefined;
}
