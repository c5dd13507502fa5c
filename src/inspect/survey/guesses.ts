import type { Batch } from '../../corpus/batch.js';
import type { CorpusFile } from '../../corpus/files.js';
import { formatOrigin, PAYLOADS, type Corpus, type Entry, type FormatName } from '../../corpus/corpus.js';
import { loadFormat, type ReaderName } from '../../corpus/load.js';
import { encodedIn, enclosedIn } from '../../profile/envelopes.js';
import { isObject } from '../../runtime/leaves.js';
import type { Message, Schema } from '../../schema/schema.js';
import { printable } from '../../support/words.js';
import { fitOf, knownAtTop, scoreOf, shortlister, type Fit } from './fit.js';
import { Sampler, selected } from './sample.js';

/** One way to read a file. It has a `format` only if the file's extension does not tell it. */
export type Guess = Pick<Corpus, 'format' | 'payload' | 'select' | 'type'>;

export interface FittedGuess extends Fit {
  readonly guess: Guess;
  /** Whether its fields go by numbers, which match by chance far more often than names. */
  readonly isByNumber: boolean;
}

// JSON is also YAML, and so is much text format, and hex is also base64. So the stricter format comes first.
const OTHER_FORMATS: readonly FormatName[] = [
  ...(['jsonl', 'json', 'tagmap', 'indexed', 'text', 'yaml', 'hex', 'base64'] as const),
  ...(['grpc', 'prefixed', 'binary', 'delimited'] as const),
];
const BY_NAME: readonly ReaderName[] = [
  'json',
  'jsonl',
  'yaml',
  'sql',
  'xml',
  'cloudevents',
  'decoder',
  'text',
];
// A format that reads a file this much better than it fails is the file's format.
const SCORE_PER_FAULT = 4;
const MOST_SELECTS = 200;
// Some small part of a large document fits some message of a large schema by chance.
const LEAST_SHARE = 0.05;
// A name and a namespace are in all sorts of documents. A message with this many known keys is no chance.
const SURE_SCORE = 5;
// More than any message inside an event can score.
const EVENT_FIT = { score: 1e9, faults: 0, isWhole: true, isByNumber: false };

/** Tries formats, `--select` paths and root types on the start of a file. What `given` sets is not guessed. */
export class Guesser {
  readonly #sampler: Sampler;
  readonly #shortlist: ReturnType<typeof shortlister>;

  constructor(
    private readonly schema: Schema,
    private readonly given: Corpus,
    types: readonly Message[],
    private readonly areTypesNamed: boolean,
  ) {
    this.#sampler = new Sampler(schema);
    this.#shortlist = shortlister(types);
  }

  /** Every guess that explains more of the file than it leaves unknown. Other formats than its own are slow to try. */
  async search(file: CorpusFile, inOtherFormats: boolean): Promise<FittedGuess[]> {
    const isGiven = this.given.format !== undefined || this.given.decoder !== undefined;
    const own = isGiven || file.format !== undefined ? [this.given.format] : [];
    const others = isGiven || !inOtherFormats ? [] : otherFormats(file);
    let weak: FittedGuess[] = [];
    for (const format of [...own, ...others]) {
      const fitted = (await this.#inFormat(file, format)).filter(({ score }) => score > 0);
      if (fitted.some(({ score, faults }) => score > faults * SCORE_PER_FAULT)) return fitted;
      // Field numbers match by chance. Names, in a format that is not itself a guess, do not.
      if (own.includes(format)) weak = fitted.filter(({ isByNumber }) => !isByNumber);
    }
    return weak;
  }

  /** How one guess fits a file. */
  async tryOn(file: CorpusFile, known: FittedGuess): Promise<FittedGuess[]> {
    const corpus = { ...this.given, ...known.guess };
    const batch = await this.#sampler.firstBatch(file, corpus);
    const type = this.schema.messages.get(corpus.type ?? '');
    if (!batch || !type) return [];
    return [{ ...known, ...fitOf(this.schema, type, await this.#sampler.entries(batch, corpus)) }];
  }

  /** The guesses by which a string in a file's documents is base64 of a message, the best first. */
  async encoded(file: CorpusFile): Promise<FittedGuess[]> {
    const { batch, documents } = await this.#sampler.documents(file, {
      ...this.given,
      format: this.given.format ?? file.format ?? 'json',
    });
    const selects = new Set(documents.flatMap((entry) => ('value' in entry ? encodedIn(entry.value) : [])));
    const fitted: FittedGuess[] = [];
    for (const select of batch ? [...selects].slice(0, MOST_SELECTS) : [])
      for (const payload of PAYLOADS)
        fitted.push(...(await this.#byType(batch as Batch, { select, payload }, true)));
    return fitted.filter(({ score, isWhole }) => isWhole && score > 1).sort((a, b) => b.score - a.score);
  }

  /** Why a file cannot be read, whatever its root type. Nothing if most of it can. */
  async whyUnread(file: CorpusFile): Promise<string | undefined> {
    const format = this.given.format ?? ((await this.#sampler.startsAsFrame(file)) ? 'grpc' : undefined);
    const corpus = { ...this.given, format };
    if ((format ?? file.format ?? corpus.decoder) === undefined) return undefined;
    const entries = await this.#sampler.firstOutlines(file, corpus);
    const errors = entries.filter((entry) => 'error' in entry);
    const [first] = errors;
    if (first && errors.length * 2 >= entries.length) return `${formatOrigin(first.origin)}: ${first.error}`;
    if (entries.length === 0) return `${printable(file.path)}: it holds no messages.`;
    const isLeftOut = entries.every((entry) => 'isLeftOut' in entry);
    return isLeftOut ? `${printable(file.path)}: --where leaves out each of its first documents.` : undefined;
  }

  async #inFormat(file: CorpusFile, format: FormatName | undefined): Promise<FittedGuess[]> {
    const { select, payload, decoder } = this.given;
    const areEvents = (format ?? file.format) === 'cloudevents';
    const batch = await this.#sampler.firstBatch(file, {
      ...this.given,
      format: areEvents ? 'json' : format,
    });
    if (!batch || batch.format === 'profile') return [];
    const { selects, hasPayloads } = loadFormat(batch.format);
    if ((select ?? this.given.where) !== undefined && !selects) return [];
    if (payload !== undefined)
      return select !== undefined || hasPayloads ? this.#byType(batch, { format, select, payload }) : [];
    if (BY_NAME.includes(batch.format) && batch.format !== 'text') {
      const { documents } = await this.#sampler.documents(file, {
        ...this.given,
        format: areEvents ? 'json' : format,
      });
      const fitted = this.#inDocuments(documents, format, batch);
      if (decoder === undefined || fitted.some(({ score }) => score > 0)) return fitted;
    }
    // A lone message with a header is rare, and frames have a format of their own.
    const payloads = !hasPayloads
      ? []
      : batch.format === 'binary' || batch.format === 'grpc'
        ? ['confluent' as const]
        : (['grpc', 'confluent'] as const);
    for (const each of [undefined, ...payloads]) {
      const fitted = await this.#byType(batch, { format, payload: each });
      if (fitted.some(({ score }) => score > 0)) return fitted;
    }
    return [];
  }

  /** For what cannot be read without its root type. `isLenient` passes over documents that have no such message. */
  async #byType(batch: Batch, guess: Guess, isLenient = false): Promise<FittedGuess[]> {
    const corpus = { ...this.given, ...guess, paths: [] };
    const isByNumber =
      guess.payload !== undefined || batch.format === 'decoder' || !BY_NAME.includes(batch.format);
    const fitted: FittedGuess[] = [];
    for (const type of this.#shortlist(await this.#sampler.outlines(batch, corpus))) {
      const entries = await this.#sampler.entries(batch, { ...corpus, type: type.fullName });
      // Each zero in the header of a damaged capture reads as a length, and so as an empty message.
      if (
        guess.format === 'delimited' &&
        !this.given.format &&
        entries.filter(isEmpty).length * 2 > entries.length
      )
        continue;
      const read = isLenient ? entries.filter((entry) => !('error' in entry)) : entries;
      const fit = fitOf(this.schema, type, read);
      const faults = fit.faults + entries.length - read.length;
      fitted.push({ guess: { ...guess, type: type.fullName }, isByNumber, ...fit, faults });
    }
    return fitted;
  }

  #inDocuments(documents: readonly Entry[], format: FormatName | undefined, batch: Batch): FittedGuess[] {
    const { schema, given } = this;
    const foundAt = (select: string | undefined) =>
      documents.map((each) => selected(schema, { ...given, select }, each));
    const at = (select: string | undefined): FittedGuess[] => {
      const entries = foundAt(select).flat();
      // Each event names its own type.
      if (batch.format.startsWith('json') && entries.some(isEvent))
        return [{ guess: { format: 'cloudevents', select }, ...EVENT_FIT }];
      return this.#shortlist(entries).map((type) => ({
        guess: { format, select, type: type.fullName },
        isByNumber: false,
        ...fitOf(schema, type, entries),
      }));
    };
    if (batch.format === 'sql') return at(undefined);
    const whole = at(given.select);
    if (given.select !== undefined || whole.some(({ faults }) => faults === 0)) return whole;

    const enclosed = documents.flatMap((entry) => ('value' in entry ? enclosedIn(entry.value) : []));
    const inner = [...new Set(enclosed.map(({ path }) => path))].slice(0, MOST_SELECTS).flatMap(at);
    const sizes = documents.map(keysIn);
    return [...whole, ...inner].flatMap((fitted) => {
      const { select, type: name } = fitted.guess;
      const type = schema.messages.get(name ?? '');
      if (!type || (fitted.score === 0 && select === undefined)) return fitted;
      // Of two places, the message is in the one that accounts for more of the documents that have it.
      const scores = foundAt(select).map((each) => fitScore(schema, type, each));
      if (sum(scores) === 0) return [];
      const having = sizes.filter((_, index) => scores[index] !== 0);
      const share =
        select === undefined ? knownAtTop(type, documents) : Math.min(1, sum(scores) / sum(having));
      if (share < LEAST_SHARE && !this.areTypesNamed) return [];
      const sureness = Math.min(1, sum(scores) / having.length / SURE_SCORE) ** 2;
      return { ...fitted, score: sum(scores) * share * sureness };
    });
  }
}

function fitScore(schema: Schema, type: Message, entries: readonly Entry[]): number {
  return sum(
    entries.map((entry) => ('value' in entry ? Math.max(0, scoreOf(schema, type, entry.value)) : 0)),
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** YAML is slow to read, so it is tried only where the extension tells nothing. */
function otherFormats({ format: own }: CorpusFile): FormatName[] {
  return OTHER_FORMATS.filter((format) => format !== own && (format !== 'yaml' || own === undefined));
}

/** At any depth. */
function keysIn(document: Entry): number {
  const stack = ['value' in document ? document.value : undefined];
  let keys = 0;
  while (stack.length > 0) {
    const value = stack.pop();
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) keys += Object.keys(value).length;
    for (const inner of Object.values(value)) stack.push(inner);
  }
  return keys;
}

function isEmpty(entry: Entry): boolean {
  return 'value' in entry && isObject(entry.value) && Object.keys(entry.value).length === 0;
}

function isEvent(entry: Entry): boolean {
  return 'value' in entry && isObject(entry.value) && entry.value.specversion === '1.0';
}
