import { Reader } from 'protobufjs/minimal.js';
import { type Scalar, Tree, WireError } from './tree.js';
import {
  emptyType,
  type FieldType,
  FIXED32,
  FIXED64,
  GROUP_END,
  GROUP_START,
  type ScalarKind,
  SIZED,
  VARINT,
  WIRE_TYPES,
} from './types.js';

const WIRE_TYPE_NAMES = [
  'a varint',
  '8 fixed bytes',
  'a length',
  'a group',
  'the end of a group',
  '4 fixed bytes',
];

const UNKNOWN_GROUP = emptyType('an unknown group');

/** Reads the binary encoding into a tree. Payloads of Any stay bytes. */
export function readBinary(tree: Tree, bytes: Uint8Array): Tree {
  readFields(new Reader(bytes), tree);
  return tree;
}

/** Reads up to the reader's limit, or to the end of the group of that number. */
function readFields(reader: Reader, tree: Tree, group?: number): void {
  let start = reader.pos;
  let field: FieldType | undefined;
  try {
    while (reader.pos < reader.len) {
      start = reader.pos;
      field = undefined;
      const tag = reader.tag();
      const number = tag >>> 3;
      const wireType = tag & 7;
      if (number === 0) throw new Error('a field has the number 0');
      if (wireType === GROUP_END) {
        if (number === group) return;
        throw new Error(`group ${number} ends but was not open`);
      }
      field = tree.type.byNumber.get(number);
      if (field) readField(reader, tree, field, wireType);
      else skipField(reader, tree, number, wireType);
    }
    if (group !== undefined) throw new Error(`the message is cut off inside group ${group}`);
  } catch (error) {
    if (error instanceof WireError) throw error;
    tree.fail(
      `${explain(error as Error)} (byte ${reader.buf.byteOffset - tree.context.byteOffset + start})`,
      field,
    );
  }
}

// By name, because these errors may come from another realm.
function explain({ name, message }: Error): string {
  if (name === 'TypeError') return 'the string is not UTF-8';
  return message.startsWith('index out of range') ? 'the message is cut off' : message;
}

function readField(reader: Reader, tree: Tree, field: FieldType, wireType: number): void {
  const expected = field.traits.group ? GROUP_START : WIRE_TYPES[field.kind];
  const packed = wireType === SIZED && expected !== SIZED && field.repeated && field.kind !== 'message';
  if (wireType !== expected && !packed) {
    const found = WIRE_TYPE_NAMES[wireType] ?? `wire type ${wireType}`;
    const cause = `field ${field.number} takes ${WIRE_TYPE_NAMES[expected]}, found ${found}`;
    throw new Error(`wrong wire type, as when the root type is wrong: ${cause}`);
  }
  const outer = reader.len;
  if (field.kind === 'message') {
    const earlier = field.repeated ? undefined : tree.values.get(field)?.[0];
    const child = earlier instanceof Tree ? earlier : tree.merge(field, tree.child(field.type, field));
    if (wireType === SIZED) limit(reader);
    readFields(reader, child, wireType === SIZED ? undefined : field.number);
  } else if (packed) {
    limit(reader);
    while (reader.pos < reader.len) tree.merge(field, readScalar(reader, field.kind));
  } else {
    tree.merge(field, readScalar(reader, field.kind));
  }
  reader.len = outer;
}

/** Reads a length and keeps the reader within it. */
function limit(reader: Reader): void {
  const size = reader.size();
  const left = reader.len - reader.pos;
  if (size > left) throw new Error(`the message is cut off: the field takes ${size} bytes, found ${left}`);
  reader.len = reader.pos + size;
}

function skipField(reader: Reader, tree: Tree, number: number, wireType: number): void {
  tree.addUnknown(`#${number}`);
  if (wireType === GROUP_START) readFields(reader, tree.child(UNKNOWN_GROUP), number);
  else if (wireType === VARINT) reader.bool();
  else if (wireType === FIXED64) reader.skip(8);
  else if (wireType === FIXED32) reader.skip(4);
  else if (wireType === SIZED) reader.skip(reader.size());
  else throw new Error(`there is no wire type ${wireType}`);
}

function readScalar(reader: Reader, kind: ScalarKind | 'enum'): Scalar {
  if (kind === 'string') return reader.stringVerify();
  const value = reader[kind === 'enum' ? 'int32' : kind]();
  if (typeof value !== 'object' || !('low' in value)) return value;
  return (BigInt(value.unsigned ? value.high >>> 0 : value.high) << 32n) | BigInt(value.low >>> 0);
}
