// Documents in a corpus that are no damaged messages, but something else altogether.
import { formatOrigin, type Corpus, type Entry, type MessageEntry } from '../../corpus/corpus.js';
import type { CorpusFile } from '../../corpus/files.js';
import { Counter } from '../../profile/counter.js';
import { isObject } from '../../runtime/leaves.js';
import { extendPath } from '../../runtime/paths.js';
import type { Message, Schema } from '../../schema/schema.js';
import { InputError } from '../../support/errors.js';
import { exactGlob } from '../../support/exclude.js';
import { counted, quote, shellWord } from '../../support/words.js';
import { knownAtTop, scoreOf } from './fit.js';
import { Sampler, selected } from './sample.js';

const MOST_EXCLUDES = 5;
const MOST_FITTING_FILES = 20;

/** Refuses a group of files that has such documents, and says how to leave them out. `suspects` are those with faults. */
export async function assertNoStrangers(
  schema: Schema,
  corpus: Corpus,
  files: readonly CorpusFile[],
  suspects: ReadonlySet<CorpusFile>,
  ignoreUnknown = false,
): Promise<void> {
  const type = schema.messages.get(corpus.type ?? '');
  // An envelope may say that it holds another kind, though what it holds fits ours too.
  const mayNameKinds = corpus.select !== undefined && corpus.where === undefined;
  if (!type || corpus.payload !== undefined || !(mayNameKinds || files.some((file) => suspects.has(file))))
    return;
  const counter = new Counter(schema, ignoreUnknown, { contexts: false });
  const sampler = new Sampler(schema);
  const [fitting, misfits]: [MessageEntry[], MessageEntry[]] = [[], []];
  const sound = files.filter((file) => !suspects.has(file)).slice(0, MOST_FITTING_FILES);
  let hasOtherFormats = false;
  for (const file of [...files.filter((each) => suspects.has(each)), ...sound]) {
    const { documents } = await sampler.documents(file, corpus);
    hasOtherFormats ||= documents.length === 0 && sound.includes(file);
    for (const document of documents) {
      const entries = selected(schema, corpus, document).filter((entry) => !('isLeftOut' in entry));
      if (!('value' in document) || entries.length === 0) continue;
      const isOurs = (entry: Entry) =>
        'value' in entry &&
        (scoreOf(schema, type, entry.value) > 0 || counter.count(type, entry.value) === undefined);
      (entries.some(isOurs) ? fitting : misfits).push(document);
    }
  }
  const kindKey = mayNameKinds ? keyThatNames(type, fitting) : undefined;
  const isOtherKind = (each: MessageEntry) =>
    kindKey !== undefined && (at(each, kindKey) ?? type.name) !== type.name;
  const ours = fitting.filter((each) => !isOtherKind(each));
  const strangers = [...misfits, ...fitting.filter(isOtherKind)];
  const [first] = strangers;
  if (!first || (ours.length === 0 && !hasOtherFormats)) return;
  // `--where` reads only documents, so it would leave out all of the other formats.
  const flags =
    (hasOtherFormats ? undefined : telling(ours, strangers, kindKey)) ?? excluding(ours, strangers);
  // With nothing to tell them apart by, one that has a field of ours may be ours from a newer schema.
  if (!flags && knownAtTop(type, selected(schema, corpus, first)) > 0) return;
  const cause =
    causeOf(schema, type, corpus, first) ?? `its ${quote(kindKey ?? '')} is not ${quote(type.name)}`;
  const lead = `${counted(strangers.length, 'document')} ${strangers.length === 1 ? 'holds' : 'hold'} no ${type.fullName}`;
  throw new InputError(
    [
      `${formatOrigin(first.origin)}: ${cause}`,
      `${lead}, but something else. To leave ${strangers.length === 1 ? 'it' : 'them'} out, add: ${flags ?? '--skip-invalid'}`,
    ].join('\n'),
  );
}

function causeOf(schema: Schema, type: Message, corpus: Corpus, document: MessageEntry): string | undefined {
  const [entry] = selected(schema, corpus, document);
  if (!entry || 'isLeftOut' in entry) return undefined;
  return 'error' in entry
    ? entry.error
    : new Counter(schema, false, { contexts: false }).count(type, entry.value);
}

function at({ value }: MessageEntry, key: string): unknown {
  return isObject(value) ? value[key] : undefined;
}

/** A key of the documents that has the type's own name as its value, as Kubernetes's `kind` has. */
function keyThatNames({ name }: Message, documents: readonly MessageEntry[]): string | undefined {
  const entries = documents.flatMap(({ value }) => Object.entries(isObject(value) ? value : {}));
  return entries.find(([, value]) => value === name)?.[0];
}

/** `--where`, for a key with one value in all of ours and others in the rest. That with the most values names a kind. */
function telling(
  ours: readonly MessageEntry[],
  strangers: readonly MessageEntry[],
  kindKey: string | undefined,
): string | undefined {
  const [first] = ours as [MessageEntry];
  const [best] = Object.keys(isObject(first.value) ? first.value : {})
    .map((key) => ({ key, value: at(first, key), others: new Set(strangers.map((each) => at(each, key))) }))
    .filter(
      ({ key, value, others }) =>
        typeof value === 'string' && ours.every((each) => at(each, key) === value) && !others.has(value),
    )
    .filter(({ others }) => [...others].some((other) => other !== undefined))
    .sort(
      (a, b) =>
        Number(b.key === kindKey) - Number(a.key === kindKey) ||
        b.others.size - a.others.size ||
        String(a.value).length - String(b.value).length ||
        a.key.length - b.key.length,
    );
  return best && `--where ${shellWord(`${extendPath('', best.key)}=${String(best.value)}`)}`;
}

function excluding(ours: readonly MessageEntry[], strangers: readonly MessageEntry[]): string | undefined {
  const files = [...new Set(strangers.map(({ origin }) => origin.file))];
  if (files.length > MOST_EXCLUDES || ours.some(({ origin }) => files.includes(origin.file)))
    return undefined;
  return files.map((file) => `--exclude ${shellWord(exactGlob(file))}`).join(' ');
}
