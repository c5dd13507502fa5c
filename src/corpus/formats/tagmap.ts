import { decodeCompact } from '../codecs/compact.js';
import { TAGMAP } from '../codecs/tagmap.js';
import { byRootType } from '../codecs/root.js';
import type { Framer, TextFormat } from '../format.js';
import { jsonDocuments } from '../framing/json.js';

export const format = {
  input: 'text',
  framer: (): Framer => jsonDocuments(),
  decoder: byRootType((text: string, type, { schema, parseJson }) =>
    decodeCompact(TAGMAP, schema, type, parseJson(text)),
  ),
} satisfies TextFormat;
