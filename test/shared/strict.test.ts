import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { infer, loadSchema, type Corpus, type GenerateOptions } from '../../src/index.js';
import { ajvFor, jsonLines, rejectedBy } from '../guards/judges.js';
import { compile, generateInto, load, project, rejectedByCompiler } from '../helpers/compile.js';
import { messagesOf, sharedCorpora } from '../helpers/corpora.js';
import { shared, writeFiles } from '../helpers/files.js';
import { tscAccepts } from '../helpers/judges.js';
import { regress } from './corpora.js';

describe("PostgreSQL's suite, with no config", () => {
  const postgres = (name: string) => shared('corpora/postgres', name);
  const strict = async () => {
    const { schema, profile } = regress();
    return generateInto(schema, profile, { strict: true, emit: ['guards', 'json-schema'] });
  };
  let folder: string;
  beforeAll(async () => void (folder = await strict()));

  test('fits, and rejects at most 120 unseen statements', () => {
    expect(tscAccepts(folder, 'ParseResult', postgres('regress.jsonl.gz'))).toEqual({
      accepted: 45_138,
      of: 45_138,
    });
    const { accepted, of } = tscAccepts(folder, 'ParseResult', postgres('unseen.jsonl.gz'));
    expect(of - accepted).toBeLessThanOrEqual(120);
  });

  test('refuses at least 680 near misses, and the compiler, the guards and the JSON Schema the same ones', () => {
    const misses = readdirSync(postgres('near-misses'))
      .filter((name) => name.endsWith('.gz'))
      .flatMap((name) =>
        String(gunzipSync(readFileSync(postgres(`near-misses/${name}`))))
          .trim()
          .split('\n'),
      )
      .map((line) => JSON.parse(line));
    const { is } = load(folder);
    const refused = rejectedBy((tree) => is('ParseResult', tree), misses);
    expect(refused.length).toBeGreaterThanOrEqual(680);
    expect(rejectedBy(ajvFor(folder), misses)).toEqual(refused);
    expect(rejectedByCompiler(folder, 'ParseResult', misses)).toEqual(refused);
  });
});

const messagesIn = (name: string, part: string, rest: Omit<Corpus, 'paths'>) => ({
  paths: [shared('corpora', name, 'messages', part)],
  ...rest,
});
const caffe = [messagesIn('caffe', '.', { type: 'NetParameter', format: 'text' })];
const tensorflow = [
  messagesIn('tensorflow', 'ngraph', { type: 'GraphDef', format: 'text' }),
  messagesIn('tensorflow', 'tfjs', { type: 'GraphDef', select: 'modelTopology' }),
];

test.each<[string, string, Corpus[], string[], GenerateOptions, string]>([
  [
    'an attribute by its type',
    'onnx',
    sharedCorpora('onnx'),
    [],
    {},
    `export const ints = (attribute: t.AttributeProto): unknown =>
       attribute.type === 'INTS' && [attribute.ints.length, attribute.f satisfies undefined];`,
  ],
  [
    'a layer by a closed tag',
    'caffe',
    caffe,
    ['LayerParameter.type'],
    { closed: ['LayerParameter.type'] },
    `export const outputs = (layer: t.LayerParameter): number => (layer.type === 'Convolution' ? layer.convolutionParam.numOutput : 0);
     // @ts-expect-error
     export const typo = (layer: t.LayerParameter): boolean => layer.type === 'Convoluton';`,
  ],
  [
    'a layer by an open tag',
    'caffe',
    caffe,
    ['LayerParameter.type'],
    {},
    `export const outputs = (layer: t.LayerParameter): number =>
       t.isCase('LayerParameter', 'Convolution', layer) ? layer.convolutionParam.numOutput : layer.type.length;
     export const novel = (layer: t.LayerParameter): boolean => layer.type === 'Novel';`,
  ],
  [
    'an attribute by its key',
    'tensorflow',
    tensorflow,
    ['NodeDef.op', 'NodeDef.attr'],
    {},
    `export const strides = (node: t.NodeDef): unknown => node.attr?.strides?.list.i;
     export const novel: t.NodeDef = { name: 'a', op: 'Novel', attr: { novel: { i: '1' } } };`,
  ],
])('a reader gets %s in %s', async (_, name, corpora, tags, options, program) => {
  const schema = loadSchema(shared('corpora', name, 'proto'));
  const { profile } = await infer(schema, corpora, { tags, ignoreUnknown: true });
  const folder = await generateInto(schema, profile, { ...options, strict: true, emit: ['guards'] });
  writeFiles(folder, { 'use.ts': `import * as t from './index.js';\nvoid t;\n${program}` });
  expect(compile(folder)).toEqual([]);
});

test.each(['substrait', 'otlp', 'envoy', 'cel'])('%s fits its own strict types', async (name) => {
  const schema = loadSchema(shared('corpora', name, 'proto'));
  const corpora = sharedCorpora(name);
  const { profile } = await infer(schema, corpora);
  const folder = await generateInto(schema, profile, { strict: true, emit: ['guards'] }, project());
  const { is } = load(folder);
  for (const corpus of corpora) {
    const type = corpus.type!.split('.').at(-1)!;
    const messages = await messagesOf(schema, corpus);
    writeFiles(folder, { 'messages.jsonl': jsonLines(messages) });
    expect(rejectedBy((message) => is(type, message), messages)).toEqual([]);
    expect(tscAccepts(folder, type, join(folder, 'messages.jsonl'))).toEqual({
      accepted: messages.length,
      of: messages.length,
    });
  }
});
