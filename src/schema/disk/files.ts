import { dirname } from 'node:path';
import { exactGlob, type Exclusion } from '../../support/exclude.js';
import { readText } from '../../support/text.js';
import { quote, shellWord, suggest } from '../../support/words.js';
import {
  BUILD_A_SET,
  type FileDeclaration,
  type ImportDeclaration,
  type MissingImport,
  refusal,
  refuseMissing,
} from '../declarations.js';
import { GOOGLE_FILES } from '../google.js';
import { parseSource } from '../source/parse.js';
import { ancestorsOf, fileUnder, identityOf, nameUnder, sourcesIn } from './paths.js';

/** protoc refuses such an import, but schemas written for protobufjs have them. */
const RELATIVE = /^\.\.?\//;

/** Gathers the files of a schema. Each is read once and has one name, however many paths lead to it. */
export class FileSet {
  readonly #include: readonly string[];
  /** The folders that were given, and the roots of the files that were. */
  readonly #roots = new Set<string>();
  readonly #byName = new Map<string, FileDeclaration>();
  readonly #namesByIdentity = new Map<string, string>();
  /** The paths of the source files, where a descriptor has only a label. */
  readonly #sources = new Set<string>();
  readonly #inFolders = new Set<string>();
  readonly #missing: MissingImport[] = [];

  constructor(include: readonly string[]) {
    this.#include = include;
  }

  get sources(): Iterable<string> {
    return this.#sources;
  }

  addFolder(folder: string, isExcluded: Exclusion): void {
    const paths = sourcesIn(folder, isExcluded);
    if (paths.length === 0) {
      const hasAny = sourcesIn(folder).length > 0;
      throw refusal(
        folder,
        undefined,
        hasAny ? '--exclude leaves no .proto file in this folder.' : 'this folder holds no .proto file.',
      );
    }
    this.#roots.add(folder);
    for (const path of paths)
      this.#inFolders.add(this.#read(path, () => this.#nameOf(path, [folder]) ?? path));
  }

  addFile(path: string): void {
    this.#read(path, (imports) => {
      const root = this.#rootFor(path, imports);
      if (root !== undefined) this.#roots.add(root);
      return this.#nameOf(path, this.#roots) ?? path;
    });
  }

  /** Sets often repeat one another's imports. The first copy stands, if the two agree or are Google's. */
  add(file: FileDeclaration): void {
    const other = this.#byName.get(file.name);
    if (!other) this.#byName.set(file.name, file);
    else if (!GOOGLE_FILES.includes(file.name) && outlineOf(file) !== outlineOf(other)) {
      const cause = `it differs from ${other.path}, but both have the name ${quote(file.name)}.`;
      throw refusal(file.path, undefined, `${cause} Leave one out, or give a folder above both with -I.`);
    }
  }

  /** Every file with all that it imports, but for those of Google's files that are not on disk. */
  withImports(): FileDeclaration[] {
    const files: FileDeclaration[] = [];
    // The map grows as imports are read.
    for (const file of this.#byName.values()) {
      const imports = file.imports.map((each) => ({ ...each, path: this.#import(each, file) }));
      files.push({ ...file, imports });
    }
    refuseMissing(this.#missing, this.#howToLeaveOut(files));
    const roots = [...this.#include, ...this.#roots];
    return files.map((file) => ({ ...file, roots }));
  }

  /** The flags that leave out the files with a missing import. An imported file is loaded, so their importers go too. */
  #howToLeaveOut(files: readonly FileDeclaration[]): string | undefined {
    const broken = new Set(this.#missing.map(({ importer }) => importer.name));
    for (const name of broken) {
      for (const file of files) if (file.imports.some(({ path }) => path === name)) broken.add(file.name);
    }
    const left = files.filter(({ name }) => broken.has(name) && this.#inFolders.has(name));
    if (left.length < broken.size || left.length === this.#inFolders.size) return undefined;
    const flags = left.map(({ path }) => `--exclude ${shellWord(exactGlob(path))}`);
    return `Or leave out the files that need what is missing: ${flags.join(' ')}`;
  }

  /** Reads an import if need be. Returns the name that its file goes by. */
  #import(imported: ImportDeclaration, importer: FileDeclaration): string {
    const name = imported.path;
    const isSource = this.#sources.has(importer.path);
    // Source looks on disk even for a name that is taken, so that a different file of that name is noticed.
    const path = isSource || !this.#byName.has(name) ? this.#find(name, importer.path) : undefined;
    if (path !== undefined) {
      return this.#read(path, () => (RELATIVE.test(name) ? (this.#nameOf(path, this.#roots) ?? name) : name));
    }
    if (this.#byName.has(name)) return name;
    // Compilers may leave option imports out of a descriptor set.
    if (GOOGLE_FILES.includes(name) || (!isSource && imported.modifier === 'option')) return name;
    const advice = isSource
      ? this.#adviceOn(name, importer.path)
      : 'Build the set with its imports (protoc needs --include_imports), or give their folder with -I.';
    this.#missing.push({ importer, statement: imported, advice });
    return name;
  }

  #find(name: string, importer: string): string | undefined {
    if (RELATIVE.test(name)) return fileUnder(dirname(importer), name);
    const own = [...this.#roots].filter((root) => nameUnder(root, importer));
    for (const root of [...this.#include, ...own, ...this.#roots]) {
      const path = fileUnder(root, name);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  #read(path: string, naming: (imports: readonly ImportDeclaration[]) => string): string {
    const identity = identityOf(path);
    const known = this.#namesByIdentity.get(identity);
    if (known !== undefined) return known;
    const file = parseSource(readText(path), path, path);
    const name = naming(file.imports);
    this.#namesByIdentity.set(identity, name);
    this.#sources.add(path);
    this.add({ ...file, name });
    return name;
  }

  /** A copy of one of Google's files stands for it wherever it lies, or its types would be declared twice. */
  #nameOf(path: string, roots: Iterable<string>): string | undefined {
    const portable = `/${path.replaceAll('\\', '/')}`;
    const googleName = GOOGLE_FILES.find((name) => portable.endsWith(`/${name}`));
    return googleName ?? [...this.#include, ...roots].map((root) => nameUnder(root, path)).find(Boolean);
  }

  /** If a file or its imports are under no root, the nearest folder above it that holds most of those imports. */
  #rootFor(path: string, imports: readonly ImportDeclaration[]): string | undefined {
    const lacking = imports
      .map((each) => each.path)
      .filter((name) => !GOOGLE_FILES.includes(name) && !this.#find(name, path));
    if (lacking.length === 0 && this.#nameOf(path, this.#roots) !== undefined) return undefined;
    const countIn = (root: string) =>
      lacking.filter((name) => name !== nameUnder(root, path) && fileUnder(root, name)).length;
    return ancestorsOf(path).reduce((best, root) => (countIn(root) > countIn(best) ? root : best));
  }

  #adviceOn(name: string, importer: string): string {
    const above = [
      importer,
      ...this.#include,
      ...[...this.#sources].filter((path) => path.endsWith(name)),
    ].flatMap(ancestorsOf);
    const root = above.find((folder) => fileUnder(folder, name));
    if (root !== undefined) return `It is in ${root}: give that folder with -I.`;
    const nearest = suggest(name, [...this.#byName.keys(), ...GOOGLE_FILES]);
    const ways = `Give the folder that holds it with -I, or pass a descriptor set: ${BUILD_A_SET}`;
    return nearest.startsWith(' Did') ? `${nearest.trim()}\n${ways}` : ways;
  }
}

const OUTLINE = ['messages', 'enums', 'services', 'extensions', 'fields', 'values', 'methods'];

/** What source and every compiler's descriptor of one file agree on. They qualify type names differently. */
function outlineOf(file: FileDeclaration): string {
  const keys = [...OUTLINE, 'name', 'number', 'type', 'mapKey', 'oneof', 'input', 'output'];
  return file.package + JSON.stringify(file, keys).replace(/"[\w.]*\./g, '"');
}
