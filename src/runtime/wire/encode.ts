import { Writer } from 'protobufjs/minimal.js';
import { Tree, type Value } from './tree.js';
import { type FieldType, GROUP_END, GROUP_START, SIZED, WIRE_TYPES } from './types.js';

/** Writes a tree in the binary encoding, its fields in the order of their numbers. */
export function writeBinary(tree: Tree): Uint8Array {
  const writer = new Writer();
  writeFields(writer, tree);
  // A copy, so that the caller gets a buffer of its own and not a part of the writer's pool.
  return new Uint8Array(writer.finish(true));
}

function writeFields(writer: Writer, tree: Tree): void {
  for (const [field, values] of tree.present()) {
    const tag = field.number * 8;
    if (field.traits.packed) {
      writer.uint32(tag + SIZED).fork();
      for (const value of values) writeScalar(writer, field, value);
      writer.ldelim();
      continue;
    }
    for (const value of values) {
      if (!(value instanceof Tree)) {
        writeScalar(writer.uint32(tag + WIRE_TYPES[field.kind]), field, value);
      } else if (field.traits.group) {
        writeFields(writer.uint32(tag + GROUP_START), value);
        writer.uint32(tag + GROUP_END);
      } else if (field.kind === 'message' || value.present().length > 0) {
        // The payload of an Any is a bytes field, and so is left out when empty.
        writeFields(writer.uint32(tag + SIZED).fork(), value);
        writer.ldelim();
      }
    }
  }
}

function writeScalar(writer: Writer, { kind }: FieldType, value: Value): void {
  const method = kind === 'enum' ? 'int32' : kind === 'message' ? 'bytes' : kind;
  const argument =
    typeof value === 'bigint'
      ? { low: Number(BigInt.asIntN(32, value)), high: Number(BigInt.asIntN(32, value >> 32n)) }
      : value;
  // Whatever filled the tree has matched each value to its field's kind.
  writer[method](argument as never);
}
