import { closeSync, openSync, readdirSync, readSync, realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { causeOf, codeOf, InputError, UsageError } from '../support/errors.js';
import { exclusion } from '../support/exclude.js';
import { compareText, listed } from '../support/words.js';
import type { Corpus } from './corpus.js';
import { type FormatName, formatOfPath, FORMATS, isReadInFolders } from './registry.js';
import { HEAD_SIZE, startsProfile } from './sniff.js';

export interface CorpusFile {
  /** As the user would write it. For stdin, `<stdin>`. */
  readonly path: string;
  /** Unknown for stdin and pipes. */
  readonly size: number | undefined;
  /** What its extension stands for. The corpus may override it. */
  readonly format: FormatName | undefined;
  readonly isStdin: boolean;
}

// What lies beside data without being data. `--format` and `--decoder` take every other file of a folder.
const NOT_DATA = /^(?:readme|licen[cs]e|notice|copying|changelog)(?:\.txt)?$|^_success$|\.(?:md|rst|proto)$/i;

/**
 * Lists the files of a corpus, each once, and those in its folders and globs that are not read. The paths in
 * `ignore` are left out without a word, unless the corpus names them outright.
 */
export function findFiles(
  corpus: Corpus,
  ignore: readonly string[],
): { files: CorpusFile[]; passedOver: string[] } {
  const isOverridden = corpus.format !== undefined || corpus.decoder !== undefined;
  const ignored = new Set(
    [...ignore, ...(corpus.decoder === undefined ? [] : [corpus.decoder])].map(identity),
  );
  // By identity, so that links and overlapping paths count once and a loop of links ends.
  const files = new Map<string, CorpusFile>();
  const passedOver = new Map<string, string>();
  const folders = new Set<string>();

  const matchesExclude = exclusion(corpus.exclude);
  let excluded = 0;

  function isExcluded(path: string): boolean {
    const matches = matchesExclude(path);
    if (matches) excluded++;
    return matches;
  }

  function add(path: string, stats: Stats, key = identity(path)) {
    const size = stats.isFile() ? stats.size : undefined;
    if (!files.has(key)) files.set(key, { path, size, format: formatOfPath(path), isStdin: false });
  }

  /** `extension` is for a glob that ends in one. */
  function addFound(path: string, by: 'folder' | 'glob' | 'extension', key = identity(path)) {
    if (ignored.has(key) || isExcluded(path)) return;
    const format = formatOfPath(path);
    const isData = isOverridden
      ? by === 'extension' || !NOT_DATA.test(basename(path))
      : format !== undefined && (by !== 'folder' || isReadInFolders(path));
    const stats = statOf(path);
    if (stats?.isDirectory()) addFolder(path);
    else if (stats?.isFile() && isData) add(path, stats, key);
    else passedOver.set(key, path);
  }

  function addFolder(path: string) {
    const key = identity(path);
    if (folders.has(key)) return;
    folders.add(key);
    const entries = attempt(path, () => readdirSync(path, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules') continue;
      // Resolving each of many plain files would take longer than reading them.
      addFound(join(path, name), 'folder', entry.isFile() ? join(key, name) : undefined);
    }
  }

  function addNamed(path: string, stats: Stats) {
    if (stats.isFile() && !isOverridden && !formatOfPath(path) && !startsProfile(headOf(path))) {
      throw new UsageError(
        `${path}: its extension does not tell its format. Give --format with one of ${FORMATS.join(', ')}.`,
      );
    }
    add(path, stats);
  }

  function addMatches(pattern: string) {
    const fixed = resolve(dirname(pattern.replace(/[*?[{(].*/s, '_')));
    const isInExcluded = (path: string): boolean => {
      const folder = dirname(resolve(path));
      return folder.length > fixed.length && (isExcluded(folder) || isInExcluded(folder));
    };
    for (const match of expand(pattern)) {
      if (!corpus.exclude || !isInExcluded(match))
        addFound(match, /^\.\w+$/.test(extname(pattern)) ? 'extension' : 'glob');
    }
  }

  for (const path of corpus.paths) {
    const stats = path === '-' ? undefined : statOf(path);
    if (path === '-') files.set(path, { path: '<stdin>', size: undefined, format: undefined, isStdin: true });
    else if (stats && isExcluded(path)) continue;
    else if (stats?.isDirectory()) addFolder(path);
    else if (stats) addNamed(path, stats);
    else addMatches(path);
  }
  if (files.size === 0 && excluded > 0) {
    throw new InputError(`${listed(corpus.paths)}: --exclude leaves no file to read.`);
  }
  return {
    files: [...files.values()],
    passedOver: [...passedOver].flatMap(([key, path]) => (files.has(key) ? [] : [path])),
  };
}

export function isProfileFile(path: string): boolean {
  return statOf(path)?.isFile() === true && startsProfile(headOf(path));
}

function expand(pattern: string): string[] {
  if (!/[*?[{(]/.test(pattern)) {
    attempt(pattern, () => statSync(pattern));
    return [];
  }
  // Loaded here because most calls have no glob, and `import()` cannot be waited for.
  const { globSync } = createRequire(__filename)('tinyglobby') as typeof import('tinyglobby');
  const matches = globSync(process.platform === 'win32' ? pattern.replaceAll('\\', '/') : pattern, {
    absolute: isAbsolute(pattern),
    expandDirectories: false,
    onlyFiles: false,
    ignore: pattern.includes('node_modules') ? [] : ['**/node_modules/**'],
  });
  if (matches.length === 0) throw new InputError(`${pattern}: no file matches this pattern`);
  return matches.sort(compareText);
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}

/** Undefined for a path that leads nowhere. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes(codeOf(error) ?? '')) return undefined;
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}

function identity(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

function headOf(path: string): Buffer {
  return attempt(path, () => {
    const head = Buffer.alloc(HEAD_SIZE);
    const descriptor = openSync(path, 'r');
    try {
      return head.subarray(0, readSync(descriptor, head));
    } finally {
      closeSync(descriptor);
    }
  });
}
