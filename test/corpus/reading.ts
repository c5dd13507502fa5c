import { join, relative, sep } from 'node:path';
import { findFiles } from '../../src/corpus/files.js';
import type { Frame, Framer } from '../../src/corpus/format.js';
import { type Corpus, formatOrigin } from '../../src/corpus/corpus.js';
import { createDecoder, readBatches } from '../../src/corpus/read.js';
import { loadSchema } from '../../src/schema/load.js';
import { ROOT, scratch } from '../helpers/files.js';

export const FIXTURES = join(ROOT, 'test/fixtures/profiles');
export const shop = loadSchema(join(FIXTURES, 'shop.proto'));

export type Content = string | Uint8Array;

export interface Read {
  /** Such as `a.json:3 (message 2)`. */
  at: string;
  type?: string;
  value?: any;
  error?: string;
}

/** Saves a file, and reads it as a corpus of `shop.Order`. Nothing checks the messages. */
export async function read(name: string, content: Content, options: Partial<Corpus> = {}) {
  const folder = scratch({ [name]: content });
  const corpus = { paths: [join(folder, name)], type: 'Order', ...options };
  const decode = createDecoder(shop, corpus);
  const found: Read[] = [];
  for (const file of findFiles(corpus, []).files) {
    for await (const batch of readBatches(file, corpus, { onBytes: () => undefined })) {
      for await (const entry of await decode(batch)) {
        const at = formatOrigin({ ...entry.origin, file: within(folder, entry.origin.file) });
        found.push(
          'error' in entry ? { at, error: entry.error } : { at, type: entry.type?.name, value: entry.value },
        );
      }
    }
  }
  return found;
}

export function within(folder: string, path: string) {
  return relative(folder, path).replaceAll(sep, '/');
}

/** Each message, or the error in its place. */
export async function values(...args: Parameters<typeof read>) {
  return (await read(...args)).map(({ at, value, error }) =>
    error === undefined ? value : `${at}: ${error}`,
  );
}

/** What a framer makes of text that arrives in chunks of these sizes, in turn. Runs of lines are taken apart. */
export function framed(framer: Framer, text: string, sizes: readonly number[] = [Infinity]) {
  const bytes = Buffer.from(text);
  const frames: Frame[] = [];
  const isOver = () => frames.some((frame) => 'fatal' in frame);
  for (let at = 0, turn = 0; at < bytes.length && !isOver(); turn++) {
    frames.push(...framer.push(bytes.subarray(at, (at += sizes[turn % sizes.length]!))));
  }
  if (!isOver()) frames.push(...framer.end());
  const last = frames.findIndex((frame) => 'fatal' in frame);
  return frames
    .slice(0, last + 1 || undefined)
    .flatMap((frame): { line?: number; text?: string; error?: string }[] => {
      if ('error' in frame) return [{ line: frame.line, error: frame.error }];
      const parts = frame.lines ? frame.bytes.toString().split('\n') : [frame.bytes.toString()];
      return parts
        .map((part, at) => ({ line: frame.line! + at, text: part.trim() }))
        .filter((each) => each.text);
    });
}
