import { dirname } from 'node:path';
import { findFiles, type CorpusFile } from '../../corpus/files.js';
import type { Corpus } from '../../corpus/corpus.js';
import type { ReadOptions } from '../../profile/run/reading.js';
import { findMessage } from '../../schema/lookup.js';
import type { Message, Schema } from '../../schema/schema.js';
import { leafOf } from '../../schema/traits.js';
import { InputError, UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { counted, listed, printable, shellWord } from '../../support/words.js';
import { findEventTypes } from './event-types.js';
import { areAlike, groupFiles, suitable, type Group } from './groups.js';
import { Guesser, type FittedGuess } from './guesses.js';
import { extensionOf, pathsFor } from './paths.js';
import { assertNoStrangers } from './strangers.js';

// After this many files of one extension in one folder, the next is first tried as the last one was read.
const SEARCHES_PER_FOLDER = 8;
// After this many files of one extension have fitted nothing, no format is guessed for the rest.
const TRIES_PER_EXTENSION = 8;
const MOST_RIVALS = 12;
const MOST_CAUSES = 3;

/** Some files of a corpus, with the settings that read them. The paths are still those of the whole. */
export interface Surveyed {
  readonly corpus: Corpus;
  readonly files: readonly CorpusFile[];
}

/**
 * Finds the root type, the format and the `--select` of each file from its first messages, and gives one corpus
 * for each way of reading. Its `type` may list several root types, with commas. It throws where the data cannot choose.
 */
export async function survey(
  schema: Schema,
  { type: typeNames, ...given }: Corpus,
  { ignore = [], skipInvalid, maxSkipped, ignoreUnknown }: ReadOptions,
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

  const areTypesNamed = named.length > 0;
  const guesser = new Guesser(schema, given, types, areTypesNamed);
  const fitted = await fitFiles(guesser, files);
  const groups = groupFiles(fitted, { areTypesNamed, isPart: (type, known) => isPart(schema, type, known) });
  const fitsOf = (file: CorpusFile, { guess }: Group) =>
    fitted.get(file)?.find((each) => JSON.stringify(each.guess) === JSON.stringify(guess));
  const [main] = groups;
  if (
    (given.payload === undefined || given.select === undefined) &&
    !main?.files.some((file) => fitsOf(file, main)?.isWhole)
  )
    await assertNotEncoded(guesser, main?.files[0] ?? (files[0] as CorpusFile));
  assertDecided(groups);
  const only = named.length === 1 ? named[0]?.fullName : undefined;
  if (groups.length === 0) {
    // Reading it says what is wrong, and where.
    if (only !== undefined) return [{ corpus: { ...given, type: only }, files }];
    throw new InputError(await whyNothingFits(guesser, given, files));
  }

  const isRead = (file: CorpusFile) =>
    (file.format ?? given.format ?? given.decoder) !== undefined || given.paths.includes(file.path);
  const hasFitted = new Set(groups.flatMap((group) => group.files.map(extensionOf)));
  const grouped = new Set(groups.flatMap((group) => group.files));
  // It may be empty, damaged or a stranger. It is read as its like are, so that it is never left out in silence.
  for (const file of files.filter(
    (each) => !grouped.has(each) && (isRead(each) || hasFitted.has(extensionOf(each))),
  ))
    likeliestGroup(file, groups).files.push(file);

  const surveyed: Surveyed[] = [];
  for (const group of groups) {
    const settings = { ...given, ...group.guess, type: group.guess.type ?? only };
    const suspects = new Set(group.files.filter((file) => fitsOf(file, group)?.faults !== 0));
    if (!skipInvalid && maxSkipped === undefined)
      await assertNoStrangers(schema, settings, group.files, suspects, ignoreUnknown);
    const eventTypes =
      settings.type === undefined
        ? await findEventTypes(
            schema,
            { ...settings, ...pathsFor(settings, group.files, ignore) },
            types,
            ignore,
          )
        : {};
    surveyed.push({
      corpus: Object.keys(eventTypes).length > 0 ? { ...settings, eventTypes } : settings,
      files: group.files,
    });
  }
  return surveyed;
}

/** The schema is in doubt only if some file can be read, or was not tried. */
async function whyNothingFits(
  guesser: Guesser,
  { paths }: Corpus,
  files: readonly CorpusFile[],
): Promise<string> {
  const causes: string[] = [];
  for (const file of files.slice(0, MOST_CAUSES)) {
    const cause = await guesser.whyUnread(file);
    if (cause !== undefined) causes.push(cause);
  }
  const doubt = `${listed(paths)}: no message of the schema fits the data. Check --schema, or give --type to see what does not fit.`;
  return (causes.length === files.length ? causes : [doubt, ...causes]).join('\n');
}

/** An envelope may hold several things, so the user is to say that this one is meant. */
async function assertNotEncoded(guesser: Guesser, file: CorpusFile): Promise<void> {
  const [best, next] = await guesser.encoded(file);
  if (!best) return;
  const { select = '', payload, type } = best.guess;
  const flags = `${file.format ? '' : '--format json '}--select ${shellWord(select)} --payload ${payload}`;
  const rest = best.faults > 0 ? ' --skip-invalid' : '';
  const why = rest && '\nSome of them hold something else. To pick yours more exactly, use --where.';
  const what = next?.score === best.score ? 'messages' : `${type} messages`;
  throw new UsageError(
    `${printable(file.path)}: its documents are envelopes, with ${what} in base64. To read those, add: ${flags}${rest}${why}`,
  );
}

function isPart(schema: Schema, name: string, groups: readonly Group[]): boolean {
  const reached = new Set(groups.flatMap(({ guess }) => schema.messages.get(guess.type ?? '') ?? []));
  for (const { fields } of reached)
    for (const { type } of fields) if (type.kind === 'message') reached.add(type);
  return reached.has(schema.messages.get(name) as Message);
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
      for (const known of near.last) found.push(...(await guesser.tryOn(file, known)));
      found = found.filter(({ score }) => score > 0);
    }
    if (!suitable(found).some(({ faults }) => faults === 0)) {
      found = await guesser.search(file, failed < TRIES_PER_EXTENSION);
      near.searches++;
      // Those that tie with the best, which other files may yet tell apart.
      if (found.length > 0) near.last = suitable(found).filter(isTelling);
    }
    failures.set(extension, found.length > 0 ? -Infinity : failed + 1);
    fitted.set(file, found);
  }
  return fitted;
}

/** A small part of a document fits in the next file too, and would hide the message beside it. */
function isTelling({ guess, score }: FittedGuess): boolean {
  return guess.select === undefined || score >= 1;
}

function likeliestGroup(file: CorpusFile, groups: readonly Group[]): Group {
  const isAlike = (other: CorpusFile) => extensionOf(other) === extensionOf(file);
  const isBeside = (other: CorpusFile) => areAlike(file, other);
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
