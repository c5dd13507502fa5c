import { statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { findFiles, type CorpusFile } from '../../corpus/files.js';
import type { Corpus } from '../../corpus/corpus.js';
import { exactGlob } from '../../support/exclude.js';
import { remember } from '../../support/remember.js';

/** `.json`, `.json.gz`, or nothing. */
export function extensionOf({ path }: CorpusFile): string {
  return /(?:\.\w+)?(?:\.gz)?$/i.exec(basename(path))?.[0] ?? '';
}

/**
 * Names some of a corpus's files, and no others, by the widest paths that do: a path as it was given, a folder in it,
 * or a glob there. A few other files among many are excluded. So files that are added later are read too.
 */
export function pathsFor(
  corpus: Corpus,
  files: readonly CorpusFile[],
  ignore: readonly string[],
): Pick<Corpus, 'paths' | 'exclude'> {
  const wanted = new Set(files.map(({ path }) => join(path)));
  const listings = new Map<string, CorpusFile[]>();
  const filesAt = (path: string) =>
    remember(listings, path, () => findFiles({ ...corpus, paths: [path] }, ignore).files);
  const isWanted = ({ path }: CorpusFile) => wanted.has(join(path));
  const others = new Map<string, CorpusFile[]>();
  const othersAt = (path: string) =>
    remember(others, path, () => filesAt(path).filter((file) => !isWanted(file)));
  const holdsNoOther = (path: string) => othersAt(path).length === 0;
  const holdsFewOthers = (path: string) => othersAt(path).length * 2 < filesAt(path).length;

  const paths = corpus.paths.flatMap((given) => {
    const stats = statSync(given, { throwIfNoEntry: false });
    if (stats?.isFile()) return wanted.has(join(given)) ? [given] : [];
    const own = filesAt(given).filter(isWanted);
    const waysTo = (file: CorpusFile) => (stats ? pathsDownTo(file, given) : [given]);
    const exact = [...new Set(own.map((file) => waysTo(file).find(holdsNoOther) ?? file.path))];
    const wide =
      own[0] &&
      waysTo(own[0]).find(
        (path) => holdsFewOthers(path) && filesAt(path).length - othersAt(path).length === own.length,
      );
    return wide !== undefined && othersAt(wide).length + 1 < exact.length ? [wide] : exact;
  });
  const excluded = paths.flatMap((path) => (others.get(path) ?? []).map((file) => exactGlob(file.path)));
  return { paths: [...new Set(paths)], ...(excluded.length > 0 && { exclude: excluded }) };
}

function pathsDownTo(file: CorpusFile, top: string): string[] {
  const names = relative(top, file.path).split(sep).slice(0, -1);
  const folders = [top, ...names.map((_, at) => join(top, ...names.slice(0, at + 1)))];
  const extension = extensionOf(file);
  const canBeGlobbed = (folder: string) => extension !== '' && !/[*?[\]{}()!]/.test(folder);
  const globs = folders.filter(canBeGlobbed).map((folder) => join(folder, '**', `*${extension}`));
  // `orders-17.json` gives `orders-*.json`.
  const [start] = /^[A-Za-z]+[_.-]?/.exec(basename(file.path, extension)) ?? [];
  const last = folders.at(-1) as string;
  return [
    ...folders,
    ...globs,
    ...(start && canBeGlobbed(last) ? [join(last, `${start}*${extension}`)] : []),
  ];
}
