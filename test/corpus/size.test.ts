import { gzipSync } from 'node:zlib';
import { MAX_MESSAGE_BYTES as LIMIT, TOO_LARGE } from '../../src/corpus/limits.js';
import { read } from './reading.js';

// A smaller limit, which is still many chunks, makes it affordable to try every format on both sides.
jest.mock('../../src/corpus/limits.js', () => ({
  ...jest.requireActual('../../src/corpus/limits.js'),
  MAX_MESSAGE_BYTES: 2 ** 21,
}));

const padded = (start: string, end: string) => (size: number) => start.padEnd(size - end.length, 'x') + end;
const json = padded('{"note":"', '"}');

async function outcomes(name: string, text: string) {
  return (await read(`${name}.gz`, gzipSync(text, { level: 1 }))).map(({ error }) => error ?? 'read');
}

test.each([
  ['a.jsonl', '{}\n', json, '\n{}\n', 'goes on'],
  ['a.json', '{}\n', json, '\n{}\n', 'goes on'],
  ['array.json', '[{},', json, ',{}]', 'ends'],
  ['a.yaml', 'note: a\n', padded('---\nnote: ', '\n'), '---\nnote: b', 'ends'],
  ['a.sql', 'SELECT 1;', padded("SELECT '", "'"), ';SELECT 2;', 'ends'],
])('%s, after unpacking', async (name, before, message, after, then) => {
  expect(await outcomes(name, before + message(LIMIT) + after)).toEqual(['read', 'read', 'read']);
  for (const size of [LIMIT + 1, 3 * LIMIT]) {
    const rest =
      then === 'goes on' ? [TOO_LARGE, 'read'] : [`${TOO_LARGE}, so the rest of the file is not read`];
    expect(await outcomes(name, before + message(size) + after)).toEqual(['read', ...rest]);
  }
});

test('the limit is on a message, not on an array or on COPY data', async () => {
  const half = json(LIMIT / 2);
  expect(await outcomes('a.json', `[${half},${half},${half}]`)).toEqual(['read', 'read', 'read']);
  expect(await outcomes('a.sql', `COPY t FROM stdin;\n${'1\ta\n'.repeat(LIMIT)}\\.\nSELECT 1;`)).toEqual([
    'read',
    'read',
  ]);
});
