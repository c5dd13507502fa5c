import { findFiles } from '../../src/corpus/files.js';
import { createDecoder, readBatches } from '../../src/corpus/read.js';
import type { Corpus, Schema } from '../../src/index.js';
import { shared } from './files.js';

/** For each shared corpus but Postgres, the root type of each part of its `messages/`. */
export const ROOT_TYPES: Record<string, Record<string, string>> = {
  substrait: { '.': 'substrait.Plan' },
  otlp: {
    '*/logs': 'LogsData',
    '*/metrics': 'MetricsData',
    '*/traces': 'TracesData',
    '*/profiles': 'ProfilesData',
  },
  envoy: {
    'envoy-examples': 'envoy.config.bootstrap.v3.Bootstrap',
    'envoy-gateway/listeners.jsonl': 'envoy.config.listener.v3.Listener',
    'envoy-gateway/clusters.jsonl': 'envoy.config.cluster.v3.Cluster',
    'envoy-gateway/routes.jsonl': 'envoy.config.route.v3.RouteConfiguration',
  },
  onnx: { '.': 'onnx.ModelProto' },
  cel: { '.': 'SimpleTestFile' },
};

export function sharedCorpora(name: string): Corpus[] {
  return Object.entries(ROOT_TYPES[name]).map(([part, type]) => ({
    paths: [shared('corpora', name, 'messages', part)],
    type,
  }));
}

/** The messages of a corpus that can be read, as they are spelled. */
export async function messagesOf(schema: Schema, corpus: Corpus): Promise<unknown[]> {
  const decode = createDecoder(schema, corpus);
  const messages: unknown[] = [];
  for (const file of findFiles(corpus, []).files) {
    for await (const batch of readBatches(file, corpus, { stdin: process.stdin, onBytes: () => undefined })) {
      for await (const entry of await decode(batch)) if ('value' in entry) messages.push(entry.value);
    }
  }
  return messages;
}
