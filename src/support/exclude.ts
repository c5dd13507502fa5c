import { createRequire } from 'node:module';
import { relative, resolve, sep } from 'node:path';

/** Whether a file or a folder is left out. */
export type Exclusion = (path: string) => boolean;

/**
 * A glob without a slash matches a name. One with a slash matches the end of a path, and all below it. One that
 * starts with `/`, `./` or `../` matches the whole path.
 */
export function exclusion(globs: readonly string[] = []): Exclusion {
  if (globs.length === 0) return () => false;
  // Loaded here because most calls exclude nothing, and `import()` cannot be waited for.
  const picomatch = createRequire(__filename)('picomatch') as typeof import('picomatch');
  const anchored: string[] = [];
  const floating: string[] = [];
  for (const given of globs) {
    const glob = portable(given).replace(/(?<=.)\/+$/, '');
    const forms = glob.includes('/') ? [glob, `${glob}/**`] : [glob];
    (/^(?:\.{0,2}|[a-z]:)\//i.test(glob) ? anchored : floating).push(...forms);
  }
  const options = { dot: true, nonegate: true };
  const [isWhole, isEnd] = [picomatch(anchored, options), picomatch(floating, options)];
  return (path) => {
    const fromHere = portable(relative('', path));
    const steps = fromHere.split('/');
    const ends = steps.map((_, at) => steps.slice(at).join('/'));
    return isWhole(fromHere) || isWhole(portable(resolve(path))) || ends.some((end) => isEnd(end));
  };
}

/** The glob that matches this path alone. */
export function exactGlob(path: string): string {
  // A backslash would be taken for a separator on Windows.
  const fromHere = portable(relative('', path)).replace(/[*?()[\]{}]/g, '[$&]');
  return fromHere.startsWith('../') ? fromHere : `./${fromHere}`;
}

function portable(path: string): string {
  return path.replaceAll(sep, '/');
}
