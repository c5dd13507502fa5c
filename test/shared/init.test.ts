import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { STRICT_RULES } from '../../src/narrow/options.js';
import { compile } from '../helpers/compile.js';
import { ROOT, scratch, shared, writeFiles } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const OTLP_ROOTS = 'LogsData,MetricsData,TracesData,ProfilesData';

/** The built command, which reads a large corpus several times faster than it does inside jest. */
function cli(args: string[], options: { cwd?: string } = {}) {
  const run = spawnSync(process.execPath, [join(ROOT, 'dist/cli/bin.js'), ...args], {
    ...options,
    encoding: 'utf8',
  });
  return { ...run, code: run.status };
}

const argsFor = (name: string) =>
  (name === 'postgres' ? ['regress.jsonl.gz', 'proto/17'] : ['messages', 'proto']).flatMap((path, at) => [
    ...(at === 1 ? ['--schema'] : []),
    shared('corpora', name, path),
  ]);

// The counts of messages are those in each corpus's SOURCE.md.
test.each([
  { name: 'caffe', messages: 213, flags: ['--ignore-unknown'], tags: ['LayerParameter.type'] },
  { name: 'cel', messages: 30 },
  { name: 'envoy', messages: 786 },
  { name: 'onnx', messages: 300 },
  { name: 'otlp', messages: 894, flags: ['--type', OTLP_ROOTS] },
  { name: 'postgres', messages: 45138, tags: ['DefElem.defname'] },
  { name: 'substrait', messages: 596 },
  { name: 'tensorflow', messages: 18, tags: ['NodeDef.attr', 'NodeDef.op'] },
])('init goes from nothing to compiling types on $name', ({ name, messages, flags = [], tags = [] }) => {
  const cwd = scratch();
  const { code, stdout, stderr } = cli(['init', ...argsFor(name), ...flags], { cwd });
  expect([code, stderr]).toEqual([0, expect.any(String)]);
  expect(compile(join(cwd, 'generated'))).toEqual([]);
  expect(stdout).toMatch(/before .*\n +after .*\n[^]*In 5 folds/);
  const proposed = [...stdout.matchAll(/^ {2}(\S+) tells/gm)].map(([, tag]) => tag);
  expect(proposed.slice(0, tags.length)).toEqual(tags);
  const config = JSON.parse(read(cwd, 'protonarrow.config.json'));
  expect([config.strict, config.tags]).toEqual([true, undefined]);

  const checked = cli(['check', '--json'], { cwd });
  expect(JSON.parse(checked.stdout)).toMatchObject({ messages, rejected: 0, skipped: 0 });
});

test.each([
  ['cel', 30, 'SimpleTestFile'],
  ['onnx', 300, 'ModelProto'],
  ['substrait', 596, 'Plan'],
])('broken and foreign files among those of %s change no root type', (name, messages, root) => {
  const cwd = scratch();
  cpSync(shared('corpora', name, 'messages'), join(cwd, 'data'), { recursive: true });
  writeFiles(join(cwd, 'data'), {
    'cut.json': '{ "relations": [{ "root": ',
    'noise.binpb': Buffer.from('ffffffff07', 'hex'),
    'package.json': '{ "private": true, "scripts": { "test": "jest" } }',
    'compose.yaml': 'services:\n  web:\n    image: nginx\n',
  });
  const init = ['init', 'data', '--schema', shared('corpora', name, 'proto')];
  expect(cli(init, { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(/error: data\//) });
  expect(cli([...init, '--skip-invalid'], { cwd }).code).toBe(0);

  const { roots } = JSON.parse(read(cwd, 'protonarrow.profile.json'));
  expect(Object.entries(roots)).toEqual([[expect.stringMatching(`\\.${root}$`), messages]]);
  expect(compile(join(cwd, 'generated'))).toEqual([]);
  expect(JSON.parse(cli(['check', '--json'], { cwd }).stdout)).toMatchObject({ rejected: 0, skipped: 4 });
});

test.each([
  ['otlp', /--type opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest\n.*logs.v1.LogsData/],
  ['caffe', /155 of 213 messages hold an unknown name.*--ignore-unknown/],
])('without its flag, init says what %s needs', (name, advice) => {
  expect(cli(['init', ...argsFor(name)], { cwd: scratch() }).stderr).toMatch(advice);
});

test.each([
  ['Substrait', []],
  ['OTLP', ['--type', OTLP_ROOTS]],
  ['Envoy', []],
  ['CEL', []],
])('the manual has what --strict costs on %s', (name, flags) => {
  const cwd = scratch();
  cli(['init', ...argsFor(name.toLowerCase()), '--emit', 'types', ...flags], { cwd });
  const folds = (flag: string) => JSON.parse(cli(['check', '--folds', '2', flag, '--json'], { cwd }).stdout);
  const [loose, strict] = [folds('--no-strict'), folds('--strict')];
  const rules = strict.rules.flatMap(({ rule, rejected }: any) =>
    STRICT_RULES.includes(rule) ? `${rule} ${rejected}` : [],
  );

  const row = read(ROOT, 'docs/reference/figures.md')
    .split('\n')
    .find((line) => line.startsWith(`| ${name} `))!;
  expect(
    row
      .split('|')
      .slice(2, -1)
      .map((cell) => cell.trim()),
  ).toEqual(
    [strict.by, strict.messages, loose.rejected, strict.rejected, rules.join(', ') || 'none'].map(String),
  );
});

test('a graph under a key names its --select', () => {
  const args = ['--schema', shared('corpora/tensorflow/proto'), '--type', 'GraphDef', '--profile', '-'];
  const { stderr } = cli(['infer', shared('corpora/tensorflow/messages/tfjs'), ...args]);
  expect(stderr).toContain('--select modelTopology.');
});

test('folds by message are the same on one thread and on two', () => {
  const args = ['check', ...argsFor('postgres'), '--type', 'ParseResult'];
  const [one, two] = ['1', '2'].map((jobs) => {
    const flags = ['--strict', '--folds', '3', '--json', '--jobs', jobs];
    return JSON.parse(cli([...args, ...flags]).stdout);
  });
  expect(one).toMatchObject({ by: 'message', messages: 45138 });
  expect(one.rejected).toBeGreaterThan(0);
  expect(two).toEqual(one);
});
