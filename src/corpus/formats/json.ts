import type { TextFormat } from '../format.js';
import { jsonDocuments } from '../framing/json.js';
import { unwrapper } from '../select.js';

export const format: TextFormat = {
  input: 'text',
  framer: () => jsonDocuments(),
  decoder(context) {
    const unwrap = unwrapper(context);
    return (text, origin) => unwrap(context.parseJson(text), origin);
  },
};
