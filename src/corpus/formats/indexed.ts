import { decodeCompact } from '../codecs/compact.js';
import { INDEXED } from '../codecs/indexed.js';
import { byRootType } from '../codecs/root.js';
import type { Framer, TextFormat } from '../format.js';
import { jsonDocuments } from '../framing/json.js';

export const format = {
  input: 'text',
  framer: (): Framer => jsonDocuments('of-arrays'),
  decoder: byRootType((text: string, type, { schema, parseJson }) =>
    decodeCompact(INDEXED, schema, type, parseJson(text)),
  ),
} satisfies TextFormat;
