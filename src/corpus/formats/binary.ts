import { decodeBinary } from '../codecs/binary.js';
import { byRootType } from '../codecs/root.js';
import type { BinaryFormat } from '../format.js';
import { wholeFile } from '../framing/whole.js';

export const format = {
  input: 'bytes',
  batchSize: 64 * 1024,
  framer: wholeFile,
  decoder: byRootType((bytes: Buffer, type, { schema }) => decodeBinary(schema, type, bytes)),
} satisfies BinaryFormat;
