import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf } from '../support/errors.js';

/** Where a module is, as the user's project sees it or else as we do. Undefined when it is not installed. */
export function resolveModule(name: string): string | undefined {
  for (const from of [resolve('package.json'), __filename]) {
    try {
      return createRequire(from).resolve(name);
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND' || name.startsWith('.')) return undefined;
    }
  }
  return undefined;
}

/** Loads CommonJS or an ES module. CommonJS that is `fresh` is run again. */
export async function loadModule(path: string, { fresh = false } = {}): Promise<unknown> {
  const load = createRequire(path);
  if (fresh) delete load.cache[path];
  try {
    return load(path) as unknown;
  } catch (error) {
    if (!codeOf(error)?.startsWith('ERR_REQUIRE_')) throw error;
    return importModule(pathToFileURL(path).href);
  }
}

// Compilers that target CommonJS would turn a plain `import()` into `require()`.
// eslint-disable-next-line @typescript-eslint/no-implied-eval
const importModule = new Function('url', 'return import(url)') as (url: string) => Promise<unknown>;
