import { join } from 'node:path';
import {
  check,
  checkFolds,
  explain,
  formatProfile,
  infer,
  mergeProfiles,
  readProfile,
  report,
} from '../../src/index.js';
import { jsonLines } from '../guards/judges.js';
import { cli } from '../helpers/cli.js';
import { generateInto, rejectedByCompiler } from '../helpers/compile.js';
import { scratch, writeFiles } from '../helpers/files.js';
import { proto3, times } from '../helpers/schema.js';
import { read } from '../helpers/shop.js';

const BODY = `
  enum Kind { NONE = 0; A = 1; B = 2; C = 3; D = 4; }
  message Root {
    string id = 1; Match uri = 2; Match header = 3; Note note = 4; Kind kind = 5; int32 count = 6;
    repeated string tags = 7; google.protobuf.Any payload = 8; string type = 9;
  }
  message Match { oneof by { string exact = 1; string prefix = 2; string regex = 3; string glob = 4; } }
  message Note { string text = 1; } message One {} message Two {} message Three {} message Four {}`;
const schema = proto3(BODY);

function corpusOf(sources: Record<string, unknown[]>) {
  const files = Object.entries(sources).map(([name, messages]) => [
    `${name}/a.jsonl`,
    jsonLines(times(25, messages).flat()),
  ]);
  const folder = scratch(Object.fromEntries(files));
  return { paths: Object.keys(sources).map((name) => join(folder, name)), type: 'Root' };
}

const profileOf = async (sources: Record<string, unknown[]>, bySource = true) =>
  (await infer(schema, corpusOf(sources), { bySource, tags: ['Root.type'] })).profile;

/** The indexes of the messages that the types reject, without sources and with them. */
async function rejections(sources: Record<string, unknown[]>, messages: unknown[]) {
  const both = [];
  for (const bySource of [false, true]) {
    const folder = await generateInto(schema, await profileOf(sources, bySource), { strict: true });
    both.push(rejectedByCompiler(folder, 'Root', messages));
  }
  return both;
}

test('a claim needs two sources', async () => {
  const sources = { a: [{ id: 'a', note: { text: 't' } }], b: [{ id: 'b' }] };
  expect(await rejections(sources, [{ id: 'c', note: {} }, {}])).toEqual([[0, 1], [1]]);
});

test('a set is open if one source alone showed some of it, but is still never unset', async () => {
  const [exact, prefix] = [{ exact: 'e' }, { prefix: 'p' }];
  const sources = {
    a: [
      { uri: exact, kind: 'A' },
      { uri: prefix, kind: 'B' },
    ],
    b: [{ uri: exact, kind: 'A' }],
  };
  const messages = [
    { uri: { glob: 'g' }, kind: 'B' },
    { uri: exact, kind: 'C' },
    { uri: {}, kind: 'A' },
    { uri: exact, kind: 'NONE' },
  ];
  const many = { a: [...sources.a, { uri: prefix, kind: 'A' }, { uri: exact, kind: 'B' }], b: sources.b };
  expect(await rejections(many, messages)).toEqual([
    [0, 1, 2, 3],
    [2, 3],
  ]);
  expect((await rejections({ a: many.a, b: many.a }, messages))[1]).toEqual([0, 1, 2, 3]);
});

test('an open slot takes what its wrapper showed anywhere, if one source has all of that', async () => {
  const sources = {
    a: [{ uri: { exact: 'e' } }, { uri: { prefix: 'p' } }, { header: { regex: 'r' } }],
    b: [{ uri: { exact: 'e' } }],
  };
  expect((await rejections(sources, [{ uri: { regex: 'r' } }, { uri: { glob: 'g' } }]))[1]).toEqual([1]);
});

test('a zero or an empty list that only some sources write makes nothing required', async () => {
  const [odd, usual] = [
    { count: 0, tags: [], id: '' },
    { count: 1, tags: ['t'], id: 'a' },
  ];
  const messages = Object.keys(usual).map((key) => ({ ...usual, [key]: undefined }));
  expect(await rejections({ a: [odd], b: [usual] }, messages)).toEqual([[0, 1, 2], []]);
  expect((await rejections({ a: [odd], b: [odd, usual] }, messages))[1]).toEqual([0, 1, 2]);
});

test('a case that only tells who wrote the message is no claim', async () => {
  const [noted, bare] = [[{ kind: 'A', note: {}, id: 'a' }], [{ kind: 'B' }]];
  expect(await rejections({ a: noted, b: noted, c: bare, d: bare }, [{ kind: 'A' }])).toEqual([[0], []]);
});

test('an event log stays narrowed by its kinds', async () => {
  const event = (kind: string, name: string) => ({
    kind,
    payload: { '@type': `type.googleapis.com/t.${name}` },
    ...(kind === 'A' && { id: 'a' }),
  });
  const sources = { a: [event('A', 'One'), event('B', 'Two')], b: [event('A', 'One'), event('C', 'Three')] };
  expect(
    (await rejections(sources, [event('B', 'One'), event('C', 'Three'), event('D', 'Four')]))[1],
  ).toEqual([0]);
});

test('explain and the report name the sources behind a claim, and those that broke it', async () => {
  const profile = await profileOf({
    a: [{ id: 'a', uri: { exact: 'e' } }],
    b: [{ id: 'b', uri: { regex: 'r' } }],
    c: [{}],
  });
  const reasons = async (name: string) =>
    (await explain(schema, profile, name, { strict: true })).reasons.join(' ');
  expect(await reasons('Root.id')).toContain(
    'It is always there in 2 of 3 sources: a, b. It is missing in c.',
  );
  expect(await reasons('Root.uri')).toContain('one source alone showed exact in a, regex in b');
  expect(await report(schema, profile)).toMatch(/a \(25\), b \(25\), c \(25\)[^]*one source alone showed/);
});

test('order, splitting and merging change no byte, and what has no source is one source', async () => {
  const typed = (count: number, from: number) =>
    Array.from({ length: count }, (_, at) => ({ type: `t${from + at}` }));
  const [a, b] = [typed(600, 0), typed(600, 600)];
  const whole = formatProfile(await profileOf({ a, b }));
  expect(whole).not.toContain('t1');
  const parts = [
    await profileOf({ b }),
    await profileOf({ a: a.slice(300) }),
    await profileOf({ a: a.slice(0, 300) }),
  ];
  const folder = scratch(Object.fromEntries(parts.map((each, at) => [`${at}/p.json`, formatProfile(each)])));
  const paths = [0, 1, 2].map((at) => join(folder, `${at}/p.json`));
  expect(formatProfile((await infer(schema, { paths }, { bySource: true })).profile)).toBe(whole);

  const unnamed = await profileOf({ c: [{ id: 'c' }] }, false);
  const [first, last] = [
    [unnamed, ...parts, unnamed],
    [...parts, unnamed, unnamed],
  ].map((all) => formatProfile(mergeProfiles(all)));
  expect(first).toBe(last);
  writeFiles(folder, { 'all.json': first });
  const opened = readProfile(join(folder, 'all.json'), schema);
  expect([opened.sources!.size, opened.roots.get('t.Root'), formatProfile(opened)]).toEqual([
    3,
    30_050,
    first,
  ]);
});

test('the folds judge by source when that is set', async () => {
  const corpus = corpusOf({ a: [{ note: { text: 't' } }], b: [{}], c: [{ note: {} }, {}] });
  const rejected = async (bySource: boolean) =>
    (await checkFolds(schema, corpus, 'paths', { strict: true, bySource })).rejected;
  expect([await rejected(false), await rejected(true)]).toEqual([25, 0]);
});

test('too many sources, or two of one name, are errors that say what to do', async () => {
  const cwd = scratch({
    's.proto': 'syntax = "proto3"; message Root {}',
    ...Object.fromEntries(Array.from({ length: 101 }, (_, at) => [`${at}/x/a.json`, '{}'])),
  });
  const run = (...paths: string[]) =>
    cli(['infer', ...paths, '--by-source', '--schema', 's.proto', '--type', 'Root', '--profile', 'p.json'], {
      cwd,
    });
  expect((await run(...Array.from({ length: 101 }, (_, at) => `${at}`))).stderr).toMatch(
    /more than 100 sources.*Put the files of each in a folder/,
  );
  expect((await run('0/x', '1/x/')).stderr).toMatch(
    /0\/x and 1\/x\/ would both be the source "x". Rename one/,
  );
  const corpora = [
    { paths: ['0/x', '1/x'], source: 'one' },
    { paths: ['2/x'], source: 'two' },
  ];
  writeFiles(cwd, { 'protonarrow.config.json': JSON.stringify({ corpora }) });
  expect((await run()).code).toBe(0);
  expect(Object.keys(JSON.parse(read(cwd, 'p.json')).sources)).toEqual(['one', 'two']);
});

test("a message that does not fit its open tag's case is counted apart, and fails nothing", async () => {
  const fitting = [
    { type: 'noted', note: {} },
    { type: 'plain', id: 'a' },
  ];
  const { paths, type } = corpusOf({ a: fitting, b: [...fitting, { type: 'noted' }] });
  const options = { strict: true, wide: ['Root.type'], tags: ['Root.type'] };
  const { profile } = await infer(schema, { paths: paths.slice(0, 1), type }, options);
  const misfits = {
    messages: 25,
    findings: [{ name: 'Root.note', context: 'under noted', first: { line: 3 } }],
  };
  expect(await check(schema, profile, { paths, type }, options)).toMatchObject({ rejected: 0, misfits });
  expect(await checkFolds(schema, { paths, type }, 'paths', options)).toMatchObject({ rejected: 0, misfits });

  const cwd = scratch({
    'p.json': formatProfile(profile),
    't.proto': `syntax = "proto3"; package t; import "google/protobuf/any.proto"; ${BODY}`,
  });
  const flags = ['--schema', 't.proto', '--profile', 'p.json', '--strict', '--wide', 'Root.type'];
  expect(await cli(['check', paths[1], ...flags], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /accept 25 messages with a part that does not fit its case[^]*Root.note is required but missing under noted/,
    ),
  });
});
