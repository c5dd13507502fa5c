import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { readText } from '../support/text.js';
import { type FileDeclaration } from './declarations.js';
import { GOOGLE_FILES, googleSource } from './google.js';
import { declarationsOf, link } from './link.js';
import type { Schema } from './model.js';
import { parseSource } from './source/parse.js';

export function loadSchema(
  paths: string | readonly string[],
  options: { include?: readonly string[] } = {},
): Schema {
  const roots = [...(options.include ?? [])];
  const files = new Map<string, FileDeclaration>();
  const add = (name: string, path: string) => files.set(name, parseSource(readText(path), name, path));
  for (const path of [paths].flat()) {
    if (existsSync(path) && statSync(path).isDirectory()) {
      roots.push(path);
      for (const name of globSync('**/*.proto', { cwd: path })) add(name, join(path, name));
    } else {
      roots.push(dirname(path));
      add(basename(path), path);
    }
  }
  for (const file of files.values()) {
    for (const { path: name } of file.imports) {
      if (files.has(name)) continue;
      const path = roots.map((root) => join(root, name)).find(existsSync);
      if (path) add(name, path);
      else if (GOOGLE_FILES.includes(name)) files.set(name, parseSource(googleSource(name), name, name));
    }
  }
  return link([...files.values()]);
}

/** A schema from the text of `.proto` files, keyed by the names that import them. */
export function schemaFromSources(sources: Readonly<Record<string, string>>): Schema {
  const files = new Map(Object.entries(sources).map(([name, text]) => [name, parseSource(text, name, name)]));
  for (const file of files.values()) {
    for (const { path: name } of file.imports) {
      if (!files.has(name) && GOOGLE_FILES.includes(name))
        files.set(name, parseSource(googleSource(name), name, name));
    }
  }
  return link([...files.values()]);
}

/** The files on disk that a schema was read from. */
export function sourcesOf(schema: Schema): string[] {
  return declarationsOf(schema).flatMap(({ path }) => (existsSync(path) ? [path] : []));
}
