import { lines } from '../../src/corpus/formats/json/lines.js';
import { wholeFile } from '../../src/corpus/whole-file.js';
import { read, values } from './reading.js';

// The limit on JSON's depth is the counter's, and is tested with it.
describe('YAML', () => {
  const flow = (levels: number) => `${'{ a: '.repeat(levels - 1)}{}${' }'.repeat(levels - 1)}`;
  const block = (levels: number) =>
    Array.from({ length: levels }, (_, at) => `${' '.repeat(at)}a:\n`).join('');
  const inLists = (levels: number) => `${'{ a: ['.repeat(levels - 1)}{}${'] }'.repeat(levels - 1)}`;
  const blockLists = (levels: number) =>
    `a:\n${Array.from({ length: levels - 1 }, (_, at) => `${'  '.repeat(at)}- a:\n`).join('')}b: 1\n`;
  const depthOf = (value: any): number => (value ? 1 + depthOf([value.a].flat()[0]) : 0);

  test.each([flow, block, inLists])('nests 1,000 levels and no more: %p', async (nested) => {
    expect((await read('a.yaml', nested(1000))).map(({ error, value }) => error ?? depthOf(value))).toEqual([
      1000,
    ]);
    expect(await values('a.yaml', nested(1001))).toEqual([
      expect.stringContaining('the limit of 1,000 levels'),
    ]);
  });

  test('a key may follow a deep block', async () => {
    const [value] = await values('a.yaml', blockLists(500));
    expect([depthOf(value), value.b]).toEqual([500, 1]);
  });

  test('far too deep is refused by name too', async () => {
    expect(await values('a.yaml', '['.repeat(200_000))).toEqual([
      expect.stringContaining('the limit of 1,000 levels'),
    ]);
  });

  test('aliases stand for 1,000,000 values and no more', async () => {
    const million = `one: &one 1\na: &a [${'0,'.repeat(999)}]\nb: [${'*a,'.repeat(1000)}]\n`;
    expect((await values('a.yaml', million))[0].b).toHaveLength(1000);
    expect(await values('a.yaml', `${million}c: *one`)).toEqual([
      'a.yaml:4: the aliases expand to more than the limit of 1,000,000 values',
    ]);
  });
});

test('JSON that is far too deep is refused before it is parsed, and costs only itself', async () => {
  expect(await values('a.json', `${'{"a":'.repeat(50_000)}\n{}\n`)).toEqual([
    'a.json:1: the message is nested deeper than the limit of 10,000 levels',
    {},
  ]);
});

// The other framers are tried on both sides of a smaller limit, in size.test.ts.
test.each([lines, wholeFile])('%p takes a message of 256 MiB and no more', (framer) => {
  const limit = 256 * 2 ** 20;
  const bytes = Buffer.alloc(limit + 1);
  const first = (size: number) => {
    const each = framer();
    const [frame] = [...each.push(bytes.subarray(0, size))];
    const found = frame ?? [...each.end()][0]!;
    return 'error' in found ? found.error : found.bytes.length;
  };
  expect([first(limit), first(limit + 1)]).toEqual([
    limit,
    'the message is larger than the limit of 256 MiB',
  ]);
});
