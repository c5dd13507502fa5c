import { textCleaner, toUtf8 } from '../support/encoding.js';
import { counted } from '../support/words.js';
import { type Batch, packBatch } from './batch.js';
import { Fault } from './fault.js';
import type { CorpusFile } from './files.js';
import type { Format, Frame } from './format.js';
import type { Corpus } from './corpus.js';
import { loadFormat, type ReaderName } from './load.js';
import { otherCompression, HEAD_SIZE, isProtobufEvent, startsProfile, startsMultilineJson } from './sniff.js';
import { type Chunks, peek, readChunks, type SourceOptions } from './source.js';

export type { Batch } from './batch.js';
export { createDecoder } from './decode.js';

const BATCH_SIZE = 256 * 1024;
// Tiny messages cost by their number, not their size.
const MOST_FRAMES = 4096;

/** Cuts a file into batches of whole messages, for `createDecoder`. Damage goes into a batch, in its place. */
export async function* readBatches(
  file: CorpusFile,
  corpus: Corpus,
  options: SourceOptions,
): AsyncGenerator<Batch, void> {
  const source = readChunks(file, options);
  try {
    const { head, chunks } = await peek(source, HEAD_SIZE);
    const name = readerOf(file, corpus, head);
    const format = loadFormat(name);
    const error = format.input === 'text' ? whyNotText(name, head) : undefined;
    if (error) {
      yield packBatch(name, file.path, [{ error }]);
      return;
    }

    const batchSize = format.batchSize ?? BATCH_SIZE;
    const held: Frame[] = [];
    const pack = () => packBatch(name, file.path, held.splice(0), BATCH_SIZE / batchSize);
    let size = 0;
    for await (const frames of frame(chunks, format)) {
      for (const each of frames) {
        held.push(each);
        // An error goes out at once, since it may end the run.
        size += 'error' in each ? Infinity : each.bytes.length;
        if (size < batchSize && held.length < MOST_FRAMES) continue;
        yield pack();
        size = 0;
        if ('fatal' in each) return;
      }
    }
    if (held.length > 0) yield pack();
  } finally {
    await source.return();
  }
}

function readerOf({ format = 'json' }: CorpusFile, corpus: Corpus, head: Buffer): ReaderName {
  if (startsProfile(head)) return 'profile';
  if (corpus.decoder !== undefined) return 'decoder';
  if (corpus.format !== undefined) return corpus.format;
  if (format !== 'json' && format !== 'jsonl') return format;
  // Events are mostly saved as JSON, and a map of event types says what those files hold.
  if (corpus.eventTypes !== undefined) return 'cloudevents';
  // `jq` without `-c` writes such files, whose lines are only fragments.
  return startsMultilineJson(head) ? 'json' : format;
}

/** The frames of each chunk in turn, then those of the end of the file or of its damage. */
async function* frame(chunks: Chunks, format: Format): AsyncGenerator<Iterable<Frame>> {
  const framer = format.framer();
  const clean =
    format.input === 'text' ? (format.verbatim ? toUtf8() : textCleaner()) : (chunk: Buffer) => chunk;
  let unpacked = 0;
  try {
    for await (const chunk of chunks) {
      unpacked += chunk.length;
      yield framer.push(clean(chunk, false));
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    yield framer.endDamaged?.() ?? [];
    const place = unpacked === 0 ? '' : `, after ${counted(unpacked, 'unpacked byte')}`;
    yield [
      { error: `${error.message}${place}`, line: unpacked === 0 ? undefined : framer.line?.(), fatal: true },
    ];
    return;
  }
  const rest = clean(Buffer.alloc(0), true);
  if (rest.length > 0) yield framer.push(rest);
  yield framer.end();
}

/** Names bytes that we know and do not read. As text they would give errors that explain nothing. */
function whyNotText(name: ReaderName, head: Buffer): string | undefined {
  const compression = otherCompression(head);
  if (compression) return `this is ${compression} data. Unpack it first: only gzip is read`;
  if (name !== 'cloudevents' || !isProtobufEvent(head)) return undefined;
  return 'this is an event in the format application/cloudevents+protobuf. Only the JSON format is read';
}
