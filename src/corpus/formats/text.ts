import { byRootType } from '../codecs/root.js';
import { decodeTextFormat } from '../codecs/text-decode.js';
import type { Framer, TextFormat } from '../format.js';
import { wholeFile } from '../framing/whole.js';

export const format = {
  input: 'text',
  batchSize: 64 * 1024,
  framer(): Framer {
    const whole = wholeFile();
    return { ...whole, end: () => [...whole.end()].map((frame) => ({ ...frame, line: 1 })) };
  },
  decoder: byRootType((text: string, type, { schema }) => decodeTextFormat(schema, type, text)),
} satisfies TextFormat;
