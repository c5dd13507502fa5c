import { readBinary } from './decode.js';
import { writeBinary } from './encode.js';
import { fromJson } from './from-json.js';
import { toJson } from './to-json.js';
import { plant, type TreeSettings } from './tree.js';
import { link, type WireTable } from './types.js';

/**
 * Binary to ProtoJSON, spelled as the table says. What the schema lacks is passed on and not judged: field N
 * under the key `#N`, an enum's number as it is, and the payload of an unknown Any under `#2`.
 */
export function decodeWire(
  table: WireTable,
  typeName: string,
  bytes: Uint8Array,
  settings?: Pick<TreeSettings, 'keepUnknown' | 'weigh'>,
): unknown {
  const root = plant(link(table), typeName, {
    keepUnknown: settings?.keepUnknown,
    weigh: settings?.weigh,
    byteOffset: bytes.byteOffset,
  });
  return toJson(readBinary(root, bytes));
}

/** ProtoJSON of any spelling to binary. Keys, enum values and Any types that the schema lacks are left out. */
export function encodeWire(
  table: WireTable,
  typeName: string,
  value: unknown,
  settings?: Pick<TreeSettings, 'weigh'>,
): Uint8Array {
  return writeBinary(fromJson(plant(link(table), typeName, settings), value));
}
