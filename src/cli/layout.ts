import { printable } from '../support/words.js';
import type { Terminal } from './terminal.js';

const USUAL_COLUMNS = 80;
const MOST_COLUMNS = 120;
const LEAST_ROOM = 20;

/** How wide a result's lines may be. */
export function columnsOf({ io }: Terminal): number {
  return Math.min(io.stdout.columns || USUAL_COLUMNS, MOST_COLUMNS);
}

/** Fills lines with pieces, a space between each two. A piece that is too long is broken at its own spaces. */
export function fill(pieces: readonly string[], columns: number, indent = '', hanging = indent): string[] {
  const room = Math.max(columns - hanging.length, LEAST_ROOM);
  const [first = '', ...rest] = pieces
    .map(printable)
    .flatMap((piece) => (piece.length > room ? piece.split(' ') : piece));
  const lines = [indent + first];
  for (const piece of rest) {
    const line = `${lines.at(-1)} ${piece}`;
    if (line.length <= hanging.length + room) lines[lines.length - 1] = line;
    else lines.push(hanging + piece);
  }
  return lines;
}

export function wrap(text: string, columns: number, indent = '', hanging = indent): string[] {
  return fill(text.split(' '), columns, indent, hanging);
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, printable(text).length), 0);
}
