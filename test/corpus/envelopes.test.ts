import { join } from 'node:path';
import { CloudEvent } from 'cloudevents';
import { UsageError } from '../../src/support/errors.js';
import { scratch } from '../helpers/files.js';
import { read, values } from './reading.js';

const order = { note: 'é' };

describe('CloudEvents', () => {
  const event = (fields: object) => ({
    specversion: '1.0',
    id: '1',
    source: '/',
    type: 'shop.Order',
    ...fields,
  });
  const events = async (json: unknown, options = {}) => {
    const found = await read('a.json', JSON.stringify(json), {
      type: undefined,
      format: 'cloudevents',
      ...options,
    });
    return found.map(({ type, value, error }) => error ?? [type, value]);
  };
  const binary = Buffer.of(0x12, 2, 0xc3, 0xa9);
  const base64 = (data: string | Buffer) => Buffer.from(data).toString('base64');

  test.each([
    ['data', { data: order }],
    ['data as a string of JSON', { data: JSON.stringify(order) }],
    ['protobuf', { data_base64: base64(binary), datacontenttype: 'application/protobuf' }],
    ['protobuf beside a dump of its bytes', { data_base64: base64(binary), data: binary }],
    ['protobuf with no content type', { data_base64: base64(binary) }],
    [
      'JSON in base64',
      { data_base64: base64(JSON.stringify(order)), datacontenttype: 'application/json; charset=utf-8' },
    ],
    ['JSON in base64 with no content type', { data_base64: base64(JSON.stringify(order)) }],
  ])('%s', async (_, fields) => {
    expect(await events(event(fields))).toEqual([['Order', order]]);
  });

  test('a batch from the CloudEvents SDK, where each type picks its message', async () => {
    const batch = [
      new CloudEvent({ source: '/', type: 'shop.Item', data: { sku: 'a' } }),
      new CloudEvent({
        source: '/',
        type: 'placed',
        data: new Uint8Array(binary),
        datacontenttype: 'application/protobuf',
      }),
    ];
    expect(await events(batch, { format: undefined, eventTypes: { placed: 'Order' } })).toEqual([
      ['Item', { sku: 'a' }],
      ['Order', order],
    ]);
  });

  test('an event in the protobuf format is named as that', async () => {
    const [{ error }] = await read('a.pb', '\n\x017\x12\x01/\x1a\x031.0', { format: 'cloudevents' });
    expect(error).toContain('application/cloudevents+protobuf');
  });

  test('the root type stands in for an event type that names no message', async () => {
    expect(await events(event({ type: 'placed', data: order }), { type: 'Order' })).toEqual([
      ['Order', order],
    ]);
  });

  test.each([
    [{ specversion: undefined }, 'this is not a CloudEvent'],
    [{ specversion: '0.3' }, '"specversion" must be "1.0"'],
    [{ type: undefined }, 'the event has no "type"'],
    [{ type: 'shop.Ordr' }, 'Did you mean "shop.Order"?'],
    [{ data: '{"a":' }, "the event's data is invalid JSON"],
    [{ data_base64: '%%' }, '"data_base64" must be base64'],
    [{ data_base64: 'AA==', datacontenttype: 'text/xml' }, 'must be JSON, or protobuf as bytes'],
  ])('%j is one bad event', async (fields, error) => {
    expect(await events([event(fields), event({})])).toEqual([expect.stringContaining(error), ['Order', {}]]);
  });
});

describe('select', () => {
  test.each([
    ['request.body', { request: { body: order } }],
    ['$.calls[1].body', { calls: [0, { body: order }] }],
    ['["a key"].body', { 'a key': { body: order } }],
    ['http.request.body', { 'http.request': { body: order } }],
    ['log.body', { log: JSON.stringify({ body: JSON.stringify(order) }) }],
  ])('%s', async (select, envelope) => {
    expect(await values('a.jsonl', JSON.stringify(envelope), { select })).toEqual([order]);
    expect(await values('a.yaml', JSON.stringify(envelope), { select })).toEqual([order]);
  });

  test('an array is so many messages', async () => {
    expect(await values('a.json', JSON.stringify({ page: [order, {}] }), { select: 'page' })).toEqual([
      order,
      {},
    ]);
  });

  test('a line without the path is one bad line', async () => {
    expect(await values('a.jsonl', '{"req":{"bdy":1}}\n{"req":{"body":{}}}', { select: 'req.body' })).toEqual(
      ['a.jsonl:1: nothing to select at "req.body": "req" has no "body". Did you mean "bdy"?', {}],
    );
  });

  test('a malformed path, or a format with no envelope, is a mistake in the call', async () => {
    await expect(values('a.json', '{}', { select: 'a..b' })).rejects.toThrow(/is not a path/);
    await expect(values('a.sql', 'SELECT 1', { select: 'a' })).rejects.toThrow(
      /does not apply to the sql format/,
    );
  });
});

describe("a user's decoder", () => {
  const decoded = (source: string) =>
    values('a.csv', 'a,b', { decoder: join(scratch({ 'decoder.js': source }), 'decoder.js') });
  const notes = 'String(bytes).split(",").map((note) => ({ note }))';

  test.each([
    `module.exports = (bytes) => ${notes}`,
    `exports.default = async (bytes) => ${notes}`,
    `module.exports = function* (bytes) { yield* ${notes} }`,
    `module.exports = async function* (bytes) { yield* ${notes} }`,
  ])('%s', async (source) => {
    expect(await decoded(source)).toEqual([{ note: 'a' }, { note: 'b' }]);
  });

  test('may return one message, and is told the file', async () => {
    expect(await decoded('module.exports = (_, { file }) => ({ note: file.slice(-5) })')).toEqual([
      { note: 'a.csv' },
    ]);
  });

  test('keeps the messages before a failure', async () => {
    expect(await decoded('module.exports = function* () { yield {}; throw new Error("bad row") }')).toEqual([
      {},
      'a.csv (message 2): the decoder failed: bad row',
    ]);
    expect(await decoded('module.exports = () => {}')).toEqual([
      'a.csv: the decoder failed: it returned nothing',
    ]);
  });

  test('must exist, load and be a function', async () => {
    await expect(values('a.csv', '', { decoder: './none.js' })).rejects.toThrow(UsageError);
    await expect(decoded('throw new Error("boom")')).rejects.toThrow(/cannot be loaded: boom/);
    await expect(decoded('module.exports = {}')).rejects.toThrow(/must be a function/);
  });
});
