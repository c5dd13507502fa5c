import type { Message, Schema } from '../schema/schema.js';
import { textCleaner } from '../support/encoding.js';
import { InputError } from '../support/errors.js';
import { grouped } from '../support/words.js';
import { packBatch } from './batch.js';
import { batchDecoder, textBatchDecoder, withFaults } from './decode.js';
import type { Decode } from './format.js';
import { parseExactJson } from './formats/json/exact.js';
import { loadFormat, loadWriter } from './load.js';
import { type ConvertFormat, type Entry, formatOrigin, type Origin } from './corpus.js';
import type { InputFormat } from './registry.js';

/** The entries of a file that is in memory. */
export function decodeEntries(
  schema: Schema,
  type: Message,
  bytes: Uint8Array,
  format: InputFormat,
  keepUnknown = false,
): Iterable<Entry> {
  const reader = loadFormat(format);
  const setup = { schema, type, corpus: { paths: [] }, parseJson: withFaults(parseExactJson), keepUnknown };
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const framer = reader.framer();
  const frames = [...framer.push(reader.input === 'text' ? textCleaner()(buffer, true) : buffer)];
  const rest = frames.some((frame) => 'fatal' in frame) ? [] : framer.end();
  const decoder = reader.decoder(setup);
  const decode =
    reader.input === 'text'
      ? textBatchDecoder(decoder as Decode<string>)
      : batchDecoder(decoder as Decode<Buffer>);
  return decode(packBatch(format, '<input>', [...frames, ...rest]));
}

/** Writes ProtoJSON of any spelling, without what the schema lacks. JSON and the compact forms get a line each. */
export function encodeMessage(
  schema: Schema,
  type: Message,
  value: unknown,
  format: ConvertFormat,
): Uint8Array {
  const encoded = loadWriter(format).encode(schema, type, value);
  return typeof encoded === 'string' ? Buffer.from(encoded) : encoded;
}

/** Makes one file of what `encodeMessage` gave. */
export function joinMessages(messages: readonly Uint8Array[], format: ConvertFormat): Uint8Array {
  if (loadWriter(format).holdsOne && messages.length !== 1) {
    const advice = messages.length > 1 ? ' Convert to delimited or json, which hold any number.' : '';
    throw new InputError(
      `${format === 'xml' ? 'An' : 'A'} ${format} file holds one message, but the input has ${grouped(messages.length)}.${advice}`,
    );
  }
  return Buffer.concat(messages);
}

export function errorAt(origin: Origin, cause: string): InputError {
  return new InputError(`${formatOrigin(origin)}: ${cause}`);
}
