import { bytesIn } from './bytes.js';
import type { Checks } from './guards/checks.js';
import { passes } from './guards/faults.js';
import { describe } from './paths.js';
import { readBinary } from './wire/decode.js';
import { writeBinary } from './wire/encode.js';
import { fromJson } from './wire/from-json.js';
import { toJson, zeroJson } from './wire/to-json.js';
import { plant, type Tree, WireError } from './wire/tree.js';
import { link, type WireTable } from './wire/types.js';
import { restoreZeros } from './zeros.js';

/** `Uint8Array<ArrayBuffer>`, which `fetch` asks for, in words that compilers before 5.7 know too. */
export type Bytes = ReturnType<typeof Uint8Array.of>;

export interface DecodeOptions {
  /** Skips fields that the schema lacks, as a newer sender may write them. By default they are an error. */
  readonly ignoreUnknown?: boolean;
  /** Keeps those fields for `encode` to write back, out of sight of the types, the guards and `JSON.stringify`. */
  readonly keepUnknown?: boolean;
}

/** The schema of one output, and the guard that checks its types. */
export interface Codec<Name extends string> {
  readonly wireTable: WireTable;
  readonly fullNames: { readonly [Each in Name]: string };
  readonly checks: Checks;
  readonly assert: (typeName: Name, value: unknown) => void;
}

export function decodeWith<Name extends string, Value>(
  codec: Codec<Name>,
  typeName: Name,
  input: ArrayBufferView | ArrayBufferLike,
  { ignoreUnknown, keepUnknown = false }: DecodeOptions = {},
): Value {
  const bytes = bytesIn(input);
  if (!bytes) throw new TypeError(`decode takes a Uint8Array, found ${describe(input)}.`);
  const unknown = ignoreUnknown ? 'skip' : 'refuse';
  const trees = new Map<unknown, Tree>();
  const settings = { byteOffset: bytes.byteOffset, unknown, keepUnknown, trees } as const;
  const value = toJson(readBinary(plant(link(codec.wireTable), fullName(codec, typeName), settings), bytes));
  if (passes(codec.checks, typeName, value)) return value as Value;
  restoreZeros(codec.checks, typeName, value, (message, key) => zeroJson(trees.get(message), key));
  codec.assert(typeName, value);
  return value as Value;
}

export function encodeWith<Name extends string>(codec: Codec<Name>, typeName: Name, value: unknown): Bytes {
  const root = plant(link(codec.wireTable), fullName(codec, typeName), { unknown: 'refuse' });
  codec.assert(typeName, value);
  return writeBinary(fromJson(root, value)) as Bytes;
}

function fullName<Name extends string>({ fullNames }: Codec<Name>, typeName: Name): string {
  const name: unknown = fullNames[typeName];
  if (typeof name === 'string') return name;
  const [meant] = Object.entries(fullNames).find(([, full]) => full === typeName) ?? [];
  const hint = meant === undefined ? 'Give the name of an exported type.' : `Its type is named "${meant}".`;
  throw new WireError(`No message is exported as ${describe(typeName)}. ${hint}`);
}
