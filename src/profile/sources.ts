import { basename, resolve } from 'node:path';
import type { Corpus } from '../corpus/corpus.js';
import { isProfileFile } from '../corpus/files.js';
import { UsageError } from '../support/errors.js';
import { printable, quote } from '../support/words.js';
import { assertFewSources } from './profile.js';

/** With `bySource`, each path that has no source becomes a corpus of its own, named by the path's last part. */
export function withSources(corpora: readonly Corpus[], bySource = false): Corpus[] {
  const paths = new Map<string, string>();
  function named(corpus: Corpus, path: string): Corpus {
    // A profile brings its own sources.
    if (isProfileFile(path)) return { ...corpus, paths: [path] };
    const source = sourceName(path);
    const other = paths.get(source) ?? path;
    if (resolve(other) !== resolve(path)) {
      throw new UsageError(
        `${printable(other)} and ${printable(path)} would both be the source ${quote(source)}. ` +
          'Rename one, or list them under "corpora" in the config, each with its "source".',
      );
    }
    paths.set(source, path);
    return { ...corpus, paths: [path], source };
  }
  const all = corpora.flatMap((corpus) =>
    bySource && corpus.source === undefined ? corpus.paths.map((path) => named(corpus, path)) : corpus,
  );
  assertFewSources(new Set(all.flatMap(({ source }) => source ?? [])).size);
  return all;
}

export function sourceName(path: string): string {
  return path === '-' ? 'stdin' : basename(resolve(path)) || path;
}
