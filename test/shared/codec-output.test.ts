import { cpSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Writer } from 'protobufjs/minimal.js';
import { globSync } from 'tinyglobby';
import { inferMessages, loadSchema } from '../../src/index.js';
import { bufConvert } from '../codecs/buf.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { scratch, shared, writeFiles } from '../helpers/files.js';

const CORPORA = [
  ['substrait', 'substrait.Plan', 'messages/**/*.json'],
  ['otlp', 'opentelemetry.proto.trace.v1.TracesData', 'messages/*/traces/*.json'],
  ['otlp', 'opentelemetry.proto.metrics.v1.MetricsData', 'messages/*/metrics/*.json'],
  ['envoy', 'envoy.config.bootstrap.v3.Bootstrap', 'messages/*/bootstrap/*.json'],
  ['postgres', 'pg_query.ParseResult', 'unseen.jsonl.gz'],
] as const;

function textsOf(path: string): string[] {
  const bytes = readFileSync(path);
  return path.endsWith('.gz') ? String(gunzipSync(bytes)).trimEnd().split('\n') : [String(bytes)];
}

describe.each(CORPORA)('%s as %s', (name, type, pattern) => {
  const protos = shared('corpora', name, name === 'postgres' ? 'proto/17' : 'proto');
  const schema = loadSchema(protos);
  const root = schema.messages.get(type)!;
  const paths = globSync(pattern, { cwd: shared('corpora', name), absolute: true }).sort();
  const messages = paths.flatMap(textsOf).map((text) => JSON.parse(text));
  const bufFolder = scratch();
  let folder: string;
  let codec: any;

  beforeAll(async () => {
    const options = { emit: ['codec'], exact: true, roots: [type] } as const;
    folder = await generateInto(schema, inferMessages(schema, type, messages), options);
    codec = load(folder);
    cpSync(protos, bufFolder, { recursive: true });
    writeFiles(bufFolder, {
      'batch.proto': `syntax = "proto3"; import "${root.file.name}"; message Batch { repeated ${type} items = 1; }`,
    });
  });

  /** All in one `Batch`, so that buf runs once. */
  function byBuf(items: unknown[], from: 'json' | 'binary') {
    const input =
      from === 'json'
        ? JSON.stringify({ items })
        : items
            .reduce<Writer>((writer, item) => writer.uint32(0x0a).bytes(item as Uint8Array), new Writer())
            .finish();
    return JSON.parse(String(bufConvert(bufFolder, 'Batch', input, from, 'json'))).items;
  }

  test('the codec compiles', () => {
    expect(compile(folder)).toEqual([]);
  });

  test('under --strict, every message comes back, and takes as many bytes again', async () => {
    const options = { emit: ['codec'], strict: true, roots: [type] } as const;
    const { decode, encode } = load(
      await generateInto(schema, inferMessages(schema, type, messages), options),
    );
    const differing = messages.filter((message) => {
      const written = encode(root.name, message);
      return encode(root.name, decode(root.name, written)).length !== written.length;
    });
    expect(differing).toEqual([]);
  });

  test('buf reads in the bytes, and in what they decode to, what it reads in the corpus', () => {
    const written = messages.map((message) => codec.encode(root.name, message));
    const decoded = written.map((bytes) => codec.decode(root.name, bytes));
    const expected = byBuf(messages, 'json');
    expect(expected).toHaveLength(messages.length);
    expect(byBuf(written, 'binary')).toEqual(expected);
    expect(byBuf(decoded, 'json')).toEqual(expected);
  });
});
