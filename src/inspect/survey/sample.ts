import type { Batch } from '../../corpus/batch.js';
import type { CorpusFile } from '../../corpus/files.js';
import type { Corpus, Entry } from '../../corpus/corpus.js';
import { createDecoder, readBatches } from '../../corpus/read.js';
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
    const decode = remember(this.#decoders, JSON.stringify(corpus), () => createDecoder(this.schema, corpus));
    const entries: Entry[] = [];
    for await (const entry of await decode(batch)) if (entries.push(entry) === MOST_MESSAGES) break;
    return entries;
  }

  /** Reads a format that needs a root type as a message with no fields, which shows the keys at its top. */
  outlines(batch: Batch): Promise<Entry[]> {
    this.#blank ??= new Sampler(schemaFromSources({ 'blank.proto': 'syntax = "proto3"; message Blank {}' }));
    return this.#blank.entries(batch, { paths: [], type: 'Blank' });
  }
}
