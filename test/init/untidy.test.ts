import { cli } from '../helpers/cli.js';
import { scratch, writeFiles } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const PROTO = `syntax = "proto3"; package t; import "google/protobuf/timestamp.proto";
  message Bundle {
    string media = 1; Digest digest = 2; google.protobuf.Timestamp at = 3; bytes signature = 4; repeated string hosts = 5;
    oneof content { Digest single = 6; string link = 7; }
  }
  message Digest { string algorithm = 1; string value = 2; string salt = 3; }
  message Reference { string name = 1; string namespace = 2; string version = 3; }`;

const bundle = (n: number, more = {}) => ({
  ...{ media: `m${n}`, digest: { algorithm: 'a', value: 'v', salt: 's' }, at: '2026-01-01T00:00:00Z' },
  ...{ signature: 'YQ==', hosts: ['h'], link: 'l', ...more },
});
const range = (count: number) => Array.from({ length: count }, (_, n) => n);
const filesOf = (folder: string, all: unknown[]) =>
  Object.fromEntries(all.map((each, n) => [`${folder}/${n}.json`, JSON.stringify(each)]));
const lines = (all: unknown[]) => all.map((each) => JSON.stringify(each)).join('\n');
const words = (command: string) => command.match(/'[^']*'|\S+/g)!.map((word) => word.replaceAll("'", ''));

function project(files: Record<string, string>) {
  const cwd = scratch({ 't.proto': PROTO, ...files });
  const run = (command: string) => cli(words(command), { cwd });
  const init = (flags = 'data') => run(`init --schema t.proto --emit types ${flags}`);
  return { cwd, run, init, config: (file = 'protonarrow.config.json') => JSON.parse(read(cwd, file)) };
}

test('a bad file has its own error, and does not change the root', async () => {
  const { init, config } = project(
    filesOf('data', [...range(9).map((n) => bundle(n)), bundle(9, { signature: '!' })]),
  );
  expect(await init()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/10 files of t.Bundle[^]*9.json:1: at signature: expected/),
  });
  expect((await init('data --skip-invalid')).stderr).toContain('(1 of 10)');
  expect(config()).toMatchObject({ corpus: ['data'], type: 't.Bundle' });
});

test('one bad value in every file gives the type that nearly fits, and that value', async () => {
  const { init } = project(
    filesOf(
      'data',
      range(9).map((n) => bundle(n, { at: { seconds: 1 } })),
    ),
  );
  expect((await init()).stderr).toMatch(/9 files of t.Bundle\.[^]*at at: expected a timestamp/);
});

const manifest = (kind: string, spec: unknown) => ({
  apiVersion: 'v1',
  kind,
  metadata: { name: 'n', namespace: 's' },
  spec,
});

test.each([
  ['in files of their own', (all: unknown[]) => filesOf('data', all)],
  [
    'in one file',
    (all: unknown[]) => ({ 'data/all.yaml': all.map((each) => JSON.stringify(each)).join('\n---\n') }),
  ],
])('other documents %s are not ours, and the flag that it offers works', async (_, save) => {
  const others = range(20).map((n) =>
    manifest(n % 2 ? 'Service' : 'Pod', n % 2 ? { ports: [1] } : undefined),
  );
  const { init, config } = project(save([...others, ...range(5).map((n) => manifest('Bundle', bundle(n)))]));
  const { code, stderr } = await init();
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/20 documents hold no t.Bundle.*add: --where kind=Bundle/),
  ]);
  expect((await init(`data ${/add: (.*)/.exec(stderr)![1]}`)).stderr).toContain(
    '--where left out 20 documents. Read 5 messages',
  );
  expect(config()).toMatchObject({
    corpus: ['data'],
    type: 't.Bundle',
    select: 'spec',
    where: ['kind=Bundle'],
  });
});

test('a stray file that some small message fits is no second root', async () => {
  const { init } = project({
    ...filesOf(
      'data',
      range(5).map((n) => bundle(n)),
    ),
    'data/package.json': '{"name":"a","version":"1"}',
  });
  const { stderr } = await init();
  expect(stderr).toMatch(/package.json:1: .*unknown field "name"[^]*add: --exclude .\/data\/package.json/);
  expect((await init(`data ${/add: (.*)/.exec(stderr)![1]}`)).code).toBe(0);
});

test('files of one kind have one --select', async () => {
  const files = {
    ...filesOf(
      'data',
      range(4).map((n) => ({ spec: bundle(n) })),
    ),
    'data/two.json': lines([{ spec: { media: 5 }, status: { media: 'm' } }, { spec: bundle(5) }]),
  };
  const { init, config } = project(files);
  expect((await init('data --type Bundle --skip-invalid')).code).toBe(0);
  expect(config()).toMatchObject({ corpus: ['data'], select: 'spec' });
});

test('the config names a folder and excludes the few files of another type', async () => {
  const reference = { name: 'n', namespace: 's', version: 'v' };
  const { init, config, run } = project(filesOf('data', [...range(100).map((n) => bundle(n)), reference]));
  await init();
  expect(config().corpora).toEqual([
    { paths: ['data'], exclude: ['./data/100.json'], type: 't.Bundle' },
    { paths: ['data/100.json'], type: 't.Reference' },
  ]);
  for (const command of ['check', 'check data'])
    expect((await run(command)).stderr).toContain('all 101 messages');
});

test('several folders are sources, and a path is read as the config says', async () => {
  const logged = (n: number) => ({ body: bundle(n) });
  const { cwd, init, config, run } = project({
    ...filesOf(
      'a',
      range(30).map((n) => bundle(n)),
    ),
    'b/x.log': lines(range(30).map(logged)),
  });
  const { stdout } = await init('a b');
  expect(stdout).toMatch(
    /Each path counts as a source: a, b[^]*Leaving out each of 2 sources, the types reject 0 of 60/,
  );
  expect(config()).toMatchObject({
    bySource: true,
    corpora: [{ source: 'a' }, { source: 'b', format: 'jsonl', select: 'body' }],
  });
  const before = read(cwd, 'protonarrow.profile.json');
  for (const command of ['infer', 'infer b a']) {
    await run(command);
    expect(read(cwd, 'protonarrow.profile.json')).toBe(before);
  }
  writeFiles(cwd, filesOf('new', [bundle(1)]));
  for (const [paths, count] of [
    ['b/', 'all 30'],
    ['a/3.json', 'the 1'],
    ['b/x.log a', 'all 60'],
    ['new', 'the 1'],
  ])
    expect((await run(`check ${paths}`)).stderr).toContain(`accept ${count} message`);
  expect((await run('check --folds paths a/ b/')).stdout).toMatch(/0 of 60[^]*a\/, of 30[^]*b\/, of 30/);

  const alone = await init('a b --no-by-source --config other.json --profile other.profile.json');
  expect(alone.stdout).toMatch(/In 5 folds[^]*holds for this producer alone/);
});

test('it writes roots, a least evidence and the rules that gain something, and what it prints runs', async () => {
  const proto = `syntax = "proto3"; message Event { Id id = 1; string note = 4; oneof payload { Body a = 2; Body b = 3; } }
    message Id { oneof id { Body a = 1; Body b = 2; Body c = 3; } } message Body { int32 n = 1; } message Unused {}`;
  const events = [
    ...range(60).map((n) => (n % 2 ? { id: { a: {} }, a: { n } } : { id: { b: {} }, b: { n } })),
    { id: { c: {} }, a: {}, note: 'n' },
  ];
  const { cwd, init, config, run } = project({ 't.proto': proto, 'data/a.jsonl': lines(events) });
  const { stdout } = await init('data --config my.json');
  expect(config('my.json')).toMatchObject({ roots: ['Event'], minEvidence: 10 });
  expect(read(cwd, 'generated/types.ts')).not.toContain('Unused');
  const printed = [...stdout.matchAll(/"protonarrow (.*?)"/g)].map(([, command]) => command);
  expect(printed).toEqual(['check --folds 5 --config my.json']);
  for (const command of [...printed, 'generate --check --config my.json'])
    expect((await run(command)).code).toBe(0);

  const tidy = project({ 't.proto': proto, 'data/a.jsonl': lines(events.slice(0, -1)) });
  await tidy.init();
  expect(tidy.config().with).toEqual(['oneofs']);
});

test.each([
  [
    'protobuf-es',
    { $typeName: 't.Bundle', media: 'm', content: { case: 'link', value: 'l' } },
    'toJsonString',
  ],
  ['ts-proto', { media: 'm', hosts: [], content: { $case: 'link', value: 'l' } }, 'toJSON'],
  ['proto-loader', { media: 'm', hosts: [], link: 'l', content: 'link' }, 'requestSerialize'],
  ["Go's encoding/json", { media: 'm', hosts: ['h'], Content: { Link: 'l' } }, 'protojson.Marshal'],
])('an object of %s is named, with how to record it', async (runtime, object, how) => {
  const { init, run } = project({ 'data/a.jsonl': lines([object, object]) });
  const infer = 'infer data --schema t.proto --type Bundle --profile p.json';
  for (const { code, stderr } of [await init(), await run(infer)]) {
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(new RegExp(`${runtime}.*not ProtoJSON.*${how}`)),
    ]);
    expect(stderr).not.toContain('--ignore-unknown');
  }
  expect((await run(`${infer} --ignore-unknown`)).code).toBe(runtime === 'proto-loader' ? 0 : 1);
});

test('copies of one message give no figure to go by, and --quiet is quiet', async () => {
  const files = { 'data/a.jsonl': lines(range(40).map(() => bundle(1))) };
  expect((await project(files).init()).stdout).toContain('only one distinct message');
  expect(await project(files).init('data --quiet')).toMatchObject({ code: 0, stdout: '', stderr: '' });
});

test('of a large corpus the figure is from a sample, and it says so', async () => {
  const { init } = project({
    'data/a.jsonl': lines(range(12_000).map((n) => bundle(n, { link: 'l'.repeat(1000) }))),
  });
  expect((await init()).stdout).toMatch(/of [\d,]+ unseen messages[^]*from a sample of the 12,000 messages/);
});

test('a long run of other documents at the start of a file hides nothing', async () => {
  const others = range(120).map(() => ({ ...manifest('Map', undefined), data: { a: 'b' } }));
  const { init } = project({
    'data/all.jsonl': lines([...others, ...range(9).map((n) => manifest('Ours', bundle(n)))]),
  });
  expect(await init()).toMatchObject({ code: 2, stderr: expect.stringContaining('t.Bundle --select spec') });
  expect((await init('data --where kind=Ours')).stderr).toMatch(
    /t.Bundle, with --select spec[^]*Read 9 messages/,
  );
});

test('a document that names another kind is not ours, even if it fits', async () => {
  const all = [...range(9).map((n) => manifest('Bundle', bundle(n))), manifest('Entry', { hosts: ['h'] })];
  const { init } = project(filesOf('data', all));
  expect((await init()).stderr).toMatch(/9.json:1: its "kind" is not "Bundle"\n.*add: --where kind=Bundle/);
  expect((await init('data --where kind=Bundle')).stderr).toContain('Read 9 messages');
});

test('two stray files do not add up to a second root', async () => {
  const strays = { 'data/package.json': '{ "name": "x", "version": "1" }', 'data/ci.yaml': 'name: ci' };
  const { init } = project({
    ...filesOf(
      'data',
      range(9).map((n) => bundle(n)),
    ),
    ...strays,
  });
  expect((await init()).stderr).toContain('add: --exclude ./data/ci.yaml --exclude ./data/package.json');
});

test('beside text format, a stray document is left out by its name', async () => {
  const { init } = project({
    'data/a.txtpb': 'media: "m" link: "l" hosts: "h"',
    'data/b.json': '{ "kind": "x" }',
  });
  expect((await init()).stderr).toContain('add: --exclude ./data/b.json');
});

test('a --where that keeps nothing is named as the cause', async () => {
  const { init } = project({ 'data/a.jsonl': lines([manifest('Ours', bundle(1))]) });
  expect((await init('data --where kind=Other')).stderr).toContain('a.jsonl: --where leaves out each');
});

test('a HAR with other requests in it gets flags that work', async () => {
  const frame = Buffer.from('000000000d0a016d2a01683a016c12020a00', 'hex').toString('base64');
  const entries = ['<html>', ...range(5).map(() => frame), undefined].map((text) => ({ content: { text } }));
  const { init } = project({ 'a.har': JSON.stringify({ log: { entries } }) });
  const [, flags] = /add: (.*)/.exec((await init('a.har')).stderr)!;
  expect((await init(`a.har ${flags}`)).stderr).toContain('Read 5 messages');
});

test.each<[string, (frames: Buffer) => Buffer]>([
  ['has lost its start', (frames) => frames.subarray(3)],
  ['has a wrong first length', (frames) => Buffer.concat([Buffer.of(0, 0, 0, 0, 12), frames.subarray(5)])],
])('a capture that %s is not taken for delimited messages', async (_, damage) => {
  const { cwd, init } = project({});
  writeFiles(cwd, { 'a.bin': damage(Buffer.from('00000000090a016d2a01683a016c'.repeat(30), 'hex')) });
  expect(await init('a.bin --skip-invalid')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: a.bin \(message 1\): .*byte/),
  });
});
