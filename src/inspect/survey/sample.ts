import type { Batch } from '../../corpus/batch.js';
import type { CorpusFile } from '../../corpus/files.js';
import type { Corpus, Entry } from '../../corpus/corpus.js';
import { withFaults } from '../../corpus/decode.js';
import { loadFormat } from '../../corpus/load.js';
import { createDecoder, readBatches } from '../../corpus/read.js';
import { NO_ROOT_TYPE } from '../../corpus/root-type.js';
import { unwrapper } from '../../corpus/select.js';
import { schemaFromSources } from '../../schema/load.js';
import type { Schema } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';

const MOST_MESSAGES = 100;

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
    const decode = remember(this.#decoders, JSON.stringify({ ...corpus, paths: [] }), () =>
      createDecoder(this.schema, corpus),
    );
    const entries: Entry[] = [];
    for await (const entry of await decode(batch)) if (entries.push(entry) === MOST_MESSAGES) break;
    return entries;
  }

  /** A file's first documents as they are, before `--select` and `--where`. None unless it has such. */
  async documents(
    file: CorpusFile,
    given: Corpus,
    known?: Batch,
  ): Promise<{ batch?: Batch; documents: Entry[] }> {
    const batch = known ?? (await this.firstBatch(file, given));
    const hasDocuments =
      batch && batch.format !== 'cloudevents' && (loadFormat(batch.format).selects || known);
    if (!hasDocuments) return { documents: [] };
    const corpus = { paths: [], decoder: given.decoder, sqlParser: given.sqlParser };
    // A user's decoder may give bytes, which are no documents.
    const documents = await this.entries(batch, corpus).catch((error: Error) =>
      error.message === NO_ROOT_TYPE ? [] : Promise.reject(error),
    );
    return { batch, documents };
  }

  /** Reads a format that needs a root type as a message with no fields, which shows the keys at its top. */
  outlines(batch: Batch, corpus: Corpus): Promise<Entry[]> {
    this.#blank ??= new Sampler(schemaFromSources({ 'blank.proto': 'syntax = "proto3"; message Blank {}' }));
    return this.#blank.entries(batch, { ...corpus, type: 'Blank' });
  }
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
