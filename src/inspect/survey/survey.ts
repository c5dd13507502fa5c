import { dirname } from 'node:path';
import { findFiles, type CorpusFile } from '../../corpus/files.js';
import type { Corpus } from '../../corpus/corpus.js';
import { findMessage } from '../../schema/lookup.js';
import type { Schema } from '../../schema/schema.js';
import { leafOf } from '../../schema/traits.js';
import { InputError, UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { counted, listed, shellWord } from '../../support/words.js';
import { findEventTypes } from './event-types.js';
import { groupFiles, suitable, type Group } from './groups.js';
import { Guesser, type FittedGuess } from './guesses.js';
import { extensionOf, pathsFor } from './paths.js';

// After this many files of one extension in one folder, the next is first tried as the last one was read.
const SEARCHES_PER_FOLDER = 8;
// After this many files of one extension have fitted nothing, no format is guessed for the rest.
const TRIES_PER_EXTENSION = 8;
const MOST_RIVALS = 12;

/** A part of a corpus, with the settings that read it. */
export interface Surveyed {
  readonly corpus: Corpus;
  readonly files: number;
}

/**
 * Finds the root type, the format and the `--select` of each file from its first messages, and gives one corpus
 * for each way of reading. Its `type` may list several root types, with commas. It throws where the data cannot choose.
 */
export async function survey(
  schema: Schema,
  { type: typeNames, ...given }: Corpus,
  ignore: readonly string[],
): Promise<Surveyed[]> {
  const named = [...new Set(typeNames?.split(',').map((name) => findMessage(schema, name.trim())))];
  // A type such as `Struct` would fit all JSON.
  const types = named.length > 0 ? named : [...schema.messages.values()].filter((type) => !leafOf(type));
  // With a format, files are listed whatever their extension.
  const { files } = findFiles({ ...given, format: given.format ?? 'json' }, ignore);
  if (files.length === 0)
    throw new InputError(`${listed(given.paths)}: the corpus is empty: it has no files.`);
  if (files.some(({ size }) => size === undefined))
    throw new UsageError(
      'init cannot read stdin or a pipe, as the config must name the corpus. Save it to a file.',
    );

  const fitted = await fitFiles(new Guesser(schema, given, types, named.length > 0), files);
  const groups = groupFiles(fitted);
  assertDecided(groups);
  const only = named.length === 1 ? named[0]?.fullName : undefined;
  if (groups.length === 0) {
    // Reading it says what is wrong, and where.
    if (only !== undefined) return [{ corpus: { ...given, type: only }, files: files.length }];
    throw new InputError(
      `${listed(given.paths)}: no message of the schema fits the data. Check --schema, or give --type to see what does not fit.`,
    );
  }

  const isRead = (file: CorpusFile) =>
    (file.format ?? given.format ?? given.decoder) !== undefined || given.paths.includes(file.path);
  const hasFitted = new Set(groups.flatMap((group) => group.files.map(extensionOf)));
  for (const [file, guesses] of fitted) {
    // It may be empty, or damaged. It is read as its like are, so that it is never left out in silence.
    if (guesses.length === 0 && (isRead(file) || hasFitted.has(extensionOf(file))))
      likeliestGroup(file, groups).files.push(file);
  }

  const surveyed: Surveyed[] = [];
  for (const { guess, files: own } of groups) {
    const settings = { ...given, select: undefined, ...guess, type: guess.type ?? only };
    const corpus = { ...settings, paths: pathsFor(settings, own, ignore) };
    const eventTypes = corpus.type === undefined ? await findEventTypes(schema, corpus, types, ignore) : {};
    surveyed.push({
      corpus: Object.keys(eventTypes).length > 0 ? { ...corpus, eventTypes } : corpus,
      files: own.length,
    });
  }
  return surveyed;
}

async function fitFiles(guesser: Guesser, files: readonly CorpusFile[]) {
  const fitted = new Map<CorpusFile, FittedGuess[]>();
  const neighbours = new Map<string, { searches: number; last: FittedGuess[] }>();
  const failures = new Map<string, number>();
  for (const file of files) {
    const extension = extensionOf(file);
    const failed = failures.get(extension) ?? 0;
    const near = remember(neighbours, `${dirname(file.path)}/*${extension}`, () => ({
      searches: 0,
      last: [],
    }));
    let found: FittedGuess[] = [];
    if (near.searches >= SEARCHES_PER_FOLDER) {
      for (const { guess } of near.last) found.push(...(await guesser.tryOn(file, guess)));
      found = found.filter(({ score }) => score > 0);
    }
    if (!suitable(found).some(({ faults }) => faults === 0)) {
      found = await guesser.search(file, failed < TRIES_PER_EXTENSION);
      near.searches++;
      near.last = found;
    }
    failures.set(extension, found.length > 0 ? -Infinity : failed + 1);
    fitted.set(file, found);
  }
  return fitted;
}

function likeliestGroup(file: CorpusFile, groups: readonly Group[]): Group {
  const isAlike = (other: CorpusFile) => extensionOf(other) === extensionOf(file);
  const isBeside = (other: CorpusFile) => isAlike(other) && dirname(other.path) === dirname(file.path);
  const having = (test: typeof isAlike) => groups.find(({ files }) => files.some(test));
  return having(isBeside) ?? having(isAlike) ?? (groups[0] as Group);
}

function assertDecided(groups: readonly Group[]): void {
  const undecided = groups.filter(({ rivals }) => rivals.length > 0);
  if (undecided.length === 0) return;
  const lines = undecided.flatMap(({ guess, rivals, files }) => [
    `${listed(
      files.map(({ path }) => path),
      1,
    )} ${files.length === 1 ? 'fits' : 'fit'} each of:`,
    ...[guess, ...rivals.slice(0, MOST_RIVALS)].map(
      ({ type, select }) => `  --type ${type}${select === undefined ? '' : ` --select ${shellWord(select)}`}`,
    ),
    ...(rivals.length > MOST_RIVALS ? [`  and ${counted(rivals.length - MOST_RIVALS, 'other')}`] : []),
  ]);
  const all = [...new Set(groups.flatMap(({ guess }) => guess.type ?? []))];
  const advice =
    all.length > 1
      ? `The corpus has ${counted(all.length, 'root type')}. Name one of each, with commas: --type ${all.join(',')}`
      : 'Run init again with one of them.';
  throw new UsageError(['Several root types fit equally well.', ...lines, advice].join('\n'));
}
