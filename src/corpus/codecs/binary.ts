import { decodeWire, encodeWire } from '../../runtime/wire/codec.js';
import type { Message, Schema } from '../../schema/model.js';
import { wireTable } from '../../schema/wire-table.js';

export function decodeBinary(schema: Schema, type: Message, bytes: Uint8Array): unknown {
  return decodeWire(wireTable(schema), type.fullName, bytes);
}

export function encodeBinary(schema: Schema, type: Message, value: unknown): Uint8Array {
  return encodeWire(wireTable(schema), type.fullName, value);
}
