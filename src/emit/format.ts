import { resolve } from 'node:path';
import { causeOf, InputError } from '../support/errors.js';
import type { GeneratedFile } from './print.js';

type Prettier = typeof import('prettier');

/** Formats files as prettier's command line would, once they are in the folder that they are bound for. */
export async function formatFiles(files: readonly GeneratedFile[], folder: string): Promise<GeneratedFile[]> {
  const prettier = await import('prettier');
  // `--watch` must see a config that has changed.
  await prettier.clearConfigCache();
  const formatted: GeneratedFile[] = [];
  for (const { path, text } of files) {
    const filepath = resolve(folder, path);
    try {
      formatted.push({ path, text: await formatFile(prettier, filepath, text) });
    } catch (error) {
      throw new InputError(
        `${filepath}: prettier failed: ${causeOf(error)}\nMend its config, or pass --no-format.`,
      );
    }
  }
  return formatted;
}

async function formatFile(prettier: Prettier, filepath: string, text: string): Promise<string> {
  // Not `.gitignore`: output that is not committed is still read.
  const info = await prettier.getFileInfo(filepath, { ignorePath: '.prettierignore', resolveConfig: false });
  if (info.ignored) return text;
  const config = await prettier.resolveConfig(filepath, { editorconfig: true });
  const format = (parser: string | undefined) =>
    prettier.format(text, { ...config, parser, filepath, requirePragma: false });
  // `babel-ts` prints what the `typescript` parser does, and loads in a fraction of the time.
  const usual = filepath.endsWith('.json') ? 'json' : 'babel-ts';
  // A plugin may stand in for the parser that prettier would choose.
  if (config?.parser === undefined && !config?.plugins?.length) return format(usual);
  // A parser that is set for all files may not read ours.
  return format(config.parser as string | undefined).catch(() => format(usual));
}
