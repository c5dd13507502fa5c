// A Kafka record of Confluent's Schema Registry: a zero, four bytes of schema id, the message's indexes, the message.
import { Reader } from '../../../runtime/wire/reader.js';
import type { Message } from '../../../schema/schema.js';
import { Fault } from '../../fault.js';

const ID_END = 5;

/** The message's own bytes. It refuses a record whose indexes name another message of the type's file. */
export function withoutHeader(record: Buffer, type: Message): Buffer {
  if (record[0] !== 0)
    throw new Fault("at byte 0: this has no header of Confluent's, which starts with a zero");
  const reader = new Reader(record);
  const indexes: number[] = [];
  try {
    reader.skip(ID_END);
    // They are zigzag varints, after their count. A lone zero is short for the file's first message.
    for (let left = reader.varint() >>> 1; left > 0; left--) indexes.push(reader.varint() >>> 1);
  } catch {
    throw new Fault(`at byte ${record.length}: the record is cut off inside Confluent's header`);
  }
  let named: Message | undefined;
  for (const [depth, index] of (indexes.length > 0 ? indexes : [0]).entries())
    named = (depth === 0 ? type.file : named)?.messages[index];
  if (named && named !== type)
    throw new Fault(`the record's header says that it is a ${named.fullName}, not a ${type.fullName}`);
  return record.subarray(reader.at);
}
