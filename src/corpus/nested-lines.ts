import type { Tree } from '../runtime/wire/tree.js';

/** A finished line, or a message whose lines are still to write. */
export type Piece = string | readonly [tree: Tree, indent: string];

/** Writes messages inside one another, a line at a time, so that depth costs no stack. */
export function printNested(
  first: readonly Piece[],
  piecesOf: (tree: Tree, indent: string) => Iterable<Piece>,
): string {
  let text = '';
  const pending = [...first].reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === 'string') text += `${next}\n`;
    else for (const piece of [...piecesOf(...next)].reverse()) pending.push(piece);
  }
  return text;
}
