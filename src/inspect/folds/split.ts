import { resolve } from 'node:path';
import { findFiles } from '../../corpus/files.js';
import type { Corpus, Origin } from '../../corpus/corpus.js';
import { findMessage } from '../../schema/lookup.js';
import type { Message, Schema } from '../../schema/schema.js';
import { UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { compareText } from '../../support/words.js';

/** A number of parts, or one part for each path. */
export type Folds = number | 'paths';

/** Which part each message is in. Plain data, so that it can go to a worker. */
export interface Split {
  readonly by: 'file' | 'message' | 'file and message' | 'path';
  readonly folds: number;
  /** When the split is by path, each part's. */
  readonly paths?: readonly string[];
  /** The part of each file that stays whole. */
  readonly whole: ReadonlyMap<string, number>;
  /** A number for each file that is split by message, so that their first messages fall in different parts. */
  readonly divided: ReadonlyMap<string, number>;
}

// Multiples of these fall evenly between 0 and 1, at any stride.
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SILVER = Math.SQRT2 - 1;

/** The source of each file that has one. */
export function sourcesOfFiles(corpora: readonly Corpus[], ignore: readonly string[]): Map<string, string> {
  return new Map(
    corpora.flatMap(({ source, ...corpus }) =>
      source === undefined ? [] : findFiles(corpus, ignore).files.map(({ path }) => [path, source] as const),
    ),
  );
}

export function splitOf(
  schema: Schema,
  corpora: readonly Corpus[],
  folds: Folds,
  ignore: readonly string[],
  paths: readonly string[] = [],
): Split {
  const byRoot = new Map<Message | undefined, Set<string>>();
  for (const corpus of corpora) {
    const root = corpus.type === undefined ? undefined : findMessage(schema, corpus.type);
    for (const { path, size } of findFiles(corpus, ignore).files) {
      if (size === undefined)
        throw new UsageError(
          '--folds reads the corpus twice, which stdin or a pipe does not allow. Save it to a file.',
        );
      if (size > 0) remember(byRoot, root, () => new Set<string>()).add(path);
    }
  }
  const all = [...byRoot.values()].flatMap((files) => [...files]);
  // With a format, files are listed whatever their extension.
  if (folds === 'paths') return byPath(paths.length > 0 ? [{ paths, format: 'json' }] : corpora, all, ignore);

  // Each root type is split by itself. Leaving out the only file of one would measure nothing but that.
  const [whole, divided] = [new Map<string, number>(), new Map<string, number>()];
  // Sorted, so that the order of the arguments makes no difference.
  for (const files of [...byRoot.values()].map((each) => [...each].sort(compareText))) {
    for (const [at, path] of files.entries()) {
      if (files.length >= folds) whole.set(path, at % folds);
      else divided.set(path, at);
    }
  }
  const by = divided.size === 0 ? 'file' : whole.size === 0 ? 'message' : 'file and message';
  return { by, folds, whole, divided };
}

/** The paths of one source are left out together. A file that two paths lead to belongs to the first. */
function byPath(corpora: readonly Corpus[], read: readonly string[], ignore: readonly string[]): Split {
  const names = [...new Set(corpora.flatMap(({ source, paths }) => source ?? paths))];
  if (names.length < 2)
    throw new UsageError(
      '--folds paths leaves out one path at a time, so it needs two or more. Try a folder/*.',
    );
  const files = new Map<string, number>();
  for (const corpus of corpora) {
    for (const name of corpus.paths) {
      for (const { path } of findFiles({ ...corpus, paths: [name] }, ignore).files)
        if (!files.has(resolve(path))) files.set(resolve(path), names.indexOf(corpus.source ?? name));
    }
  }
  return {
    by: 'path',
    folds: names.length,
    paths: names,
    whole: new Map(read.map((path) => [path, files.get(resolve(path)) ?? 0])),
    divided: new Map(),
  };
}

/** It depends on the origin alone, so every thread and both readings agree. */
export function partOf({ folds, whole, divided }: Split, { file, line = 0, index = 0 }: Origin): number {
  // Taking turns would put every message in one part if each took as many lines as there are parts.
  return (
    whole.get(file) ?? Math.floor(((((divided.get(file) ?? 0) + line) * GOLDEN + index * SILVER) % 1) * folds)
  );
}
