import { delimitedMessages } from '../codecs/delimited.js';
import type { BinaryFormat } from '../format.js';
import { format as binary } from './binary.js';

export const format = { ...binary, framer: delimitedMessages } satisfies BinaryFormat;
