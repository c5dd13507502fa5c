import { join, sep } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import type { Corpus } from '../../src/corpus/corpus.js';
import { formatProfile } from '../../src/profile/format.js';
import { infer, inferMessages, type Progress, type ReadOptions } from '../../src/profile/infer.js';
import { run } from '../../src/profile/run/run.js';
import { type Content, shop } from '../corpus/reading.js';
import { scratch } from '../helpers/files.js';

const orders = [{ note: 'a', status: 'OPEN' }, { lines: [{ item: {} }, {}] }, { order_id: 3, cash: true }];
const jsonl = (messages: unknown[]) => messages.map((each) => `${JSON.stringify(each)}\n`).join('');
const profileOf = (messages: unknown[]) => formatProfile(inferMessages(shop, 'Order', messages));
const stdinOf = (...chunks: Content[]) => ({ stdin: Readable.from(chunks) });

/** Infers from a folder of these files. Paths in the answer are relative to it, and a failure is its text. */
async function inferred(
  files: Record<string, Content>,
  options: ReadOptions = {},
  corpus: Partial<Corpus> = {},
) {
  const folder = scratch(files);
  const relative = (text: string) => text.replaceAll(folder + sep, '').replaceAll(folder, '.');
  try {
    const { profile, reading } = await infer(shop, [{ paths: [folder], type: 'Order', ...corpus }], options);
    const text = JSON.stringify(reading, (_, value) => (typeof value === 'string' ? relative(value) : value));
    return { profile: formatProfile(profile), ...JSON.parse(text) };
  } catch (error: any) {
    return `${error.name}: ${relative(error.message)}`;
  }
}

test('a folder of mixed formats', async () => {
  const files = {
    'a.yaml': 'note: a\nstatus: OPEN',
    'b/c.jsonl.gz': gzipSync(jsonl(orders.slice(1))),
    'empty.json': '',
    'notes.txt': '',
  };
  expect(await inferred(files)).toEqual({
    profile: profileOf(orders),
    messages: 3,
    files: 3,
    profiles: 0,
    passedOver: ['notes.txt'],
    skipped: { count: 0, first: [] },
    unknowns: [],
  });
});

test.each<[string, Content[], Corpus['format']]>([
  ['JSON Lines', [...jsonl(orders)], undefined],
  ['gzip', [...gzipSync(JSON.stringify(orders))].map((byte) => Uint8Array.of(byte)), undefined],
  ['YAML', [orders.map((each) => `--- ${JSON.stringify(each)}\n`).join('')], 'yaml'],
])('%s on stdin', async (_, chunks, format) => {
  expect((await inferred({}, stdinOf(...chunks), { paths: ['-'], format })).profile).toBe(profileOf(orders));
});

test('several corpora, each with its own root type, and none of which may be empty', async () => {
  const folder = scratch({ 'orders.json': '{}{}', 'items.log': 'sku: a', 'none.json': '' });
  const corpora: Corpus[] = [
    { paths: [folder], type: 'Order' },
    { paths: [join(folder, 'items.log')], type: 'Item', format: 'yaml' },
  ];
  const { profile, reading } = await infer(shop, corpora);
  expect(Object.fromEntries(profile.roots)).toEqual({ 'shop.Order': 2, 'shop.Item': 1 });
  expect(reading.passedOver).toEqual([]);
  await expect(infer(shop, [...corpora, { paths: [join(folder, 'none.json')] }])).rejects.toThrow(
    /none.json: the corpus is empty/,
  );
});

test('progress ends at the totals', async () => {
  const seen: Progress[] = [];
  await inferred({ 'a.json': '{}', 'b.json': '{}{}' }, { onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([
    { bytes: 2, totalBytes: 6, messages: 1 },
    { bytes: 6, totalBytes: 6, messages: 3 },
  ]);
});

describe('each failure has its own error', () => {
  test.each<[Record<string, string>, ReadOptions, Partial<Corpus>, RegExp]>([
    [
      { 'a.jsonl': '{}\n{"lines":[{"remark":1}]}\n{"cash":1}' },
      {},
      {},
      /^InputError: a.jsonl:2: at lines\[0\].remark: expected a string, found 1.\nUse --skip-invalid/,
    ],
    [{ 'a.json': '{"noet":""}' }, {}, {}, /^InputError: a.json:1: at noet: .*"note"\?\n.*--ignore-unknown/],
    [{ 'a.json': '{}\n{' }, {}, {}, /^InputError: a.json:2: invalid JSON: it is cut off/],
    [{ 'a.json': '' }, {}, {}, /^InputError: \.: the corpus is empty: it holds no messages/],
    [{ 'a.log': '{}' }, {}, {}, /^InputError: \.: the corpus is empty: .* Passed over: a.log. Give --format/],
    [
      { 'a.json': '1\n2' },
      { skipInvalid: true },
      {},
      /^InputError: .*no message is valid \(2 messages skipped\).*\na.json:1: /,
    ],
    [{}, {}, { paths: ['none.json'] }, /^InputError: none.json: no such file/],
    [{}, {}, { paths: [] }, /^UsageError: No corpus is given/],
    [{ 'a.json': '{}' }, { skipInvalid: true }, { type: undefined }, /^UsageError: a.json: .* Give --type/],
    [{ 'a.json': '{}' }, {}, { type: 'Ordre' }, /^UsageError: .*Did you mean "Order"/],
    [{ 'a.json': '{}' }, { jobs: 0 }, {}, /^UsageError: --jobs must be/],
    [{ 'a.json': '{"specversion":"1.0"}' }, {}, {}, /give --format cloudevents/],
    [{ 'a.json': '{"specversion":"1.0"}' }, {}, { type: undefined }, /give --format cloudevents/],
  ])('%j %j %j', async (files, options, corpus, error) => {
    expect(await inferred(files, options, corpus)).toMatch(error);
  });

  test.each([{}, { ignoreUnknown: true }, { skipInvalid: true }, { ignoreUnknown: true, skipInvalid: true }])(
    'the wrong root type, with %j',
    async (options) => {
      expect(await inferred({ 'a.json': '{"sku":"a"}' }, options)).toMatch(
        /^InputError: [^]*Its keys fit shop.Item/,
      );
    },
  );
});

test('skipped messages add no counts, and the first few are kept', async () => {
  const bad = Array.from({ length: 9 }, () => ({ note: 'b', cash: 1 }));
  const result = await inferred({ 'a.jsonl': `oops\n${jsonl([...bad, ...orders])}` }, { skipInvalid: true });
  expect(result).toMatchObject({ profile: profileOf(orders), messages: 3, skipped: { count: 10 } });
  expect(result.skipped.first.map(({ origin }: any) => origin.line)).toEqual([1, 2, 3, 4, 5]);
  expect(result.skipped.first[1].cause).toBe('at cash: expected true or false, found 1.');
});

describe('ignored unknowns', () => {
  test('are tallied, but not those of a skipped message', async () => {
    const messages = [
      { note: '', size: 1 },
      { colour: 1, note: 1 },
      { note: '', colour: 1 },
      { note: '', colour: 2 },
    ];
    const result = await inferred({ 'a.jsonl': jsonl(messages) }, { ignoreUnknown: true, skipInvalid: true });
    expect(result.profile).toBe(profileOf([{ note: '' }, { note: '' }, { note: '' }]));
    expect(result.unknowns).toEqual([
      { what: 'field "colour" in shop.Order', count: 2, first: { file: 'a.jsonl', line: 3 } },
      { what: 'field "size" in shop.Order', count: 1, first: { file: 'a.jsonl', line: 1 } },
    ]);
  });

  test('share one tally past a thousand names', async () => {
    const messages = Array.from({ length: 1500 }, (_, at) => ({ note: '', [`key${at}`]: 1 }));
    const { unknowns } = await inferred({ 'a.jsonl': jsonl(messages) }, { ignoreUnknown: true });
    expect(unknowns).toHaveLength(1001);
    expect(unknowns[0]).toEqual({ what: 'other names', count: 500, first: { file: 'a.jsonl', line: 1001 } });
  });
});

describe('profiles in a corpus', () => {
  const parts = orders.map((each) => profileOf([each]));

  test('a split corpus, mapped and reduced, gives the bytes of a single run', async () => {
    const mapped = [];
    for (const each of orders)
      mapped.push((await inferred({}, stdinOf(jsonl([each])), { paths: ['-'] })).profile);
    const reduced = await inferred({}, stdinOf(mapped.join('')), { paths: ['-'], type: undefined });
    expect(reduced).toMatchObject({ profile: profileOf(orders), profiles: 3, messages: 0 });
  });

  test('are added to messages, however they were saved and whatever the format', async () => {
    const files = {
      'a.json': Buffer.from(`\uFEFF${parts[0]!.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'b.json.gz': gzipSync(parts[1]!),
      'c.txt': `body: ${JSON.stringify(orders[2])}`,
    };
    const result = await inferred(files, {}, { format: 'yaml', select: 'body' });
    expect(result).toMatchObject({ profile: profileOf(orders), profiles: 2, messages: 1 });
  });

  test('the destination is not picked up from its folder', async () => {
    const folder = scratch({ 'a.json': jsonl(orders), 'profile.json': parts[0]! });
    const { profile } = await infer(shop, [{ paths: [folder], type: 'Order' }], {
      ignore: [join(folder, 'profile.json')],
    });
    expect(formatProfile(profile)).toBe(profileOf(orders));
  });

  const [whole = ''] = parts;
  test.each([
    ['cut off', whole.slice(0, 80), /b.json:\d+: the profile is damaged: invalid JSON: it is cut off/],
    ['cut off after another', whole + whole.slice(0, 80), /the profile is damaged/],
    ['in conflict', whole.replace('  "messages"', '<<<<<<< HEAD\n$&'), /b.json:6: the profile is damaged/],
    ['newer', whole.replace(': 3', ': 9'), /b.json: the profile has format version 9/],
    ['mismatched', whole.replace('OPEN', 'LOST'), /b.json: the profile names what the schema lacks: LOST/],
  ])('one that is %s is never skipped', async (_, text, error) => {
    expect(await inferred({ 'a.json': '{}', 'b.json': text }, { skipInvalid: true })).toMatch(error);
  });
});

test('a task visits the valid messages, and finds nothing to visit in a profile', async () => {
  const lines: number[] = [];
  const visit = (text: string) =>
    run(
      shop,
      [{ paths: ['-'], type: 'Order' }],
      { ...stdinOf(text), skipInvalid: true },
      {
        module: __filename,
        data: 10,
        createVisitor(_, factor) {
          const found: number[] = [];
          return {
            visit: (_type, _value, { line }) => found.push(factor * line!),
            flush: () => found.splice(0),
          };
        },
        merge: (found: number[]) => lines.push(...found),
      },
    );
  await visit('{}\n{"note":1}\n{}');
  expect(lines).toEqual([10, 30]);
  await expect(visit(profileOf(orders))).rejects.toThrow('the corpus holds profiles, but no messages');
});
