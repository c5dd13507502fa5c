import type { Message, Schema } from '../../schema/model.js';
import { textCleaner } from '../../support/encoding.js';
import { InputError } from '../../support/errors.js';
import { grouped } from '../../support/words.js';
import { packBatch } from '../batch.js';
import { lazily, lazilyFromText, withFaults } from '../decode.js';
import type { Context, Decode, Framer } from '../format.js';
import { format as binary } from '../formats/binary.js';
import { format as delimited } from '../formats/delimited.js';
import { format as indexed } from '../formats/indexed.js';
import { format as tagmap } from '../formats/tagmap.js';
import { format as text } from '../formats/text.js';
import { jsonDocuments } from '../framing/json.js';
import { formatOrigin, type ConvertFormat, type Entry, type Origin } from '../model.js';
import { encodeBinary } from './binary.js';
import { encodeCompact } from './compact.js';
import { encodeDelimited } from './delimited.js';
import { INDEXED } from './indexed.js';
import { encodeJson, parseExactJson } from './json.js';
import { byRootType } from './root.js';
import { TAGMAP } from './tagmap.js';
import { encodeTextFormat } from './text-encode.js';

/** A corpus format that need not be waited for, and its way back. */
type Codec = {
  framer(): Framer;
  encode(schema: Schema, type: Message, value: unknown): Uint8Array | string;
  /** Set when messages put end to end would be read as one. */
  readonly holdsOne?: true;
} & (
  | { readonly input: 'bytes'; decoder(context: Context): Decode<Buffer> }
  | { readonly input: 'text'; decoder(context: Context): Decode<string> }
);

const CODECS: Readonly<Record<ConvertFormat, Codec>> = {
  json: {
    input: 'text',
    framer: jsonDocuments,
    decoder: byRootType((document: string, _, { parseJson }) => parseJson(document)),
    encode: encodeJson,
  },
  binary: { ...binary, encode: encodeBinary, holdsOne: true },
  delimited: { ...delimited, encode: encodeDelimited },
  text: { ...text, encode: encodeTextFormat, holdsOne: true },
  tagmap: { ...tagmap, encode: (...message) => encodeCompact(TAGMAP, ...message) },
  indexed: { ...indexed, encode: (...message) => encodeCompact(INDEXED, ...message) },
};

/** The entries of a file that is in memory. */
export function decodeEntries(
  schema: Schema,
  type: Message,
  bytes: Uint8Array,
  format: ConvertFormat,
): Iterable<Entry> {
  const codec = CODECS[format];
  const context = { schema, type, corpus: { paths: [] }, parseJson: withFaults(parseExactJson) };
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const framer = codec.framer();
  const frames = [...framer.push(codec.input === 'text' ? textCleaner()(buffer, true) : buffer)];
  const rest = frames.some((frame) => 'fatal' in frame) ? [] : framer.end();
  const decode =
    codec.input === 'text' ? lazilyFromText(codec.decoder(context)) : lazily(codec.decoder(context));
  return decode(packBatch(format, '<input>', [...frames, ...rest]));
}

/** Writes ProtoJSON of any spelling, without what the schema lacks. JSON and the compact forms get a line each. */
export function encodeMessage(
  schema: Schema,
  type: Message,
  value: unknown,
  format: ConvertFormat,
): Uint8Array {
  const encoded = CODECS[format].encode(schema, type, value);
  return typeof encoded === 'string' ? Buffer.from(encoded) : encoded;
}

/** Makes one file of what `encodeMessage` gave. */
export function joinMessages(messages: readonly Uint8Array[], format: ConvertFormat): Uint8Array {
  if (CODECS[format].holdsOne && messages.length !== 1) {
    const advice = messages.length > 1 ? ' Convert to delimited or json, which hold any number.' : '';
    throw new InputError(
      `A ${format} file holds one message, but the input has ${grouped(messages.length)}.${advice}`,
    );
  }
  return Buffer.concat(messages);
}

export function errorAt(origin: Origin, cause: string): InputError {
  return new InputError(`${formatOrigin(origin)}: ${cause}`);
}
