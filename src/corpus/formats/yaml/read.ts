import type { TextFormat } from '../../format.js';
import { yamlDocuments } from './framer.js';
import { unwrapper } from '../../select.js';

export const format: TextFormat = {
  input: 'text',
  batchSize: 32 * 1024,
  selects: true,
  framer: yamlDocuments,
  async decoder(setup) {
    const { readYaml } = await import('./values.js');
    const unwrap = unwrapper(setup);
    return function* (text, { file, line: first = 1 }) {
      for (const { value, line } of readYaml(text)) yield* unwrap(value, { file, line: first + line - 1 });
    };
  },
};
