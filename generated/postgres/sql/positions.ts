import { tokensOf } from './tokens.js';
import type { Raw } from './tree.js';

export interface Position {
  /** For `sql.slice`, from 0. */
  readonly index: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in the units of `index`. */
  readonly column: number;
}

export interface Range {
  readonly start: Position;
  /** Just past the last character. */
  readonly end: Position;
}

/** Where a `location` of the tree is in its SQL. An absent one is 0. A `stmt_location` gives the statement's first word. */
export function locate(sql: string, location: number = 0): Position {
  const index = indexAt(sql, location);
  // In version 17 a statement starts where the one before it ends.
  return positionAt(sql, index === 0 || sql[index - 1] === ';' ? firstCode(sql, index) : index);
}

/** A statement from its first word to its last, without the comments around it and its semicolon. */
export function rangeOf(sql: string, statement: Omit<Raw, 'stmt'>): Range {
  const { start, end } = spanOf(sql, statement);
  return { start: positionAt(sql, start), end: positionAt(sql, end) };
}

export interface Span {
  readonly start: number;
  readonly end: number;
  /** The index of its semicolon. The last statement may have none. */
  readonly semicolon: number | undefined;
}

export function spanOf(sql: string, { stmt_location = 0, stmt_len }: Omit<Raw, 'stmt'>): Span {
  const start = firstCode(sql, indexAt(sql, stmt_location));
  const semicolon = stmt_len ? indexAt(sql, stmt_location + stmt_len) : undefined;
  let end = start;
  for (const token of tokensOf(sql, start, semicolon)) if (token.kind === 'code') end = token.end;
  return { start, end, semicolon };
}

function firstCode(sql: string, from: number): number {
  for (const { kind, start } of tokensOf(sql, from)) if (kind === 'code' && sql[start] !== ';') return start;
  return from;
}

export function byteLength(text: string): number {
  let bytes = 0;
  for (const character of text) bytes += widthOf(character.codePointAt(0) as number);
  return bytes;
}

function widthOf(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** Where each line starts. */
interface Lines {
  readonly sql: string;
  readonly indices: readonly number[];
  readonly bytes: readonly number[];
}

// A linter asks about one script many times.
let latest: Lines | undefined;

function linesOf(sql: string): Lines {
  if (latest?.sql === sql) return latest;
  const [indices, bytes] = [[0], [0]];
  for (const [line] of sql.matchAll(/[^\n\r]*(?:\r\n?|\n)/gy)) {
    indices.push((indices.at(-1) as number) + line.length);
    bytes.push((bytes.at(-1) as number) + byteLength(line));
  }
  return (latest = { sql, indices, bytes });
}

/** The last of the ascending starts that is not past the offset. */
function lineAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return low;
}

function indexAt(sql: string, location: number): number {
  if (location === -1)
    throw new RangeError('The location -1 marks a node that the parser added. It has no place.');
  const { indices, bytes } = linesOf(sql);
  const line = lineAt(bytes, location);
  let [index, byte] = [indices[line] as number, bytes[line] as number];
  while (byte < location && index < sql.length) {
    const width = widthOf(sql.codePointAt(index) as number);
    byte += width;
    index += width === 4 ? 2 : 1;
  }
  if (byte === location) return index;
  throw new RangeError(`No character of this SQL starts at byte ${location}. Give the text that was parsed.`);
}

export function positionAt(sql: string, index: number): Position {
  const { indices } = linesOf(sql);
  const line = lineAt(indices, index);
  return { index, line: line + 1, column: index - (indices[line] as number) + 1 };
}
