import type { Batch } from '../../corpus/batch.js';
import type { CorpusFile } from '../../corpus/files.js';
import type { Corpus, Entry } from '../../corpus/corpus.js';
import { withFaults } from '../../corpus/decode.js';
import { loadFormat } from '../../corpus/load.js';
import { createDecoder, readBatches } from '../../corpus/read.js';
import { NO_ROOT_TYPE } from '../../corpus/root-type.js';
import { unwrapper } from '../../corpus/select.js';
import { readChunks } from '../../corpus/source.js';
import { increase } from '../../profile/counts.js';
import { schemaFromSources } from '../../schema/load.js';
import type { Schema } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';

const MOST_MESSAGES = 100;
// A file may start with a long run of another kind of document. So it is read on, for documents with other keys.
const MOST_WORK = 2 * 2 ** 20;
const MOST_OF_A_KIND = 20;
const MOST_DOCUMENTS = 300;

/** Reads the first messages of files, in as many ways as it is asked to. */
export class Sampler {
  readonly #decoders = new Map<string, ReturnType<typeof createDecoder>>();
  #blank: Sampler | undefined;

  constructor(private readonly schema: Schema) {}

  /** Undefined for an empty file. */
  async firstBatch(file: CorpusFile, corpus: Corpus): Promise<Batch | undefined> {
    for await (const batch of readBatches(file, corpus, { onBytes: () => undefined })) return batch;
    return undefined;
  }

  async entries(batch: Batch, corpus: Corpus): Promise<Entry[]> {
    const entries: Entry[] = [];
    for await (const entry of await this.#decoded(batch, corpus))
      if (entries.push(entry) === MOST_MESSAGES) break;
    return entries;
  }

  /** Some of a file's first documents as they are, before `--select`. None unless it has such. */
  async documents(file: CorpusFile, given: Corpus): Promise<{ batch?: Batch; documents: Entry[] }> {
    const documents: Entry[] = [];
    const kinds = new Map<string, number>();
    let [first, work]: [Batch | undefined, number] = [undefined, 0];
    const corpus = { paths: [], decoder: given.decoder, sqlParser: given.sqlParser };
    try {
      for await (const batch of readBatches(file, given, { onBytes: () => undefined })) {
        if (!hasDocuments(batch)) break;
        for await (const document of await this.#decoded(batch, corpus)) {
          if (this.#isLeftOut(document, given)) continue;
          first ??= batch;
          const kind = 'value' in document ? Object.keys(document.value ?? {}).join() : '';
          increase(kinds, kind, 1);
          if (documents.length < MOST_MESSAGES || (kinds.get(kind) ?? 0) <= MOST_OF_A_KIND)
            documents.push(document);
          if (documents.length === MOST_DOCUMENTS) return { batch: first, documents };
        }
        if (first && ((work += batch.work) >= MOST_WORK || !documents.some((each) => 'value' in each))) break;
      }
    } catch (error) {
      // A user's decoder may give bytes, which are no documents.
      if ((error as Error).message !== NO_ROOT_TYPE) throw error;
    }
    return { batch: first, documents };
  }

  /** Without `--select`, a condition on the items of a list keeps the whole document. */
  #isLeftOut(document: Entry, { where }: Corpus): boolean {
    return (
      where !== undefined &&
      selected(this.schema, { paths: [], where }, document).some((entry) => 'isLeftOut' in entry)
    );
  }

  async #decoded(batch: Batch, corpus: Corpus) {
    const decode = remember(this.#decoders, JSON.stringify({ ...corpus, paths: [] }), () =>
      createDecoder(this.schema, corpus),
    );
    return decode(batch);
  }

  /** No message starts with a zero, and gRPC's header does, or with the flag for gzip and then a zero. */
  async startsAsFrame(file: CorpusFile): Promise<boolean> {
    for await (const [first, second] of readChunks(file, { onBytes: () => undefined }))
      return first === 0 || (first === 1 && second === 0);
    return false;
  }

  /** The outlines in a file's first two batches. Damage may have one to itself. */
  async firstOutlines(file: CorpusFile, corpus: Corpus): Promise<Entry[]> {
    const batches: Entry[][] = [];
    for await (const batch of readBatches(file, corpus, { onBytes: () => undefined }))
      if (batches.push(await this.outlines(batch, corpus)) === 2) break;
    return batches
      .flat()
      .map((entry) => ('error' in entry ? { ...entry, error: entry.error.replace(/^Blank: /, '') } : entry));
  }

  /** Reads a format that needs a root type as a message with no fields, which shows the keys at its top. */
  outlines(batch: Batch, corpus: Corpus): Promise<Entry[]> {
    this.#blank ??= new Sampler(schemaFromSources({ 'blank.proto': 'syntax = "proto3"; message Blank {}' }));
    return this.#blank.entries(batch, { ...corpus, type: 'Blank' });
  }
}

function hasDocuments({ format }: Batch): boolean {
  return (
    format === 'sql' || format === 'xml' || (format !== 'cloudevents' && Boolean(loadFormat(format).selects))
  );
}

/** What `--select` and `--where` make of one document. */
export function selected(schema: Schema, { select, where }: Corpus, document: Entry): Entry[] {
  if (!('value' in document) || (select ?? where) === undefined) return [document];
  const unwrap = unwrapper({
    schema,
    corpus: { paths: [], select, where },
    type: undefined,
    parseJson: withFaults(JSON.parse),
  });
  return unwrap(document.value, document.origin).slice(0, MOST_MESSAGES);
}
