import { resolve } from 'node:path';
import { causeOf, InputError } from '../support/errors.js';
import type { GeneratedFile } from './print.js';

/** Formats files with prettier, by the config that applies in the folder they are bound for. */
export async function formatFiles(files: readonly GeneratedFile[], folder: string): Promise<GeneratedFile[]> {
  const prettier = await import('prettier');
  // `--watch` must see a config that has changed.
  await prettier.clearConfigCache();
  const formatted: GeneratedFile[] = [];
  for (const { path, text } of files) {
    const filepath = resolve(folder, path);
    // `babel-ts` prints what the `typescript` parser does, and loads in a fraction of the time.
    const parser = path.endsWith('.json') ? 'json' : 'babel-ts';
    try {
      const config = await prettier.resolveConfig(filepath, { editorconfig: true });
      // A pragma would go above the notice, or switch formatting off.
      const options = { ...config, parser, filepath, insertPragma: false, requirePragma: false };
      formatted.push({ path, text: await prettier.format(text, options) });
    } catch (error) {
      throw new InputError(
        `${filepath}: prettier failed: ${causeOf(error)}\nMend its config, or pass --no-format.`,
      );
    }
  }
  return formatted;
}
