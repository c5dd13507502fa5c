import { join } from 'node:path';
import { check, checkFolds, infer } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { jsonLines } from '../guards/judges.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';

const SOURCE = `syntax = "proto3";
  message Order { Pay pay = 1; Line line = 2; int64 total = 3; int32 unit_count = 4; Size size = 5; }
  message Pay { oneof by { string card = 1; string cash = 2; string gift = 3; string debt = 4; } }
  message Line { string sku = 1; }
  enum Size { NONE = 0; BIG = 1; }`;
const schema = schemaFromSources({ 'shop.proto': SOURCE });

const order = (fields = {}) => ({
  pay: { card: 'c' },
  line: {},
  total: '1',
  unitCount: 1,
  size: 'BIG',
  ...fields,
});
const orders = (count: number, fields = {}) => Array.from({ length: count }, () => order(fields));

const FILES = {
  'a/1.jsonl': jsonLines([...orders(5), order({ pay: { cash: 'c' } })]),
  'a/2.jsonl': jsonLines([...orders(5), order({ pay: { cash: 'c' } })]),
  'b/3.jsonl': jsonLines([
    ...orders(2, { pay: { gift: 'g' } }),
    order({ pay: { debt: 'd' }, line: undefined }),
  ]),
  'c/4.jsonl': jsonLines([...orders(4), order({ total: 2 })]),
};

function run(files: Record<string, string>, args: string, options = {}) {
  const cwd = scratch({ 'shop.proto': SOURCE, ...files });
  return cli(`check --schema shop.proto --type Order ${args}`.split(' '), { cwd, ...options });
}
const result = async (files: Record<string, string>, args: string) =>
  JSON.parse((await run(files, `${args} --json`)).stdout);

test.each([2, 3, 4])('%i folds give what infer and check give, part by part', async (folds) => {
  const folder = scratch(FILES);
  const paths = Object.keys(FILES).map((name) => join(folder, name));
  const corpus = (keep: (at: number) => boolean) => ({
    paths: paths.filter((_, at) => keep(at)),
    type: 'Order',
  });
  const expected = [];
  for (let part = 0; part < folds; part++) {
    const { profile } = await infer(
      schema,
      corpus((at) => at % folds !== part),
    );
    const { rejected, reading } = await check(
      schema,
      profile,
      corpus((at) => at % folds === part),
      { required: 5 },
    );
    expected.push({ rejected, messages: reading.messages });
  }
  const reversed = { paths: paths.toReversed(), type: 'Order' };
  expect(await checkFolds(schema, reversed, folds, { required: 5 })).toMatchObject({
    by: 'file',
    rejected: 4,
    parts: expected,
  });
});

test('by paths it prints each share, by rule and by place, and exits 0', async () => {
  const { code, stdout } = await run(FILES, 'a b c --folds paths --required 5');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Leaving out each of 3 paths, the types reject 6 of 20 unseen messages \(30%\)\./);
  expect(stdout).toMatch(/ 2 +17% {2}a, of 12 messages\n +3 +100% {2}b, of 3 messages/);
  expect(stdout).toMatch(/By rule:\n +5 +25% {2}slots, the only cause in 4\n/);
  expect(stdout).toMatch(/By place:\n +5 +25% {2}Order.pay \(slots\)\n.* holds cash\n.*a.1.jsonl:6, in pay/);
  expect(stdout).toContain('  --wide Order.pay --optional Order.line --int64 both\n');
});

test('the settings that it names remove every cause', async () => {
  const odd = [{ unitCount: '1' }, { size: 1 }, { size: null }, { unitCount: undefined, unit_count: 1 }];
  const files = { ...FILES, 'c/5.jsonl': jsonLines(odd.map(order)) };
  const args = 'a b c --folds paths --required 5';
  const settings = (await result(files, args)).findings.map(({ setting }: any) => setting);
  expect(new Set(settings).size).toBe(7);
  expect(await result(files, `${args} ${settings.join(' ')}`)).toMatchObject({ messages: 24, rejected: 0 });
});

test('so do those for --strict, in nested messages and in packages that share a name', async () => {
  const source = (name: string) => `syntax = "proto3"; package ${name};
    message Job {
      message Step { Kind kind = 1; string url = 2; string text = 3; string name = 4; }
      repeated Step steps = 1;
      oneof by { string hand = 2; string clock = 3; }
    }
    enum Kind { NONE = 0; GET = 1; SAY = 2; WAIT = 3; }`;
  const steps = [
    { kind: 'GET', url: 'u', name: 'n' },
    { kind: 'SAY', text: 't', name: 'n' },
  ];
  const odd = [
    { ...steps[0], text: 't' },
    { kind: 'WAIT', name: 'n' },
    { kind: 'SAY', text: 't' },
  ];
  const cwd = scratch({
    'protos/a.proto': source('a'),
    'protos/b.proto': source('b'),
    'usual.jsonl': jsonLines(Array(100).fill({ steps, hand: 'h' })),
    'odd.jsonl': jsonLines([...odd.map((step) => ({ steps: [step], hand: 'h' })), { steps, clock: 'c' }]),
  });
  const args = 'check usual.jsonl odd.jsonl --schema protos --type b.Job --strict --folds paths --json'.split(
    ' ',
  );
  const { rejected, rules, findings } = JSON.parse((await cli(args, { cwd })).stdout);
  expect([rejected, rules.map(({ setting }: any) => setting)]).toEqual([
    4,
    ['--without cases', '--without presence', undefined, '--without values'],
  ]);
  const settings = findings.flatMap(({ setting }: any) => setting.split(' '));
  expect(settings).toContain('b.Job.Step.name');
  expect(JSON.parse((await cli([...args, ...settings], { cwd })).stdout).rejected).toBe(0);
});

test.each([
  ['a line each', (messages: object[]) => jsonLines(messages)],
  ['with blank lines', (messages: object[]) => jsonLines(messages).replaceAll('\n', '\n\n')],
  ['in an array', (messages: object[]) => JSON.stringify(messages)],
  ['indented', (messages: object[]) => messages.map((each) => JSON.stringify(each, null, 1)).join('\n')],
])('too few files are split evenly by message: %s', async (_, save) => {
  const messages = [...orders(99), order({ pay: { gift: 'g' } })];
  const { by, rejected, parts } = await result({ 'a.json': save(messages) }, 'a.json --folds 4');
  expect([by, rejected, parts.length]).toEqual(['message', 1, 4]);
  for (const part of parts) expect(Math.abs(part.messages - 25)).toBeLessThan(6);
});

test('a root type with one file is split by message, beside others that are split by file', async () => {
  const folder = scratch({ ...FILES, 'lines.jsonl': jsonLines(Array(20).fill({ sku: 'a' })) });
  const corpora = [
    { paths: [join(folder, 'a')], type: 'Order' },
    { paths: [join(folder, 'lines.jsonl')], type: 'Line' },
  ];
  expect(await checkFolds(schema, corpora, 2)).toMatchObject({
    by: 'file and message',
    parts: [{ messages: 16 }, { messages: 16 }],
  });
});

test('it reads the corpus twice, and its progress runs once from start to end', async () => {
  const shares: number[] = [];
  await checkFolds(schema, { paths: [scratch(FILES)], type: 'Order' }, 4, {
    onProgress: ({ bytes, totalBytes }) => shares.push(bytes / totalBytes!),
  });
  expect(shares).toHaveLength(2 * 4);
  expect([shares, shares[3], shares[7]]).toEqual([shares.toSorted((a, b) => a - b), 0.5, 1]);
});

test.each([
  ['- --folds 2', 2, 'Save it to a file'],
  ['a --folds paths', 2, 'needs two or more'],
  ['a --folds 1', 2, 'a whole number from 2, or "paths"'],
  ['one.json --folds 2', 1, 'none can be left out'],
])('%s is an error', async (args, code, cause) => {
  expect(await run({ ...FILES, 'one.json': jsonLines(orders(1)) }, args)).toMatchObject({
    code,
    stderr: expect.stringContaining(cause),
  });
});
