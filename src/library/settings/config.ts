import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, UsageError } from '../../support/errors.js';
import { parseJson, readText } from '../../support/text.js';
import { SETTINGS, type Settings } from './declared.js';
import { objectOf } from './kinds.js';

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
