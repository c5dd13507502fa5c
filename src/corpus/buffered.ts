import type { Frame, Framer } from './format.js';
import { MAX_MESSAGE_BYTES } from './limits.js';

/** What comes after the bytes at hand. */
export type Follows = 'more' | 'end' | 'damage';

/** The bytes of a text file that are not framed yet. */
export interface Window {
  readonly bytes: Buffer;
  /** The same, as `withLineFeeds` gives them. */
  readonly lines: Buffer;
  readonly follows: Follows;
  /** The line of the file at an offset. Offsets may not go backwards. */
  readonly lineAt: (offset: number) => number;
}

/**
 * Makes a framer of a function that yields the whole messages in a window and returns how many bytes it is
 * done with. The rest comes again once it has doubled, so `cut` can scan a message from its start each time,
 * and still take linear time. `withLineFeeds` is for bytes whose lines may end otherwise, and must keep offsets.
 */
export function buffered(
  cut: (window: Window) => Generator<Frame, number>,
  withLineFeeds = (bytes: Buffer) => bytes,
): Framer {
  let chunks: Buffer[] = [];
  let size = 0;
  let wanted = 0;
  let line = 1;

  function* frames(follows: Follows): Generator<Frame> {
    const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size);
    const lines = withLineFeeds(bytes);
    let newline = lines.indexOf(0x0a);
    const lineAt = (offset: number) => {
      for (; newline !== -1 && newline < offset; newline = lines.indexOf(0x0a, newline + 1)) line++;
      return line;
    };
    const done = yield* cut({ bytes, lines, follows, lineAt });
    lineAt(done);
    chunks = done < size ? [bytes.subarray(done)] : [];
    size -= done;
    wanted = Math.min(2 * size, MAX_MESSAGE_BYTES + 1);
  }

  return {
    push(chunk) {
      chunks.push(chunk);
      size += chunk.length;
      return size < wanted ? [] : frames('more');
    },
    end: () => frames('end'),
    endDamaged: () => frames('damage'),
    line: () => line,
  };
}
