import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { quote } from '../support/words.js';
import type { Request } from './protocol.js';

/**
 * By default buf calls a plugin once for each folder, and keeps only the first of the files that share a name.
 * A request does not say that it is one of several, so this looks for signs, and warns but does not fail.
 */
export async function strategyWarning({ asked, files, isFromProtoc }: Request): Promise<string | undefined> {
  const [folder, another] = new Set(asked.map((name) => posix.dirname(name)));
  if (isFromProtoc || folder === undefined || another !== undefined) return undefined;
  if ((await setsStrategy()) || (await areAllOnDisk([...files.keys()]))) return undefined;
  return (
    `warning: buf gave protoc-gen-narrow only the folder ${quote(folder)}, so the types of other folders may be missing. ` +
    'Set "strategy: all" for this plugin in buf.gen.yaml.'
  );
}

async function setsStrategy(): Promise<boolean> {
  try {
    const template = readFileSync('buf.gen.yaml', 'utf8');
    const { plugins } = (await import('yaml')).parse(template) as { plugins: { strategy?: unknown }[] };
    const ours = plugins.filter((plugin) => JSON.stringify(plugin).includes('narrow'));
    return ours.length > 0 && ours.every(({ strategy }) => strategy === 'all');
  } catch {
    // buf was given another template.
    return false;
  }
}

/** Whether the schema is under the working folder, and has no files there but these. */
async function areAllOnDisk(names: readonly string[]): Promise<boolean> {
  const { glob } = await import('tinyglobby');
  const paths = await glob('**/*.proto', { ignore: '**/node_modules/**', followSymbolicLinks: false });
  return paths.length > 0 && paths.every((path) => names.some((name) => `/${path}`.endsWith(`/${name}`)));
}
