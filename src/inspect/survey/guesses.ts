import type { Batch } from '../../corpus/batch.js';
import type { CorpusFile } from '../../corpus/files.js';
import type { Corpus, Entry, FormatName } from '../../corpus/corpus.js';
import { unwrapper } from '../../corpus/select.js';
import { enclosedIn } from '../../profile/envelopes.js';
import { isObject } from '../../runtime/leaves.js';
import { formatPath } from '../../runtime/paths.js';
import type { Message, Schema } from '../../schema/schema.js';
import { fitOf, shortlister, type Fit } from './fit.js';
import { Sampler } from './sample.js';

/** One way to read a file. It has a `format` only if the file's extension does not tell it. */
export type Guess = Pick<Corpus, 'format' | 'select' | 'type'>;

export interface FittedGuess extends Fit {
  readonly guess: Guess;
}

// JSON is also YAML, and so is much text format, so the stricter format comes first.
const OTHER_FORMATS: readonly FormatName[] = [
  'jsonl',
  'json',
  'tagmap',
  'indexed',
  'text',
  'yaml',
  'binary',
  'delimited',
];
const BY_NUMBER: readonly unknown[] = ['binary', 'delimited', 'tagmap', 'indexed'] satisfies FormatName[];
const NEED_A_TYPE = [...BY_NUMBER, 'text'];
// A format that reads a file this much better than it fails is the file's format.
const SCORE_PER_FAULT = 4;
const MOST_SELECTS = 200;
// Some small part of a large document fits some message of a large schema by chance.
const LEAST_SHARE = 0.05;
// More than any message inside an event can score.
const EVENT_SCORE = 1e9;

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
      if (own.includes(format) && !BY_NUMBER.includes(format ?? file.format)) weak = fitted;
    }
    return weak;
  }

  /** How one guess fits a file. */
  async tryOn(file: CorpusFile, guess: Guess): Promise<FittedGuess[]> {
    const corpus = { ...this.given, select: undefined, ...guess };
    const batch = await this.#sampler.firstBatch(file, corpus);
    const type = this.schema.messages.get(guess.type ?? '');
    if (!batch || !type) return [];
    return [{ guess, ...fitOf(this.schema, type, await this.#sampler.entries(batch, corpus)) }];
  }

  async #inFormat(file: CorpusFile, format: FormatName | undefined): Promise<FittedGuess[]> {
    const corpus = { ...this.given, format, select: undefined };
    const areEvents = (format ?? file.format) === 'cloudevents';
    const batch = await this.#sampler.firstBatch(file, areEvents ? { ...corpus, format: 'json' } : corpus);
    if (!batch || batch.format === 'profile') return [];
    if (!NEED_A_TYPE.includes(batch.format)) {
      return this.#inDocuments(await this.#sampler.entries(batch, corpus), format, batch);
    }
    const fitted: FittedGuess[] = [];
    for (const type of this.#shortlist(await this.#sampler.outlines(batch))) {
      const entries = await this.#sampler.entries(batch, { paths: [], type: type.fullName });
      fitted.push({ guess: { format, type: type.fullName }, ...fitOf(this.schema, type, entries) });
    }
    return fitted;
  }

  #inDocuments(documents: readonly Entry[], format: FormatName | undefined, batch: Batch): FittedGuess[] {
    const at = (select: string | undefined): FittedGuess[] => {
      const entries = select === undefined ? documents : this.#selected(documents, select);
      // Each event names its own type.
      if (batch.format.startsWith('json') && entries.some(isEvent))
        return [{ guess: { format: 'cloudevents', select }, score: EVENT_SCORE, faults: 0 }];
      return this.#shortlist(entries).map((type) => ({
        guess: { format, select, type: type.fullName },
        ...fitOf(this.schema, type, entries),
      }));
    };
    if (batch.format === 'sql') return at(undefined);
    const whole = at(this.given.select);
    if (this.given.select !== undefined || whole.some(({ faults }) => faults === 0)) return whole;
    const enclosed = documents.flatMap((entry) => ('value' in entry ? enclosedIn(entry.value) : []));
    const selects = [...new Set(enclosed.map(({ steps }) => formatPath(steps)))].slice(0, MOST_SELECTS);
    const least = this.areTypesNamed ? 0 : LEAST_SHARE * keysIn(documents);
    return [...whole, ...selects.flatMap(at).filter(({ score }) => score >= least)];
  }

  #selected(documents: readonly Entry[], select: string): Entry[] {
    const corpus = { paths: [], select };
    const unwrap = unwrapper({ schema: this.schema, corpus, type: undefined, parseJson: JSON.parse });
    return documents.flatMap((entry) => ('value' in entry ? unwrap(entry.value, entry.origin) : entry));
  }
}

/** YAML is slow to read, so it is tried only where the extension tells nothing. */
function otherFormats({ format: own }: CorpusFile): FormatName[] {
  return OTHER_FORMATS.filter((format) => format !== own && (format !== 'yaml' || own === undefined));
}

/** At any depth. */
function keysIn(documents: readonly Entry[]): number {
  const stack = documents.map((entry) => ('value' in entry ? entry.value : undefined));
  let keys = 0;
  while (stack.length > 0) {
    const value = stack.pop();
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) keys += Object.keys(value).length;
    for (const inner of Object.values(value)) stack.push(inner);
  }
  return keys;
}

function isEvent(entry: Entry): boolean {
  return 'value' in entry && isObject(entry.value) && entry.value.specversion === '1.0';
}
