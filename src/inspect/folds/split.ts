import { findFiles } from '../../corpus/files.js';
import type { Corpus, Origin } from '../../corpus/model.js';
import { UsageError } from '../../support/errors.js';
import { compareText } from '../../support/words.js';

/** A number of parts, or one part for each path. */
export type Folds = number | 'paths';

/** Which part each message is in. Plain data, so that it can go to a worker. */
export interface Split {
  readonly by: 'file' | 'message' | 'path';
  /** One for each part. */
  readonly names: readonly string[];
  /** Each file's number, which is its part unless the split is by message. */
  readonly files: ReadonlyMap<string, number>;
}

// Multiples of these fall evenly between 0 and 1, at any stride.
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SILVER = Math.SQRT2 - 1;

export function splitOf(corpora: readonly Corpus[], folds: Folds, ignore: readonly string[]): Split {
  const files = corpora.flatMap((corpus) => findFiles(corpus, ignore).files);
  if (files.some(({ size }) => size === undefined))
    throw new UsageError(
      '--folds reads the corpus twice, which stdin or a pipe does not allow. Save it to a file.',
    );
  if (folds === 'paths') return byPath(corpora, ignore);

  // Sorted, so that the order of the arguments makes no difference.
  const paths = [...new Set(files.filter(({ size }) => size !== 0).map(({ path }) => path))].sort(
    compareText,
  );
  const by = paths.length >= folds ? 'file' : 'message';
  return {
    by,
    names: Array.from({ length: folds }, (_, part) => `part ${part + 1}`),
    files: new Map(paths.map((path, at) => [path, by === 'file' ? at % folds : at])),
  };
}

/** A file that two paths lead to belongs to the first. */
function byPath(corpora: readonly Corpus[], ignore: readonly string[]): Split {
  const names = [...new Set(corpora.flatMap(({ paths }) => paths))];
  if (names.length < 2)
    throw new UsageError(
      '--folds paths leaves out one path at a time, so it needs two or more. Try a folder/*.',
    );
  const files = new Map<string, number>();
  for (const corpus of corpora) {
    for (const name of corpus.paths) {
      for (const { path } of findFiles({ ...corpus, paths: [name] }, ignore).files)
        if (!files.has(path)) files.set(path, names.indexOf(name));
    }
  }
  return { by: 'path', names, files };
}

/** It depends on the origin alone, so every thread and both readings agree. */
export function partOf({ by, names, files }: Split, { file, line = 0, index = 0 }: Origin): number {
  const number = files.get(file) ?? 0;
  if (by !== 'message') return number;
  // Taking turns would put every message in one part if each took as many lines as there are parts.
  return Math.floor((((number + line) * GOLDEN + index * SILVER) % 1) * names.length);
}
