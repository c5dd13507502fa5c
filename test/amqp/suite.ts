import { join } from 'node:path';
import { check, infer } from '../../src/index.js';
import { scratch } from '../helpers/files.js';
import { gate, linesOf, order, PLACED, profile, schema, until, withVoucher } from './shop.js';

export interface Subject {
  /** The generated `index.ts`. */
  shop: () => any;
  open: (options: object) => any;
  /** Publishes to the route of `shop.OrderPlaced`, as another service would. */
  inject: (transport: any, content: Buffer, properties: object) => Promise<void>;
}

const STRUCTURED = { contentType: 'application/cloudevents+json' };
const event = (fields: object) => ({ specversion: '1.0', id: '7', source: '/', type: PLACED, ...fields });
const fail = (text: string) => () => Promise.reject(new Error(text));

/** What every transport does. */
export function transportSuite(subject: Subject) {
  let transport: any;
  let errors: string[];
  let seen: any[];
  let queue: string;
  let queues = 0;
  const record = { orderPlaced: (_: unknown, each: unknown) => seen.push(each) };
  const inject = (content: unknown, properties: object = STRUCTURED) => {
    const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content, null, 1));
    return subject.inject(transport, bytes, properties);
  };
  const publish = (id: string) => transport.publisher().orderPlaced(order, { id });
  const reported = (count: number, text: string) =>
    until(() => errors.filter((error) => error.includes(text)).length >= count);
  const parked = async () => (await linesOf(transport.parked(queue))).map((line) => JSON.parse(line));

  beforeEach(() => {
    [errors, seen, queue] = [[], [], `billing-${queues++}`];
    transport = subject.open({ onError: ({ message }: Error) => errors.push(message) });
  });
  afterEach(() => transport.close());

  test('carries JSON and protobuf in both modes, with their attributes', async () => {
    const { encode, decode } = subject.shop();
    await transport.consume(queue, record, { decode, prefetch: 1 });
    const attributes = {
      id: 'é'.repeat(200),
      subject: '5%20 é',
      time: '2024-01-31T09:30:00.123Z',
      n: 7,
      ok: true,
    };
    const ways = ['structured', 'binary'].flatMap((mode) => [{ mode }, { mode, encode }]);
    for (const way of ways)
      await transport.publisher({ ...way, source: '/a' }).orderPlaced(order, attributes);
    await until(() => seen.length === 4);
    const types = ['application/json', 'application/proto', 'application/json', 'application/proto'];
    expect(seen).toEqual(
      types.map((datacontenttype) => event({ ...attributes, source: '/a', datacontenttype, data: order })),
    );
    expect(errors).toEqual([]);
  });

  test('reads what protoevent sends', async () => {
    const { encode, decode } = subject.shop();
    await transport.consume(queue, record, { decode, prefetch: 1 });
    const headers = {
      'cloudEvents:specversion': '1.0',
      'cloudEvents:id': '7',
      'cloudEvents:source': '/',
      tenant: 'a',
    };
    for (const contentType of ['application/proto', 'application/cloudevents+proto']) {
      await inject(Buffer.from(encode('OrderPlaced', order)), { type: PLACED, contentType, headers });
    }
    await inject(event({ datacontenttype: STRUCTURED.contentType, data: order, tenant: 'a' }));
    await until(() => seen.length === 3);
    expect(seen).toMatchObject(Array(3).fill(event({ data: order, tenant: 'a' })));
  });

  test('each queue gets the types that it handles, from when it is first set up', async () => {
    await transport.setUp(queue, [PLACED]);
    await transport.setUp(queue, [PLACED]);
    await publish('early');
    const shipped: unknown[] = [];
    await transport.consume(`${queue}-b`, { orderShipped: (data: unknown) => shipped.push(data) });
    await transport.consume(queue, record, { prefetch: 1 });
    await transport.publisher().orderShipped({});
    await publish('late');
    await until(() => seen.length === 2 && shipped.length === 1);
    expect([seen.map(({ id }) => id), shipped, errors]).toEqual([['early', 'late'], [{}], []]);
  });

  test('retries, parks the whole event with the cause, and replays it with all its retries', async () => {
    const orderPlaced = jest.fn(fail('the ledger is down'));
    await transport.consume(queue, { orderPlaced }, { retryDelays: [5, 10] });
    await transport.publisher({ mode: 'binary' }).orderPlaced(order, { id: '7', tenant: 'a' });
    await reported(1, 'is parked');
    expect(errors).toEqual(
      ['will be tried again in 5 ms', 'will be tried again in 10 ms', 'is parked'].map(
        (fate) => `In ${queue}, the event "7" ${fate}. the ledger is down`,
      ),
    );
    const [[, first], ...again] = orderPlaced.mock.calls as any[];
    expect(again).toEqual(Array(2).fill([order, first]));
    expect(await parked()).toEqual([{ ...first, parkedcause: 'the ledger is down' }]);

    expect(await transport.replay(queue)).toBe(1);
    await reported(2, 'is parked');
    expect(orderPlaced).toHaveBeenCalledTimes(6);

    orderPlaced.mockImplementation(async () => undefined as never);
    expect(await transport.replay(queue)).toBe(1);
    await until(() => orderPlaced.mock.calls.length === 7);
    expect(await parked()).toEqual([]);
  });

  test("the first retry is after 15 s by default, also for a handler's own EventError", async () => {
    await transport.consume(queue, { orderPlaced: () => transport.publisher().orderPlaced(withVoucher) });
    await publish('7');
    await reported(1, 'will be tried again in 15000 ms');
  });

  test('a long wait does not hold up a shorter one', async () => {
    const tries: string[] = [];
    const orderPlaced = (_: unknown, { id }: any) => (tries.push(id), fail('no')());
    await transport.consume(queue, { orderPlaced }, { retryDelays: [5, 3_600_000] });
    await publish('a');
    await reported(1, '3600000 ms');
    await publish('b');
    await reported(2, '3600000 ms');
    expect(tries).toEqual(['a', 'a', 'b', 'b']);
  });

  test('parks at once what is malformed or refused, and gives it as a corpus that widens the types', async () => {
    await transport.consume(queue, record, { prefetch: 1 });
    const headers = { cloudEvents_specversion: '1.0', cloudEvents_id: '8', cloudEvents_source: '/' };
    const binary = { type: PLACED, headers };
    await inject(event({ data: withVoucher }), { ...STRUCTURED, expiration: '60000' });
    await inject(Buffer.from('{"cents":\n9223372036854775807}'), {
      ...binary,
      contentType: 'application/json',
    });
    await inject(Buffer.from('\x1a\x03\x12\x01a'), { ...binary, contentType: 'application/proto' });
    await inject([event({ data: order }), event({ data: withVoucher })]);
    await inject(Buffer.of(0xff, 0x7b));
    await inject(event({ type: 'shop.OrderShipped' }));
    await reported(6, 'is parked');
    expect([seen, errors.length]).toEqual([[], 6]);

    const lines = await linesOf(transport.parked(queue));
    expect(await linesOf(transport.parked(queue))).toEqual(lines);
    expect(lines.map((line) => JSON.parse(line).parkedcause)).toEqual([
      expect.stringContaining('holds "voucher"'),
      expect.stringContaining('at cents'),
      expect.stringContaining('"decode"'),
      undefined,
      expect.stringContaining('not JSON'),
      expect.stringContaining('no handler for "shop.OrderShipped"'),
    ]);
    expect(lines[1]).toContain('{"cents":9223372036854775807}');
    expect(JSON.parse(lines[4]).content).toBe('/3s=');

    const paths = [join(scratch({ 'parked.jsonl': lines.join('') }), 'parked.jsonl')];
    const corpus = { paths, format: 'cloudevents' } as const;
    const options = { exact: true, skipInvalid: true };
    const { profile: wider, reading } = await infer(schema, corpus, { skipInvalid: true });
    expect(reading).toMatchObject({ messages: 6, skipped: { count: 1 } });
    expect(await check(schema, profile, corpus, options)).toMatchObject({ rejected: 4 });
    expect(await check(schema, wider, corpus, options)).toMatchObject({ rejected: 0 });
  });

  test('handles a batch', async () => {
    await transport.consume(queue, record);
    const batch = [event({ id: 'a' }), event({ id: 'b' })];
    await inject(batch, { contentType: 'application/cloudevents-batch+json' });
    await until(() => seen.length === 2);
    expect([seen.map(({ id }) => id), errors]).toEqual([['a', 'b'], []]);
  });

  test('parks a batch in which one event has no handler', async () => {
    await transport.consume(queue, record);
    const batch = [event({ id: 'a' }), event({ id: 'b', type: 'shop.OrderShipped' })];
    await inject(batch, { contentType: 'application/cloudevents-batch+json' });
    await reported(1, 'no handler for "shop.OrderShipped"');
    expect([seen, await parked()]).toEqual([[], [batch]]);
  });

  test('refuses data whose values are behind getters', async () => {
    class Placed {
      get orderId() {
        return 'a';
      }
    }
    await expect(transport.publisher().orderPlaced(new Placed())).rejects.toThrow('orderId');
  });

  test('with no parking lot, an event is dropped after its retries', async () => {
    await transport.consume(queue, { orderPlaced: fail('no') }, { retryDelays: [0], parkingLot: false });
    await publish('7');
    await reported(1, 'is dropped');
    expect(errors).toHaveLength(2);
    await expect(parked()).rejects.toThrow(`no queue '${queue}.pl'`);
    await expect(transport.replay(queue)).rejects.toThrow(`no queue '${queue}.pl'`);
  });

  test('runs `prefetch` handlers at once, and lets them finish when it is aborted', async () => {
    const { opened, open } = gate();
    const log: string[] = [];
    const orderPlaced = async (_: unknown, { id }: any) => {
      log.push(id);
      await opened;
      log.push(`/${id}`);
    };
    const abort = new AbortController();
    const consumer = await transport.consume(queue, { orderPlaced }, { prefetch: 2, signal: abort.signal });
    for (const id of 'abcd') await publish(id);
    await until(() => log.length >= 2);
    abort.abort();
    setTimeout(open, 20);
    await consumer.stopped;
    expect(log).toEqual(['a', 'b', '/a', '/b']);

    await transport.consume(queue, record, { prefetch: 1 });
    await until(() => seen.length >= 2);
    expect(seen.map(({ id }) => id)).toEqual(['c', 'd']);
  });

  test('listens for signals only if it is asked to, and only until it stops', async () => {
    const listeners = () => ['SIGTERM', 'SIGINT'].flatMap((name) => process.listeners(name as 'SIGINT'));
    const before = listeners();
    await transport.consume(queue, record);
    expect(listeners()).toEqual(before);
    const consumer = await transport.consume(queue, record, { stopOnSignals: true });
    const added = listeners().filter((each) => !before.includes(each));
    expect(added).toHaveLength(2);
    added[0]('SIGTERM');
    await consumer.stopped;
    expect(listeners()).toEqual(before);
  });

  test('closing waits for handlers and what they publish, and refuses what comes later', async () => {
    const [started, release] = [gate(), gate()];
    const publisher = transport.publisher();
    const orderPlaced = async () => {
      started.open();
      await release.opened;
      seen.push(await publisher.orderShipped({}));
    };
    await transport.consume(queue, { orderPlaced });
    await publish('7');
    await started.opened;
    await Promise.all([transport.close(), release.open()]);
    expect([seen, errors]).toEqual([[undefined], []]);
    await expect(publish('8')).rejects.toThrow('The transport is closed.');
  });

  test('refuses a wrong call', async () => {
    await expect(transport.consume('', record)).rejects.toThrow("A queue's name");
    await expect(transport.consume(queue, {})).rejects.toThrow('no handler for any event');
    await expect(transport.consume(queue, record, { prefetch: 0 })).rejects.toThrow('"prefetch" must be');
    await expect(transport.consume(queue, record, { retryDelays: [-1] })).rejects.toThrow('"retryDelays"');
    await expect(transport.setUp(queue, ['shop.Lost'])).rejects.toThrow('"shop.Lost" is unknown');
    await expect(transport.publisher().orderPlaced(withVoucher)).rejects.toMatchObject({
      name: 'EventError',
    });
  });
}
