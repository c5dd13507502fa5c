import type { TextFormat } from '../format.js';
import { yamlDocuments } from '../framing/yaml.js';
import { unwrapper } from '../select.js';

export const format: TextFormat = {
  input: 'text',
  batchSize: 32 * 1024,
  framer: yamlDocuments,
  async decoder(context) {
    const { readYaml } = await import('../yaml/values.js');
    const unwrap = unwrapper(context);
    return function* (text, { file, line: first = 1 }) {
      for (const { value, line } of readYaml(text)) yield* unwrap(value, { file, line: first + line - 1 });
    };
  },
};
