import { isAscii } from 'node:buffer';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/schema.js';
import { firstBadLine, NOT_TEXT, utf8Text } from '../support/encoding.js';
import { UsageError } from '../support/errors.js';
import { findJsonFault } from '../support/json-fault.js';
import type { Batch } from './batch.js';
import { failed, Fault } from './fault.js';
import type { AsyncFormat, Setup, Decode, FrameOrigin } from './format.js';
import { splitJoined } from './formats/json/scan.js';
import type { Corpus, Entry, Origin } from './corpus.js';
import { loadFormat, type ReaderName } from './load.js';
import { weighJson } from './weight.js';

/** Made one at a time, so that each message is garbage before the next is parsed. */
export type Entries = Iterable<Entry> | AsyncIterable<Entry>;

type DecodeBatch = (batch: Batch) => Entries;

/** Makes the function that turns the batches of a corpus into entries. It loads each format on first use. */
export function createDecoder(
  schema: Schema,
  corpus: Corpus,
  { parseJson = JSON.parse, ...rest }: Partial<Pick<Setup, 'parseJson' | 'keepUnknown'>> = {},
): (batch: Batch) => Promise<Entries> {
  const type = corpus.type === undefined ? undefined : findMessage(schema, corpus.type);
  const setup: Setup = { schema, corpus, type, parseJson: withFaults(parseJson), ...rest };
  const decoders = new Map<ReaderName, Promise<DecodeBatch>>();
  return async (batch) => {
    const decoder = decoders.get(batch.format) ?? loadDecoder(batch.format, setup);
    decoders.set(batch.format, decoder);
    return (await decoder)(batch);
  };
}

export function withFaults(parse: (text: string) => unknown): (text: string) => unknown {
  return (text) => {
    weighJson(text);
    try {
      return parse(text);
    } catch (error) {
      const fault = findJsonFault(text);
      throw fault ? new Fault(`invalid JSON: ${fault.cause}`, fault.line) : error;
    }
  };
}

async function loadDecoder(name: ReaderName, setup: Setup): Promise<DecodeBatch> {
  const format = loadFormat(name);
  const { select, where, payload } = setup.corpus;
  const flag = select !== undefined ? '--select' : where !== undefined && '--where';
  if (flag && !format.selects)
    throw new UsageError(`${flag} does not apply to the ${name} format, whose messages have no envelope.`);
  if (payload !== undefined && !format.hasPayloads && select === undefined && name !== 'profile') {
    const advice = format.selects ? ' Give --select, with the path to the base64 in each document.' : '';
    throw new UsageError(`--payload does not apply to the ${name} format as it is.${advice}`);
  }
  if ('async' in format) return asyncBatchDecoder(await format.decoder(setup));
  if (format.input === 'bytes') return batchDecoder(await format.decoder(setup));
  return textBatchDecoder(await format.decoder(setup));
}

export function textBatchDecoder(decode: Decode<string>): (batch: Batch) => Iterable<Entry> {
  return batchDecoder(fromBytes(decode), (bytes, origin) => decodeLines(decode, bytes, origin));
}

function fromBytes(decode: Decode<string>): Decode<Buffer> {
  return (bytes, origin) => {
    const text = utf8Text(bytes);
    if (text === undefined) throw new Fault(NOT_TEXT, firstBadLine(bytes));
    return decode(text, origin);
  };
}

function originOf(file: string, { line, index }: FrameOrigin): Origin {
  if (line === undefined) return index === undefined ? { file } : { file, index };
  return index === undefined ? { file, line } : { file, line, index };
}

// A Buffer arrives on another thread as a plain Uint8Array.
function slice({ bytes }: Batch, { start, end }: { start: number; end: number }): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

export function batchDecoder(decode: Decode<Buffer>, decodeRun = decode): (batch: Batch) => Iterable<Entry> {
  return function* (batch) {
    for (const part of batch.parts) {
      const origin = originOf(batch.file, part);
      try {
        if ('error' in part) yield { origin, error: part.error };
        else yield* (part.lines ? decodeRun : decode)(slice(batch, part), origin);
      } catch (error) {
        yield failed(error, origin);
      }
    }
  };
}

function asyncBatchDecoder(decode: Awaited<ReturnType<AsyncFormat['decoder']>>): DecodeBatch {
  return async function* (batch) {
    for (const part of batch.parts) {
      const origin = originOf(batch.file, part);
      try {
        if ('error' in part) yield { origin, error: part.error };
        else yield* decode(slice(batch, part), origin);
      } catch (error) {
        yield failed(error, origin);
      }
    }
  };
}

/** The hot path. ASCII is read as Latin-1, which is a plain copy. */
function* decodeLines(decode: Decode<string>, bytes: Buffer, { file, line = 1 }: Origin): Generator<Entry> {
  const decodeBytes = fromBytes(decode);
  const text = bytes.toString('latin1');
  const isPlain = isAscii(bytes);
  for (let start = 0, end; start < text.length; start = end + 1, line++) {
    end = text.indexOf('\n', start);
    if (end === -1) end = text.length;
    const raw = text.slice(start, end);
    if (raw[0] !== '{' && /^[ \t]*$/.test(raw)) continue;
    const origin = { file, line };
    try {
      yield* isPlain ? decode(raw, origin) : decodeBytes(bytes.subarray(start, end), origin);
    } catch (error) {
      // Files without a last newline that were joined end to end put two documents on one line.
      const documents = splitJoined(bytes.subarray(start, end));
      yield* documents ? decodeEach(decodeBytes, documents, origin) : [failed(error, origin)];
    }
  }
}

function* decodeEach(decode: Decode<Buffer>, documents: readonly Buffer[], line: Origin): Generator<Entry> {
  for (const [at, document] of documents.entries()) {
    const origin = at === 0 ? line : { ...line, index: at + 1 };
    try {
      yield* decode(document, origin);
    } catch (error) {
      yield failed(error, origin);
    }
  }
}
