import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../support/errors.js';
import { exclusion } from '../support/exclude.js';
import { decodeText, readBytes } from '../support/text.js';
import { refusal } from './declarations.js';
import type { Descriptors } from './descriptor.js';
import { FileSet } from './disk/files.js';
import { attempt, isSourcePath } from './disk/paths.js';
import { withGoogleImports } from './google.js';
import { link } from './link.js';
import type { Schema } from './schema.js';
import { parseSource } from './source/parse.js';

export interface LoadOptions {
  /** More import roots. They are searched first, in this order. */
  readonly include?: readonly string[] | undefined;
  /** Globs of files to leave out of the folders. One that is imported is loaded all the same. */
  readonly exclude?: readonly string[] | undefined;
}

const SOURCES = new WeakMap<Schema, readonly string[]>();

/** Loads `.proto` files, folders of them and descriptor sets, with all that they import, as one schema. */
export function loadSchema(
  paths: string | readonly string[],
  { include = [], exclude }: LoadOptions = {},
): Schema {
  const given = [paths].flat();
  if (given.length === 0) throw new UsageError('Give a schema: a .proto file, a folder or a descriptor set.');
  const stray = include.find((root) => !isFolder(root));
  if (stray !== undefined) throw refusal(stray, undefined, 'an import root must be a folder.');

  const folders = given.filter(isFolder);
  const others = given.filter((path) => !folders.includes(path));
  const sets = others.filter((path) => !isSourcePath(path));

  // In this order, so that a lone file knows the other roots, and source wins over a set's copy of it.
  const files = new FileSet(include);
  for (const folder of folders) files.addFolder(folder, exclusion(exclude));
  for (const path of others.filter(isSourcePath)) files.addFile(path);
  let descriptors: Descriptors | undefined;
  for (const path of sets) {
    descriptors ??= newDescriptors();
    for (const file of descriptors.addSet(readBytes(path), path)) files.add(file);
  }

  const linked = link(withGoogleImports(files.withImports()));
  const schema = descriptors?.withCustomOptions(linked) ?? linked;
  SOURCES.set(schema, [...new Set([...files.sources, ...sets].map((path) => resolve(path)))].sort());
  return schema;
}

/** A schema from the text of `.proto` files, keyed by the names that import them. */
export function schemaFromSources(sources: Readonly<Record<string, string>>): Schema {
  const files = Object.entries(sources).map(([name, text]) =>
    parseSource(decodeText(Buffer.from(text), name), name, name),
  );
  return link(withGoogleImports(files));
}

/** The absolute paths of the user's files that a schema was read from, imports included. */
export function sourcesOf(schema: Schema): string[] {
  return [...(SOURCES.get(schema) ?? [])];
}

function isFolder(path: string): boolean {
  return attempt(path, () => statSync(path)).isDirectory();
}

function newDescriptors(): Descriptors {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, and `import()` is async
  return new (require('./descriptor.js') as typeof import('./descriptor.js')).Descriptors();
}
