import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Corpus } from '../../corpus/corpus.js';
import { InputError, UsageError } from '../../support/errors.js';
import { parseJson, readText } from '../../support/text.js';
import { CORPUS, SETTINGS, type Settings } from './declared.js';
import { objectOf, type ValuesOf } from './kinds.js';

export const DEFAULT_CONFIG = 'protonarrow.config.json';

/** The config's JSON Schema, for editors. */
export function configSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: DEFAULT_CONFIG,
    ...objectOf(SETTINGS).jsonSchema,
  };
}

/** Reads the config that was named, or the default one if it is there. Its paths start from its folder. */
export function readConfig(named: string | undefined): Settings {
  const file = named ?? DEFAULT_CONFIG;
  if (named === undefined && !existsSync(file)) return {};
  const folder = dirname(file);
  try {
    return objectOf(SETTINGS).read(parseJson(readText(file), file), {
      place: file,
      folder: folder === '.' ? undefined : folder,
    });
  } catch (error) {
    // The config is part of the call.
    throw error instanceof InputError ? new UsageError(error.message) : error;
  }
}

/** Refuses a mistyped option of a library call, as the config would. It may hold settings that are not its own. */
export function checkedOptions<Options extends object>(options: Options): Options {
  const entries = Object.entries(options).filter(
    ([key]) => key !== 'stdin' && key !== 'onProgress' && key !== 'ignore',
  );
  return { ...options, ...objectOf(SETTINGS).read(Object.fromEntries(entries), { place: 'the options' }) };
}

/** The corpus that a command names, or else those of the config. Flags win over a corpus's own settings. */
export function corporaOf(paths: readonly string[], config: Settings, flags: Settings = {}): Corpus[] {
  const listed = [...(config.corpus ? [{ paths: config.corpus }] : []), ...(config.corpora ?? [])];
  return (paths.length > 0 ? [{ paths }] : listed).map((own) => {
    if (!own.paths?.length) throw new UsageError('A corpus in the config has no "paths".');
    const corpus = { ...corpusSettings(config), ...own, ...corpusSettings(flags), paths: own.paths };
    const exclude = flags.exclude ?? config.exclude;
    return exclude ? { ...corpus, exclude: [...exclude, ...(own.exclude ?? [])] } : corpus;
  });
}

function corpusSettings(settings: Settings): ValuesOf<typeof CORPUS> {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => key in CORPUS));
}
