import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { Corpus } from '../../corpus/corpus.js';
import { findFiles, type CorpusFile } from '../../corpus/files.js';
import { pathsFor } from '../../inspect/survey/paths.js';
import type { Surveyed } from '../../inspect/survey/survey.js';
import { MOST_SOURCES } from '../../profile/profile.js';
import { sourceName, withSources } from '../../profile/sources.js';

/** A corpus for the config. Its `exclude` has only what it leaves out beyond the user's own. */
export interface Part {
  readonly corpus: Corpus;
  readonly files: number;
}

/** Whether the paths are folders of like messages. Folders that each have a root type of their own are no producers. */
export function canBeSources(paths: readonly string[], surveyed: readonly Surveyed[]): boolean {
  const areFolders = paths.every((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (!areFolders || paths.length < 2 || paths.length > MOST_SOURCES) return false;
  const typesOf = (path: string) =>
    surveyed.filter(({ files }) => files.some((file) => isIn(path, file))).map(({ corpus }) => corpus.type);
  const types = paths.map(typesOf);
  const isAlike = (own: (typeof types)[number]) =>
    types.some((other) => other !== own && other.some((type) => own.includes(type)));
  const isNested = paths.some((path) =>
    paths.some((other) => resolve(other).startsWith(resolve(path) + sep)),
  );
  return new Set(paths.map(sourceName)).size === paths.length && !isNested && types.every(isAlike);
}

/** One corpus for each way of reading, and with sources for each path too. */
export function partsOf(surveyed: readonly Surveyed[], bySource: boolean, ignore: readonly string[]): Part[] {
  return surveyed.flatMap(({ corpus: whole, files }) =>
    withSources([whole], bySource).flatMap((corpus) => {
      const { paths, exclude } = pathsFor(corpus, files, ignore);
      const own = bySource
        ? findFiles({ ...corpus, paths }, ignore).files.length - (exclude?.length ?? 0)
        : files.length;
      return paths.length > 0 ? { corpus: { ...corpus, paths, exclude }, files: own } : [];
    }),
  );
}

function isIn(folder: string, { path }: CorpusFile): boolean {
  return resolve(path).startsWith(resolve(folder) + sep);
}
