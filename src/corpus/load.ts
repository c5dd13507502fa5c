import type { Format, Writer } from './format.js';
import { type ConvertFormat, type FormatName, REGISTRY } from './registry.js';

/** A user's decoder reads as one more format, and so does a file that starts with a profile. */
export type ReaderName = FormatName | 'decoder' | 'profile';

export function loadFormat(name: ReaderName): Format {
  if (name === 'profile') return loadFormat('json');
  return (load(name === 'decoder' ? name : REGISTRY[name].reader) as { format: Format }).format;
}

export function loadWriter(name: ConvertFormat): Writer {
  return (load(REGISTRY[name].writer) as { writer: Writer }).writer;
}

function load(module: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `convert` cannot wait for `import()`
  return require(`./formats/${module}.js`);
}
