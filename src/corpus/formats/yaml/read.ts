import type { TextFormat } from '../../format.js';
import { yamlDocuments } from './framer.js';
import { unwrapper } from '../../select.js';

export const format: TextFormat = {
  input: 'text',
  batchSize: 32 * 1024,
  selects: true,
  framer: yamlDocuments,
  decoder(setup) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- framing does not need it, and `convert` cannot wait
    const { readYaml } = require('./values.js') as typeof import('./values.js');
    const unwrap = unwrapper(setup);
    return function* (text, { file, line: first = 1 }) {
      for (const { value, line } of readYaml(text)) yield* unwrap(value, { file, line: first + line - 1 });
    };
  },
};
