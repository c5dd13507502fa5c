import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { infer } from '../../src/profile/infer.js';
import { FIXTURES, shop } from '../corpus/reading.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';

// Workers load JavaScript, so these tests run a build of their own.
const folder = scratch();
const dist = join(folder, 'dist');
const LINES = 70_000;

// About 70 MiB, which is enough for several workers. The fast path needs twice that.
function large(lineAt: (line: number) => object | undefined, noteLength = 1000) {
  const note = 'x'.repeat(noteLength);
  const usual = (line: number) => ({ note, status: line % 3, lines: line % 7 ? [{ item: {} }] : [{}] });
  return Array.from({ length: LINES }, (_, at) => JSON.stringify(lineAt(at + 1) ?? usual(at + 1)));
}

beforeAll(() => {
  const tsc = join(ROOT, 'node_modules/ts7/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', ROOT, '--outDir', dist, '--noCheck', '--declaration', 'false']);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const faulty = large((line) => {
    if (line > 40_000 && line % 300 === 0) return { cash: line };
    return line % 900 === 1 ? { note: '', [`key${line % 7}`]: 1 } : undefined;
  });
  writeFiles(folder, {
    'large.jsonl': faulty.join('\n'),
    'large.json': `[${faulty.join(',\n')}]`,
    // No thread sees all of the 1,001 cards.
    'tagged.jsonl': large(
      (line) =>
        line % 35
          ? undefined
          : { card: `card${Math.floor(line / 70)}`, lines: [{ item: { sku: `sku${(line / 35) % 1000}` } }] },
      2100,
    ).join('\n'),
    'small.jsonl': faulty.slice(0, 5000).join('\n'),
  });
});

function drive(file: string, options: { jobs: number; skipInvalid?: boolean; tags?: string[] }, more = {}) {
  const call = {
    dist,
    schema: join(FIXTURES, 'shop.proto'),
    corpus: { paths: [join(folder, file)], type: 'Order' },
    options: { ignoreUnknown: true, ...options },
    dawdles: options.jobs > 1,
    ...more,
  };
  const script = join(__dirname, 'workers/drive.js');
  return JSON.parse(execFileSync(process.execPath, [script, JSON.stringify(call)], { encoding: 'utf8' }));
}

test.each(['large.jsonl', 'large.json'])('any number of jobs reads %s alike', (file) => {
  const one = drive(file, { jobs: 1, skipInvalid: true });
  expect(one).toMatchObject({
    started: 0,
    outcome: { reading: { messages: LINES - 100, skipped: { count: 100 } } },
  });
  for (const jobs of [2, 3]) {
    expect(drive(file, { jobs, skipInvalid: true })).toEqual({
      outcome: one.outcome,
      started: jobs - 1,
      workersTookPart: true,
    });
  }
});

test('any number of jobs counts the same contexts, also for tags on either side of the limit', () => {
  const options = { skipInvalid: true, tags: ['Order.card', 'Item.sku'] };
  const { outcome } = drive('tagged.jsonl', { ...options, jobs: 1 }, { counts: true });
  expect(outcome.profile).toMatch(/"=sku999": [^]*"by card": \[\d+, "many"\]/);
  expect(drive('tagged.jsonl', { ...options, jobs: 3 }, { counts: true })).toEqual({
    outcome,
    started: 2,
    workersTookPart: true,
  });
});

test('any number of jobs fails at the same line', () => {
  const one = drive('large.jsonl', { jobs: 1 });
  expect(one.outcome.error).toMatch(/^InputError: .*large.jsonl:40200: at cash: expected true or false/);
  expect(drive('large.jsonl', { jobs: 3 })).toMatchObject({ outcome: one.outcome, workersTookPart: true });
});

test('small input starts no worker', () => {
  expect(drive('small.jsonl', { jobs: 8 }, { dawdles: false })).toMatchObject({
    started: 0,
    outcome: { reading: { messages: 5000 } },
  });
});

test.each(['exit', 'crash'])('a worker that dies fails the run: %s', (death) => {
  const { outcome } = drive('large.jsonl', { jobs: 2, skipInvalid: true }, { death });
  expect(outcome.error).toMatch(/^InputError: A worker thread died: /);
});

test('lines of any length are read whole, though chunks share a buffer', async () => {
  const lengths = Array.from({ length: 60 }, (_, at) => (at * 7919 ** (at % 3)) % 700_000);
  const lines = lengths.map((length, at) =>
    JSON.stringify({ note: 'x'.repeat(length), ...(at % 9 === 8 && { cash: at }) }),
  );
  writeFiles(folder, { 'uneven.jsonl': lines.join('\n') });
  const { reading } = await infer(shop, [{ paths: [join(folder, 'uneven.jsonl')], type: 'Order' }], {
    skipInvalid: true,
  });
  expect(reading.messages).toBe(54);
  expect(reading.skipped.first.map(({ origin }) => origin.line)).toEqual([9, 18, 27, 36, 45]);
});

test('two runs at once keep their own lines', async () => {
  writeFiles(folder, {
    'long.jsonl': `${`${JSON.stringify({ note: 'x'.repeat(500) })}\n`.repeat(8000)}{"cash":1}`,
    'short.jsonl': `${JSON.stringify({ note: 'x'.repeat(50) })}\n`.repeat(10_000),
  });
  const read = (file, onProgress?) =>
    infer(shop, [{ paths: [join(folder, file)], type: 'Order' }], { skipInvalid: true, onProgress });
  const others = [];
  const { reading } = await read('long.jsonl', () => others.push(read('short.jsonl')));
  await Promise.all(others);
  expect(reading.skipped.first[0].origin.line).toBe(8001);
});

test('the TypeScript sources read large input on one thread', async () => {
  const corpus = { paths: [join(folder, 'large.jsonl')], type: 'Order' };
  const { reading } = await infer(shop, [corpus], { jobs: 4, skipInvalid: true, ignoreUnknown: true });
  expect(reading.messages).toBe(LINES - 100);
});

test('any number of jobs counts sources alike', () => {
  const corpus = {
    paths: ['large.jsonl', 'small.jsonl', 'large.json'].map((file) => join(folder, file)),
    type: 'Order',
  };
  const [one, two] = [1, 2].map((jobs) =>
    drive('', { jobs, skipInvalid: true, bySource: true } as never, { corpus, counts: true }),
  );
  expect(two).toEqual({ outcome: one.outcome, started: 1, workersTookPart: true });
  expect(JSON.stringify(one.outcome)).toContain('small.jsonl');
});
