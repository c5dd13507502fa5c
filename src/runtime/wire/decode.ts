import { Reader } from './reader.js';
import { type Tree, WireError } from './tree.js';
import { emptyType, type FieldType, isUndeclared, type ScalarKind } from './types.js';
import { FIXED32, FIXED64, GROUP_END, GROUP_START, SET_ITEM, SIZED, VARINT } from './types.js';
import { Writer } from './writer.js';

const WIRE_TYPE_NAMES = [
  'a varint',
  '8 fixed bytes',
  'a length',
  'a group',
  'the end of a group',
  '4 fixed bytes',
];

const UNKNOWN_GROUP = /* @__PURE__ */ emptyType('an unknown group');

/** Reads the binary encoding into a tree. Payloads of Any stay bytes. */
export function readBinary(tree: Tree, bytes: Uint8Array): Tree {
  readFields(new Reader(bytes), tree);
  return tree;
}

/** Reads up to the reader's end, or to the end of the group of that number. */
function readFields(reader: Reader, tree: Tree, group?: number): void {
  let start = reader.at;
  let field: FieldType | undefined;
  try {
    for (;;) {
      start = reader.at;
      field = undefined;
      const tag = nextTag(reader, group);
      if (tag === undefined) return;
      const number = tag >>> 3;
      if (tree.type.isSet && tag === SET_ITEM.group * 8 + GROUP_START) {
        readSetItem(reader, tree, start);
      } else if ((field = tree.type.byNumber.get(number))) {
        readField(reader, tree, field, tag & 7, start);
      } else {
        skipValue(reader, tree, tag);
        tree.addUnknown(`#${number}`, reader.since(start));
      }
    }
  } catch (error) {
    if (error instanceof WireError) throw error;
    const byte = reader.bytes.byteOffset - tree.settings.byteOffset + start;
    tree.fail(`${(error as Error).message} (byte ${byte})`, field);
  }
}

/** Nothing at the end of the message, or of the group of that number. */
function nextTag(reader: Reader, group: number | undefined): number | undefined {
  if (reader.at >= reader.end) {
    if (group === undefined) return undefined;
    throw new Error(`the message is cut off inside group ${group}`);
  }
  const tag = reader.tag();
  if (tag >>> 3 === 0) throw new Error('a field has the number 0');
  if ((tag & 7) !== GROUP_END) return tag;
  if (tag >>> 3 === group) return undefined;
  throw new Error(`group ${tag >>> 3} ends but was not open`);
}

/** `start` is where its tag began. */
function readField(reader: Reader, tree: Tree, field: FieldType, wireType: number, start: number): void {
  const expected = field.wireType;
  const packed = wireType === SIZED && expected !== SIZED && field.repeated && field.kind !== 'message';
  if (wireType !== expected && !packed) {
    const found = WIRE_TYPE_NAMES[wireType] ?? `wire type ${wireType}`;
    const cause = `field ${field.number} takes ${WIRE_TYPE_NAMES[expected]}, found ${found}`;
    throw new Error(`wrong wire type, as when the root type is wrong: ${cause}`);
  }
  const outer = reader.end;
  if (packed || (field.kind === 'message' && wireType === SIZED)) reader.end = reader.size() + reader.at;
  if (field.kind === 'message') {
    const message = tree.enter(field, field.type);
    readFields(reader, message, wireType === SIZED ? undefined : field.number);
    if (field.isMap) checkEntry(tree, field, message, reader.since(start));
  } else if (packed) {
    while (reader.at < reader.end) readScalar(reader, tree, field);
  } else {
    readScalar(reader, tree, field);
  }
  reader.end = outer;
}

function readScalar(reader: Reader, tree: Tree, field: FieldType): void {
  const start = reader.at;
  const isRaw = tree.settings.rawStrings && field.kind === 'string' && tree.type.wellKnown !== 'Any';
  const value = reader.scalar(isRaw ? 'bytes' : (field.kind as ScalarKind | 'enum'));
  if (tree.type.isEntry || !isUndeclared(field, value)) return void tree.merge(field, value);
  // With a tag of its own, because it may come from a packed list.
  const alone = new Writer().tag(field.number, VARINT);
  alone.raw(reader.since(start));
  tree.addUndeclared(field, value, alone.finish());
}

/** An entry is unknown as a whole if its value is. */
function checkEntry(tree: Tree, field: FieldType, entry: Tree, bytes: Uint8Array): void {
  const value = entry.field(2);
  if (!isUndeclared(value, entry.values.get(value)?.[0])) return;
  tree.dropLast(field);
  tree.addUndeclared(field, entry, bytes);
}

/** In a MessageSet, an extension is a group of its number and its message. Of two of either, the first counts. */
function readSetItem(reader: Reader, tree: Tree, start: number): void {
  let number: number | undefined;
  let bytes: Uint8Array | undefined;
  for (let tag; (tag = nextTag(reader, SET_ITEM.group)) !== undefined;) {
    if (tag === SET_ITEM.number * 8 + VARINT && number === undefined) number = reader.varint();
    else if (tag === SET_ITEM.message * 8 + SIZED && bytes === undefined) bytes = reader.sized();
    else skipValue(reader, tree, tag);
  }
  const field = tree.type.byNumber.get(number ?? 0);
  if (field?.kind === 'message' && bytes) readBinary(tree.enter(field, field.type), bytes);
  else tree.addUnknown(`#${number && bytes ? number : SET_ITEM.group}`, reader.since(start));
}

function skipValue(reader: Reader, tree: Tree, tag: number): void {
  const wireType = tag & 7;
  if (wireType === VARINT) reader.varint();
  else if (wireType === FIXED64) reader.skip(8);
  else if (wireType === FIXED32) reader.skip(4);
  else if (wireType === SIZED) reader.sized();
  else if (wireType === GROUP_START) {
    // A tree, so that the limit of depth holds here too.
    const group = tree.child(UNKNOWN_GROUP);
    for (let inner; (inner = nextTag(reader, tag >>> 3)) !== undefined;) skipValue(reader, group, inner);
  } else throw new Error(`there is no wire type ${wireType}`);
}
