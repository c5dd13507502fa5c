import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { convert, infer } from '../../src/index.js';
import { survey } from '../../src/inspect/survey/survey.js';
import { partsOf } from '../../src/library/init/sources.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { scratch } from '../helpers/files.js';

const SOURCE = `syntax = "proto3"; package shop;
  import "google/protobuf/struct.proto";
  message Order { string id = 1; repeated Line lines = 2; }
  message Line { string sku = 1; int32 count = 2; }
  message Refund { string id = 1; string reason = 3; int32 cents = 4; }
  message Blob { string id = 1; repeated bytes parts = 2; }
  message Note { string id = 1; google.protobuf.ListValue lines = 7; }
  message PlaceOrder { Order order = 5; }`;
const schema = schemaFromSources({ 'shop.proto': SOURCE });

const order = (n: number) => ({ id: `o${n}`, lines: [{ sku: 'a', count: n + 1 }] });
const refund = (n: number) => ({ id: `r${n}`, reason: 'late', cents: n + 1 });
const json = (value: unknown) => JSON.stringify(value, null, 2);
const lines = (make: (n: number) => unknown, count = 3) =>
  Array.from({ length: count }, (_, n) => `${JSON.stringify(make(n))}\n`).join('');
const encoded = (to: any, text = JSON.stringify(order(1))) =>
  convert(schema, 'Order', text, { from: 'json', to }).bytes;

/** The corpora that are found in a folder, once they are known to read without an error. */
async function found(files: Record<string, string | Uint8Array>, given = {}, within = schema) {
  const folder = scratch(files);
  const surveyed = await survey(within, { paths: [folder], ...given }, {});
  const corpora = partsOf(surveyed, false, []).map(({ corpus }) => ({
    ...corpus,
    exclude: corpus.exclude ?? (given as any).exclude,
  }));
  await infer(within, corpora, { ignoreUnknown: true });
  return corpora.map((corpus) => ({ ...corpus, paths: corpus.paths.map((path) => relative(folder, path)) }));
}

test.each([
  ['a.json', json(order(1)), undefined],
  ['a.yaml', 'id: o1\nlines:\n  - sku: a\n', undefined],
  ['a.binpb', encoded('binary'), undefined],
  ['a.txtpb', encoded('text'), undefined],
  ['a.pb', encoded('text'), 'text'],
  ['a.pb', encoded('delimited', lines(order)), 'delimited'],
  ['a.log.gz', gzipSync(lines(order)), 'jsonl'],
  ['a.txt', json([order(1), order(2)]), 'json'],
  ['a.conf', 'id: o1\nlines:\n  - sku: a\n', 'yaml'],
  ['a', encoded('binary'), 'binary'],
  ['a.json', encoded('tagmap'), 'tagmap'],
  ['a.json', encoded('indexed', lines(order)), 'indexed'],
])('the type that explains most of %s wins, in its format (%#)', async (name, content, format) => {
  expect(await found({ [name]: content })).toEqual([{ paths: [''], type: 'shop.Order', format }]);
});

test.each([
  ['order', (n: number) => ({ at: n, order: order(n) })],
  ['request.body', (n: number) => ({ level: 'info', request: { body: JSON.stringify(order(n)) } })],
  ['page.items', (n: number) => ({ page: { items: [order(n), order(n + 1)] } })],
  ['calls[*]["the body"]', (n: number) => ({ calls: [{ 'the body': order(n) }] })],
])('it finds --select %s', async (select, make) => {
  expect(await found({ 'a.jsonl': lines(make) })).toEqual([{ paths: [''], type: 'shop.Order', select }]);
});

test('a field that the schema lacks does not hide the root type', async () => {
  const drifted = (n: number) => ({ ...order(n), colour: 'red' });
  expect(await found({ 'a.jsonl': lines(order), 'b.json': json(drifted(1)) })).toEqual([
    { paths: [''], type: 'shop.Order' },
  ]);
});

test('several root types and formats give a corpus each, by the widest paths', async () => {
  const many = Array.from({ length: 12 }, (_, n) => [`mixed/${n + 10}.json`, json(order(n))]);
  expect(
    await found({
      ...Object.fromEntries(many),
      'mixed/30.json': json(refund(1)),
      'orders/2024/a.json': json(order(1)),
      'orders/2024/short.json': '{ "id": "o" }',
      'orders/2024/empty.json': '{}',
      'orders/b.log': lines(order),
      'orders/logo.png': Buffer.from('89504e470d0a1a0a', 'hex'),
    }),
  ).toEqual([
    { paths: [''], exclude: [expect.stringMatching(/mixed\/30\.json$/)], type: 'shop.Order' },
    { paths: [join('**', '*.log')], type: 'shop.Order', format: 'jsonl' },
    { paths: [join('mixed', '30.json')], type: 'shop.Refund' },
  ]);
});

test('where several fit it lists them, and --type chooses', async () => {
  const twins = schemaFromSources({
    'shop.proto': `${SOURCE} message Quote { string id = 1; repeated Line lines = 2; }`,
  });
  const files = { 'orders.jsonl': lines(order), 'refunds.jsonl': lines(refund) };
  await expect(found(files, {}, twins)).rejects.toThrow(
    /orders.jsonl fits each of:\n {2}--type shop.Order\n {2}--type shop.Quote\n.*--type shop.Order,shop.Refund/,
  );
  expect(await found(files, { type: 'Quote,Refund' }, twins)).toMatchObject([
    { type: 'shop.Quote' },
    { type: 'shop.Refund' },
  ]);
});

test('so it does for two messages in one document', async () => {
  const files = { 'a.jsonl': lines((n) => ({ request: order(n), response: refund(n) })) };
  await expect(found(files)).rejects.toThrow(/shop.Order --select request\n.*shop.Refund --select response/);
  expect(await found(files, { select: 'response' })).toMatchObject([{ type: 'shop.Refund' }]);
  expect(await found(files, { type: 'Order' })).toMatchObject([{ select: 'request' }]);
});

test('events get the message of each of their types', async () => {
  const event = (type: string, data: unknown) => ({ specversion: '1.0', id: '1', source: '/', type, data });
  const text =
    lines((n) => event('shop.Line', { count: n })) +
    lines((n) => event('com.example.placed', order(n)), 150) +
    lines((n) => event('com.example.refunded', refund(n)));
  expect(await found({ 'a.jsonl': text })).toEqual([
    {
      paths: [''],
      format: 'cloudevents',
      eventTypes: { 'com.example.placed': 'shop.Order', 'com.example.refunded': 'shop.Refund' },
    },
  ]);
});

test("it finds the type of what a user's decoder gives", async () => {
  const source = 'module.exports = (bytes) => ({ reason: bytes.toString(), cents: 1 });';
  const decoder = join(scratch({ 'rows.cjs': source }), 'rows.cjs');
  expect(await found({ 'a.csv': 'late' }, { decoder })).toEqual([
    { paths: [''], type: 'shop.Refund', decoder },
  ]);
});

test('a chance fit is none', async () => {
  const licence = {
    'terms.rights': 'Terms\n\n["1", "a"] and so on,\nand so forth.\n',
    'a.jsonl': lines(order),
  };
  expect(await found(licence)).toEqual([{ paths: [''], type: 'shop.Order' }]);
  const large = { 'a.json': json({ rows: Array(100).fill({ x: 1 }), author: { sku: 'a' } }) };
  await expect(found(large)).rejects.toThrow('no message of the schema fits');
  expect(await found(large, { type: 'Line' })).toMatchObject([{ select: 'author' }]);
});

test('a file that fits nothing is an error, and is not left out', async () => {
  const stray = { 'tsconfig.json': '{ "compilerOptions": {} }' };
  await expect(found(stray)).rejects.toThrow('no message of the schema fits');
  await expect(found({ ...stray, 'a.jsonl': lines(order) })).rejects.toThrow('tsconfig.json:1');
  expect(await found({ ...stray, 'a.jsonl': lines(order) }, { exclude: ['tsconfig.json'] })).toHaveLength(1);
});
