import type { Format } from './format.js';
import type { FormatName } from './model.js';

interface Registration {
  readonly extensions: readonly string[];
  readonly load: () => Promise<{ format: Format }>;
}

const REGISTRY: Readonly<Record<FormatName, Registration>> = {
  json: { extensions: ['.json'], load: () => import('./formats/json.js') },
  jsonl: { extensions: ['.jsonl', '.ndjson'], load: () => import('./formats/jsonl.js') },
  yaml: { extensions: ['.yaml', '.yml'], load: () => import('./formats/yaml.js') },
  sql: { extensions: ['.sql', '.psql', '.pgsql'], load: () => import('./formats/sql.js') },
  binary: {
    extensions: ['.binpb', '.pb', '.bin', '.protobin', '.onnx'],
    load: () => import('./formats/binary.js'),
  },
  delimited: { extensions: ['.delimited', '.ldpb'], load: () => import('./formats/delimited.js') },
  text: {
    extensions: ['.txtpb', '.textproto', '.textpb', '.pbtxt', '.prototxt'],
    load: () => import('./formats/text.js'),
  },
  tagmap: { extensions: ['.tagmap'], load: () => import('./formats/tagmap.js') },
  indexed: { extensions: ['.indexed'], load: () => import('./formats/indexed.js') },
  cloudevents: { extensions: ['.cloudevents'], load: () => import('./formats/cloudevents.js') },
};

/** A user's decoder reads as one more format, and so does a file that starts with a profile. */
export type ReaderName = FormatName | 'decoder' | 'profile';

export async function loadFormat(name: ReaderName): Promise<Format> {
  if (name === 'profile') return loadFormat('json');
  const { format } = await (name === 'decoder' ? import('./formats/decoder.js') : REGISTRY[name].load());
  return format;
}

/** The format that a file's extension stands for, in any case and through `.gz`. */
export function formatOfPath(path: string): FormatName | undefined {
  const name = path.toLowerCase().replace(/\.gz$/, '');
  const formats = Object.keys(REGISTRY) as FormatName[];
  return formats.find((format) => REGISTRY[format].extensions.some((extension) => name.endsWith(extension)));
}
