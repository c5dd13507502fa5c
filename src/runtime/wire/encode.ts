import { Tree } from './tree.js';
import { GROUP_END, GROUP_START, SET_ITEM, SIZED, VARINT, WIRE_TYPES } from './types.js';
import type { FieldType, Scalar, ScalarKind } from './types.js';
import { Writer } from './writer.js';

/** Writes a tree in the binary encoding: its fields in the order of their numbers, then those that it kept. */
export function writeBinary(tree: Tree): Uint8Array {
  const writer = new Writer();
  // A stack of its own, so that depth costs none of the call stack.
  const open = [writeFields(writer, tree)];
  for (let top = open[0]; top; top = open[open.length - 1]) {
    const next = top.next();
    if (next.done === true) open.pop();
    else open.push(writeFields(writer, next.value));
  }
  return writer.finish();
}

/** Yields each message inside, at the moment when its fields are to be written. */
function* writeFields(writer: Writer, tree: Tree): Generator<Tree, void> {
  for (const [field, values] of tree.present()) {
    const kind = field.kind as ScalarKind | 'enum';
    if (field.traits.packed) {
      const start = writer.tag(field.number, SIZED).open();
      for (const value of values) writer.scalar(kind, value as Scalar);
      writer.close(start);
      continue;
    }
    for (const value of values) {
      if (value instanceof Tree) yield* writeMessage(writer, field, value);
      else writer.tag(field.number, WIRE_TYPES[kind]).scalar(kind, value);
    }
  }
  for (const bytes of tree.kept ?? []) writer.raw(bytes);
}

function* writeMessage(
  writer: Writer,
  { number, kind, traits }: FieldType,
  message: Tree,
): Generator<Tree, void> {
  if (traits.setItem) {
    writer.tag(SET_ITEM.group, GROUP_START).tag(SET_ITEM.number, VARINT).varint(number);
    const start = writer.tag(SET_ITEM.message, SIZED).open();
    yield message;
    writer.close(start);
    writer.tag(SET_ITEM.group, GROUP_END);
  } else if (traits.group) {
    writer.tag(number, GROUP_START);
    yield message;
    writer.tag(number, GROUP_END);
  } else if (kind === 'message' || message.kept || message.present().length > 0) {
    // The payload of an Any is a bytes field, and so is left out when empty.
    const start = writer.tag(number, SIZED).open();
    yield message;
    writer.close(start);
  }
}
