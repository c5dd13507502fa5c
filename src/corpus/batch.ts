import type { Frame, Place } from './format.js';
import type { ReaderName } from './registry.js';

/** Whole messages from one file. Plain data, so that it can go to a worker. */
export interface Batch {
  readonly format: ReaderName;
  readonly file: string;
  /** How many bytes of input it holds, after unpacking. */
  readonly size: number;
  /** The frames, end to end. The buffer behind it is its own, so it can be transferred. */
  readonly bytes: Uint8Array;
  readonly parts: readonly Part[];
}

/** A frame within a batch. */
export type Part = Place &
  ({ readonly start: number; readonly end: number; readonly lines?: true } | { readonly error: string });

export function packBatch(format: ReaderName, file: string, frames: readonly Frame[]): Batch {
  const size = frames.reduce((sum, frame) => sum + ('bytes' in frame ? frame.bytes.length : 0), 0);
  const bytes = Buffer.allocUnsafeSlow(size);
  let end = 0;
  const parts = frames.map((frame): Part => {
    const { line, index } = frame;
    if ('error' in frame) return { line, index, error: frame.error };
    const start = end;
    end += frame.bytes.copy(bytes, start);
    return { line, index, start, end, lines: frame.lines };
  });
  return { format, file, size, bytes, parts };
}
