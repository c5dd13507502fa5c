import type { TextFormat } from '../../format.js';
import { jsonDocuments } from './framer.js';
import { unwrapper } from '../../select.js';

export const format: TextFormat = {
  input: 'text',
  selects: true,
  framer: () => jsonDocuments(),
  decoder(setup) {
    const unwrap = unwrapper(setup);
    return (text, origin) => unwrap(setup.parseJson(text), origin);
  },
};
