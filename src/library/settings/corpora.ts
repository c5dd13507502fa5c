import { resolve } from 'node:path';
import type { Corpus } from '../../corpus/corpus.js';
import { findFiles } from '../../corpus/files.js';
import { withSources } from '../../profile/sources.js';
import { ProtonarrowError, UsageError } from '../../support/errors.js';
import { oncePer } from '../../support/remember.js';
import { CORPUS, type Settings } from './declared.js';
import type { ValuesOf } from './kinds.js';

/** The corpora of the config, or else the paths that a command names. Flags win over a corpus's own settings. */
export function corporaOf(paths: readonly string[], config: Settings, flags: Settings = {}): Corpus[] {
  function completed(own: Partial<Corpus>): Corpus {
    if (!own.paths?.length) throw new UsageError('A corpus in the config has no "paths".');
    const corpus = { ...corpusSettings(config), ...own, ...corpusSettings(flags), paths: own.paths };
    const exclude = flags.exclude ?? config.exclude;
    return exclude ? { ...corpus, exclude: [...exclude, ...(own.exclude ?? [])] } : corpus;
  }
  const entries = (config.corpora ?? []).map(completed);
  if (paths.length === 0)
    return [...(config.corpus ? [completed({ paths: config.corpus })] : []), ...entries];

  const general = completed({ ...(config.corpus ? {} : sharedBy(entries)), paths });
  if (entries.length === 0) return [general];
  const divided = paths.map((path) => amongEntries({ ...general, paths: [path] }, entries));
  if (divided.every((each) => each.length === 0)) return [general];
  return withSources(
    paths.map((path) => ({ paths: [path] })),
    flags.bySource ?? config.bySource,
  ).flatMap((own, at) => {
    const corpora = divided[at]?.length ? divided[at] : [{ ...general, ...own }];
    return corpora.map((corpus) => ({ ...corpus, source: corpus.source ?? own.source }));
  });
}

function corpusSettings(settings: Settings | Corpus): ValuesOf<typeof CORPUS> {
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => key in CORPUS && value !== undefined),
  );
}

/** A path that no entry has is read as they all are, as far as they agree. */
function sharedBy([first, ...others]: readonly Corpus[]): Partial<Corpus> {
  const isShared = ([key, value]: [string, unknown]) =>
    others.every((other) => JSON.stringify(other[key as keyof Corpus]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(first ? corpusSettings(first) : {}).filter(isShared));
}

/** The files of one path, each read as the entry that has it says. Nothing if no entry has any of them. */
function amongEntries(given: Corpus, entries: readonly Corpus[]): Corpus[] {
  const taken = new Set<string>();
  const corpora = entries.flatMap((entry) => {
    const here = filesOf({ ...entry, paths: given.paths });
    const own = [...here].filter(([key]) => filesOf(entry).has(key));
    for (const [key] of own) taken.add(key);
    return own.length === 0
      ? []
      : { ...entry, paths: own.length === here.size ? given.paths : own.map(([, path]) => path) };
  });
  const rest = [...filesOf(given)].flatMap(([key, path]) => (taken.has(key) ? [] : path));
  return corpora.length > 0 && rest.length > 0 && given.format === undefined
    ? [...corpora, { ...given, paths: rest }]
    : corpora;
}

/** By their absolute paths. The config's own corpus need not be there, as in a checkout that has only the profile. */
const filesOf = oncePer((corpus: Corpus): ReadonlyMap<string, string> => {
  try {
    const { files } = findFiles(corpus, []);
    return new Map(files.flatMap(({ path, isStdin }) => (isStdin ? [] : [[resolve(path), path]])));
  } catch (error) {
    if (error instanceof ProtonarrowError) return new Map();
    throw error;
  }
});
