import { statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { findFiles, type CorpusFile } from '../../corpus/files.js';
import type { Corpus } from '../../corpus/corpus.js';
import { remember } from '../../support/remember.js';

/** `.json`, `.json.gz`, or nothing. */
export function extensionOf({ path }: CorpusFile): string {
  return /(?:\.\w+)?(?:\.gz)?$/i.exec(basename(path))?.[0] ?? '';
}

/**
 * Names some of a corpus's files, and no others, by the widest paths that do: a path as it was given, a folder
 * in it, the files of one extension there, or else each file. So files that are added later are read too.
 */
export function pathsFor(corpus: Corpus, files: readonly CorpusFile[], ignore: readonly string[]): string[] {
  const wanted = new Set(files.map(({ path }) => join(path)));
  const listings = new Map<string, CorpusFile[]>();
  const filesAt = (path: string) =>
    remember(listings, path, () => findFiles({ ...corpus, paths: [path] }, ignore).files);
  const verdicts = new Map<string, boolean>();
  const isWanted = ({ path }: CorpusFile) => wanted.has(join(path));
  const holdsNoOther = (path: string) => remember(verdicts, path, () => filesAt(path).every(isWanted));

  const paths = corpus.paths.flatMap((given) => {
    const stats = statSync(given, { throwIfNoEntry: false });
    if (stats?.isFile()) return wanted.has(join(given)) ? [given] : [];
    return filesAt(given)
      .filter(isWanted)
      .map((file) => (stats ? pathsDownTo(file, given) : [given]).find(holdsNoOther) ?? file.path);
  });
  return [...new Set(paths)];
}

function pathsDownTo(file: CorpusFile, top: string): string[] {
  const names = relative(top, file.path).split(sep).slice(0, -1);
  const folders = [top, ...names.map((_, at) => join(top, ...names.slice(0, at + 1)))];
  const extension = extensionOf(file);
  const canBeGlobbed = (folder: string) => extension !== '' && !/[*?[\]{}()!]/.test(folder);
  const globs = folders.filter(canBeGlobbed).map((folder) => join(folder, '**', `*${extension}`));
  return [...folders, ...globs];
}
