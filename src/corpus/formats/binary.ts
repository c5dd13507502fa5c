import { decodeWire, encodeWire } from '../../runtime/wire/codec.js';
import type { Message, Schema } from '../../schema/schema.js';
import { wireTable } from '../../schema/wire-table.js';
import { causeOf } from '../../support/errors.js';
import { Fault } from '../fault.js';
import type { BinaryFormat, Writer } from '../format.js';
import { byRootType } from '../root-type.js';
import { adviceOnText } from '../sniff.js';
import { newScale } from '../weight.js';
import { wholeFile } from '../whole-file.js';

export const format: BinaryFormat = {
  input: 'bytes',
  batchSize: 64 * 1024,
  framer: wholeFile,
  decoder: byRootType((bytes: Buffer, type, { schema, keepUnknown }) => {
    try {
      return decodeWire(wireTable(schema), type.fullName, bytes, { keepUnknown, weigh: newScale() });
    } catch (error) {
      const advice = adviceOnText(bytes);
      throw advice ? new Fault(`${causeOf(error).replace(/\.$/, '')}.${advice}`) : error;
    }
  }),
};

export const writer: Writer = { encode: encodeBinary, holdsOne: true };

export function decodeBinary(schema: Schema, type: Message, bytes: Uint8Array): unknown {
  return decodeWire(wireTable(schema), type.fullName, bytes, { weigh: newScale() });
}

export function encodeBinary(schema: Schema, type: Message, value: unknown): Uint8Array {
  return encodeWire(wireTable(schema), type.fullName, value, { weigh: newScale() });
}
