import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writer } from 'protobufjs/minimal.js';
import { globSync } from 'tinyglobby';
import { CONVERT_FORMATS } from '../../src/corpus/corpus.js';
import { convert, convertFile } from '../../src/library/convert.js';
import { loadSchema } from '../../src/schema/load.js';
import { bufConvert, type BufFormat } from '../codecs/buf.js';
import { fitsXml } from '../codecs/messages.js';
import { scratch, shared, writeFiles } from '../helpers/files.js';

const CORPORA = [
  ['onnx', 'onnx.ModelProto', '**/*.onnx', 'binary', 300],
  ['cel', 'cel.expr.conformance.test.SimpleTestFile', '**/*.textproto', 'text', 30],
  ['substrait', 'substrait.Plan', '**/*.json', 'json', 596],
  ['otlp', 'opentelemetry.proto.trace.v1.TracesData', '*/traces/*.json', 'json', 1],
  ['otlp', 'opentelemetry.proto.metrics.v1.MetricsData', '*/metrics/*.json', 'json', 45],
  ['envoy', 'envoy.config.bootstrap.v3.Bootstrap', '*/bootstrap/*.json', 'json', 55],
] as const;

/** The files as the items of one `Batch`, so that buf runs once for them all. */
const BATCH: Record<BufFormat, (files: Buffer[]) => Uint8Array | string> = {
  binary: (files) => files.reduce((writer, file) => writer.uint32(0x0a).bytes(file), new Writer()).finish(),
  text: (files) => files.map((file) => `items {\n${file}\n}\n`).join(''),
  json: (files) => `{"items": [${files.join(',')}]}`,
};

const parseLines = (bytes: Uint8Array) =>
  String(bytes)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('SQL converts to the trees that its parser gives', async () => {
  const schema = loadSchema(shared('corpora/postgres/proto/17'));
  const paths = [join(scratch({ 'a.sql': `SELECT 1; SELECT ${'1+'.repeat(200)}1;` }), 'a.sql')];
  const { bytes } = await convertFile(schema, { paths, type: 'ParseResult' }, { to: 'delimited' });
  const trees = parseLines(convert(schema, 'ParseResult', bytes, { from: 'delimited', to: 'json' }).bytes);
  const kinds = trees.map(({ stmts }) => Object.keys(stmts[0].stmt.SelectStmt.targetList[0].ResTarget.val));
  expect(kinds).toEqual([['A_Const'], ['A_Expr']]);
});

describe.each(CORPORA)('%s as %s', (name, type, pattern, format, count) => {
  const protos = shared('corpora', name, 'proto');
  const schema = loadSchema(protos);
  const paths = globSync(pattern, { cwd: shared('corpora', name, 'messages'), absolute: true }).sort();
  const files = paths.map((path) => readFileSync(path));
  const folder = scratch();
  let json: Uint8Array;

  beforeAll(async () => {
    ({ bytes: json } = await convertFile(schema, { paths, type }, { to: 'json' }));
    cpSync(protos, folder, { recursive: true });
    const source = `syntax = "proto2"; import "${schema.messages.get(type)!.file.name}"; option optimize_for = LITE_RUNTIME;
      message Batch { repeated ${type} items = 1; }`;
    writeFiles(folder, { 'batch.proto': source });
  });

  const byBuf = (inputs: Buffer[], from: BufFormat) =>
    JSON.parse(String(bufConvert(folder, 'Batch', BATCH[from](inputs), from, 'json'))).items;

  test('every file is accepted, and gives the JSON that buf gives', () => {
    expect(parseLines(json)).toHaveLength(count);
    expect(parseLines(json)).toEqual(byBuf(files, format));
  });

  test.each(['binary', 'text'] as const)('buf reads the %s that we write', (to) => {
    const written = files.map((file) => Buffer.from(convert(schema, type, file, { from: format, to }).bytes));
    expect(byBuf(written, to)).toEqual(parseLines(json));
  });

  test('it comes back from every format', () => {
    for (const line of String(json).split(/(?<=\n)/)) {
      for (const via of CONVERT_FORMATS) {
        if (via === 'xml' && !fitsXml(JSON.parse(line))) continue;
        const { bytes } = convert(schema, type, line, { from: 'json', to: via });
        expect(String(convert(schema, type, bytes, { from: via, to: 'json' }).bytes)).toBe(line);
      }
    }
  });
});
