import { decodeWire, encodeWire } from '../../runtime/wire/codec.js';
import type { Message, Schema } from '../../schema/schema.js';
import { wireTable } from '../../schema/wire-table.js';
import type { BinaryFormat, Writer } from '../format.js';
import { newScale } from '../weight.js';
import { wholeFile } from '../whole-file.js';
import { payloadDecoder } from './captures/payload.js';

export const format: BinaryFormat = {
  input: 'bytes',
  hasPayloads: true,
  batchSize: 64 * 1024,
  framer: wholeFile,
  decoder: payloadDecoder,
};

export const writer: Writer = { encode: encodeBinary, holdsOne: true };

export function decodeBinary(schema: Schema, type: Message, bytes: Uint8Array): unknown {
  return decodeWire(wireTable(schema), type.fullName, bytes, { weigh: newScale() });
}

export function encodeBinary(schema: Schema, type: Message, value: unknown): Uint8Array {
  return encodeWire(wireTable(schema), type.fullName, value, { weigh: newScale() });
}
