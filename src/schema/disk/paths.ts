import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { causeOf, codeOf } from '../../support/errors.js';
import type { Exclusion } from '../../support/exclude.js';
import { compareText } from '../../support/words.js';
import { refusal } from '../declarations.js';

const LEADS_NOWHERE = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

export function isSourcePath(path: string): boolean {
  return /\.proto(devel)?$/i.test(path);
}

/** Runs a call to the file system, and restates its failure. */
export function attempt<T>(path: string, action: (path: string) => T): T {
  try {
    return action(path);
  } catch (error) {
    throw refusal(path, undefined, `${causeOf(error)}.`);
  }
}

/** Undefined for a path that leads nowhere. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (LEADS_NOWHERE.includes(codeOf(error) ?? '')) return undefined;
    throw refusal(path, undefined, `${causeOf(error)}.`);
  }
}

/** The same for every path that leads to one file. */
export function identityOf(path: string): string {
  return attempt(path, (each) => realpathSync.native(each));
}

/** The `.proto` files at any depth. Links are followed last, so that a file goes by its own path if it can. */
export function sourcesIn(folder: string, isExcluded?: Exclusion): string[] {
  const sources: string[] = [];
  const visited = new Set<string>();
  const links: string[] = [];

  function visit(path: string): void {
    const stats = statOf(path);
    if (stats?.isFile() && isSourcePath(path)) sources.push(path);
    if (!stats?.isDirectory() || visited.has(identityOf(path))) return;
    visited.add(identityOf(path));
    const entries = attempt(path, () => readdirSync(path, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (isExcluded?.(join(path, entry.name))) continue;
      if (entry.isSymbolicLink()) links.push(join(path, entry.name));
      else visit(join(path, entry.name));
    }
  }

  visit(folder);
  for (const link of links) visit(link);
  return sources;
}

/** The name that imports a file from this root, if it lies there. */
export function nameUnder(root: string, path: string): string | undefined {
  const steps = relative(root, path);
  const parts = steps.split(sep);
  return parts[0] === '..' || isAbsolute(steps) ? undefined : parts.join('/');
}

/** The folders above a path, nearest first. They are relative if it is. */
export function ancestorsOf(path: string): string[] {
  const folders = [dirname(path)];
  for (let folder = dirname(path); resolve(folder) !== resolve(folder, '..');) {
    folders.push((folder = join(folder, '..')));
  }
  return folders;
}

/** The file that an import names under this root, if there is one. */
export function fileUnder(root: string, name: string): string | undefined {
  const path = join(root, name);
  return statOf(path)?.isFile() ? path : undefined;
}
