import type { Frame, FrameOrigin } from './format.js';
import type { ReaderName } from './load.js';

/** Whole messages from one file. Plain data, so that it can go to a worker. */
export interface Batch {
  readonly format: ReaderName;
  readonly file: string;
  /** About how many bytes of JSON would take as long to read. */
  readonly work: number;
  /** The frames, end to end. */
  readonly bytes: Uint8Array;
  readonly parts: readonly Part[];
}

/** A frame within a batch. */
export type Part = FrameOrigin &
  ({ readonly start: number; readonly end: number; readonly lines?: true } | { readonly error: string });

/** `cost` is how many times slower than JSON the format is to read. */
export function packBatch(format: ReaderName, file: string, frames: readonly Frame[], cost = 1): Batch {
  const size = frames.reduce((sum, frame) => sum + ('bytes' in frame ? frame.bytes.length : 0), 0);
  // A run of lines mostly fills a batch by itself, and is then not copied.
  const only = frames.length === 1 ? frames.find((frame) => 'bytes' in frame) : undefined;
  const bytes = only?.bytes ?? Buffer.allocUnsafeSlow(size);
  let end = 0;
  const parts = frames.map((frame): Part => {
    const { line, index } = frame;
    if ('error' in frame) return { line, index, error: frame.error };
    const start = end;
    end += only ? size : frame.bytes.copy(bytes, start);
    return { line, index, start, end, lines: frame.lines };
  });
  return { format, file, work: size * cost, bytes, parts };
}

/** Sending a batch to a worker copies the whole buffer behind its bytes, so that should hold little else. */
export function compacted(batch: Batch): Batch {
  const { bytes } = batch;
  return 2 * bytes.length > bytes.buffer.byteLength ? batch : { ...batch, bytes: new Uint8Array(bytes) };
}

/** Whether it is one run of lines. Those are read as text, so no message refers to their bytes. */
export function isLines({ parts }: Batch): boolean {
  return parts.length === 1 && parts.every((part) => 'lines' in part && part.lines);
}
