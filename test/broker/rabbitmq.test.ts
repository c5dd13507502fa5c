import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { inferMessages } from '../../src/index.js';
import { gate, generateShop, linesOf, order, PLACED, schema, until, withVoucher } from '../amqp/shop.js';
import { transportSuite } from '../amqp/suite.js';
import { bundle, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import {
  bare,
  cleanups,
  countOf,
  failing,
  folder,
  inject,
  open,
  rabbit,
  relay,
  shop,
  take,
} from './harness.js';
import { followManual } from './manual.js';

test('the broker and its epmd listen on loopback only', () => {
  const sockets = rabbit.pids().flatMap((pid) =>
    readdirSync(`/proc/${pid}/fd`).map((fd) => {
      try {
        return readlinkSync(`/proc/${pid}/fd/${fd}`);
      } catch {
        return 'closed since';
      }
    }),
  );
  const listening = ['/proc/net/tcp', '/proc/net/tcp6']
    .filter(existsSync)
    .flatMap((table) => readFileSync(table, 'utf8').split('\n'))
    .map((row) => row.trim().split(/\s+/))
    .filter((row) => row[3] === '0A' && sockets.includes(`socket:[${row[9]}]`))
    .map(([, local]) => local);
  expect(listening.length).toBeGreaterThanOrEqual(3);
  expect(listening.filter((local) => !/^(0100007F|0{25}1000000):/.test(local))).toEqual([]);
});

describe('on RabbitMQ', () => {
  transportSuite({
    shop: () => shop,
    open: (options) => open(options).transport,
    inject: (_, content, properties) => inject(content, properties),
  });
});

test('the manual leads from a refused event to its handler', () => followManual(rabbit.url));

test('sends what protoevent reads', async () => {
  await bare(async (channel) => {
    await channel.assertExchange('shop', 'topic', { durable: true });
    await channel.assertQueue('theirs');
    await channel.bindQueue('theirs', 'shop', 'OrderPlaced');
  });
  const { transport } = open();
  const attributes = { id: '7', time: '2024-01-31T09:30:00Z', tenant: 'a' };
  await transport.publisher({ mode: 'binary', encode: shop.encode }).orderPlaced(order, attributes);
  await transport.publisher().orderPlaced(order, attributes);
  const [binary, structured] = [await take('theirs'), await take('theirs')];

  expect(shop.decode('OrderPlaced', binary.content)).toEqual(order);
  expect(binary.properties).toMatchObject({
    type: PLACED,
    contentType: 'application/proto',
    deliveryMode: 2,
  });
  expect({ ...binary.properties.headers, 'x-delivery-count': undefined }).toEqual({
    'cloudEvents:specversion': '1.0',
    'cloudEvents:id': '7',
    'cloudEvents:source': '/',
    'cloudEvents:type': PLACED,
    'cloudEvents:time': attributes.time,
    'cloudEvents:tenant': 'a',
    tenant: 'a',
  });
  expect(structured.properties).toMatchObject({
    contentType: 'application/cloudevents+json',
    deliveryMode: 2,
  });
  expect(JSON.parse(String(structured.content))).toMatchObject({ ...attributes, type: PLACED, data: order });
});

test('sends what protoevent-php reads, with its setting, and reads that too', async () => {
  const { transport } = open();
  const seen: any[] = [];
  await transport.setUp('php', [PLACED]);
  await transport.consume('not-php', { orderPlaced: (_: unknown, event: unknown) => seen.push(event) });
  await transport.publisher({ peer: 'protoevent-php' }).orderPlaced(order, { id: '7' });
  const { content, properties } = await take('php');
  expect(JSON.parse(String(content))).toEqual(order);
  expect(properties).toMatchObject({ type: PLACED, contentType: 'application/json' });
  expect(properties.headers).toMatchObject({
    'cloudEvents:specversion': '1.0',
    'cloudEvents:id': '7',
    'cloudEvents:source': '/',
    'cloudEvents:time': expect.stringMatching(/T\d\d:\d\d:\d\dZ$/),
    'cloudEvents:subject': '',
    'cloudEvents:dataschema': '',
  });
  await until(() => seen.length === 1);
  expect([seen[0].data, 'subject' in seen[0]]).toEqual([order, false]);
  expect(() => transport.publisher({ peer: 'protoevent-php', encode: shop.encode })).toThrow('no "encode"');
});

test('an event waits in .wait, and a queue that protoevent or other settings made is taken over', async () => {
  await bare(async (channel) => {
    await channel.assertQueue('old', { deadLetterExchange: 'old.dlx', deadLetterRoutingKey: 'wait' });
    await channel.assertQueue('old.wait', { deadLetterExchange: 'old.dlx', messageTtl: 3_600_000 });
  });
  const { transport, reported } = open();
  await transport.consume('old', failing, { retryDelays: [5] });
  await transport.consume('new', failing, { retryDelays: [3_600_000] });
  await transport.publisher().orderPlaced(order, { id: '7' });
  await reported('In old, the event "7" is parked');
  await until(async () => (await countOf('new.wait')) === 1);
});

test('a parked message keeps its bytes and properties, and does not expire', async () => {
  const { transport, reported } = open();
  await transport.consume('whole', failing);
  const content = Buffer.of(0, 255, 1);
  const properties = { correlationId: 'c', appId: 'a', contentEncoding: 'gzip', timestamp: 5 };
  await inject(content, { ...properties, userId: 'guest', expiration: 600_000, headers: { a: { b: [1] } } });
  await reported('is parked');
  const parked = await take('whole.pl');
  expect(parked.content).toEqual(content);
  expect(parked.properties).toMatchObject({ ...properties, deliveryMode: 2, expiration: undefined });
  expect({ ...parked.properties.headers, 'x-delivery-count': undefined }).toEqual({
    a: { b: [1] },
    'x-original-expiration': '600000',
    'x-original-user-id': 'guest',
    'x-retries': 0,
    'x-cause': expect.stringContaining('neither the header'),
  });
});

test('what the types refused is handled once they are wider', async () => {
  const seen: unknown[] = [];
  const handlers = { orderPlaced: (data: unknown) => seen.push(data) };
  const wider = load(await generateShop(inferMessages(schema, PLACED, [order, withVoucher])), 'amqp.ts');
  const [before, after] = [open(), open({}, rabbit.url, wider)];
  await before.transport.consume('loop', handlers, { retryDelays: [] });
  const publisher = after.transport.publisher();
  await Promise.all(Array.from({ length: 150 }, () => publisher.orderPlaced(withVoucher)));
  await until(() => before.errors.length === 150);
  await before.transport.close();

  await after.transport.consume('loop', handlers, { retryDelays: [] });
  expect(await after.transport.replay('loop')).toBe(150);
  await until(() => seen.length === 150);
  expect([seen[149], await countOf('loop.pl')]).toEqual([withVoucher, 0]);
});

test('a deleted parking lot, queue or exchange is made again', async () => {
  const { transport, reported } = open();
  const publisher = transport.publisher();
  await transport.consume('gone', failing, { retryDelays: [] });
  await bare((channel) => channel.deleteQueue('gone.pl'));
  await publisher.orderPlaced(order, { id: 'a' });
  await reported('"a" is parked');

  await bare(async (channel) => (await channel.deleteExchange('shop'), channel.deleteQueue('gone')));
  await until(() =>
    bare((channel) => channel.checkQueue('gone')).then(
      (queue) => queue.consumerCount,
      () => 0,
    ),
  );
  await publisher.orderPlaced(order, { id: 'b' });
  await reported('"b" is parked');
  expect((await linesOf(transport.parked('gone'))).map((line) => JSON.parse(line).id)).toEqual(['a', 'b']);
});

test('a publish that the broker does not confirm is rejected', async () => {
  await bare(async (channel) => {
    await channel.assertQueue('full', {
      maxLength: 0,
      arguments: { 'x-queue-type': 'classic', 'x-overflow': 'reject-publish' },
    });
    await channel.bindQueue('full', 'shop', 'OrderShipped');
  });
  await expect(open().transport.publisher().orderShipped({})).rejects.toThrow('nacked');
  await bare((channel) => channel.deleteQueue('full'));
});

test('no error holds the password', async () => {
  const hangUp = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(hangUp, 'listening');
  cleanups.push(() => hangUp.close());
  const refused = open({}, `amqp://guest:s3cret@127.0.0.1:${rabbit.port}`);
  const down = open(
    { timeout: 300 },
    `amqp://guest:s3cret@127.0.0.1:${(hangUp.address() as AddressInfo).port}`,
  );
  const thrown = await Promise.all(
    [refused, down].flatMap(({ transport }) =>
      [transport.publisher().orderPlaced(order), transport.consume('q', failing), transport.replay('q')].map(
        (call) => call.catch((error: Error) => error),
      ),
    ),
  );
  expect(thrown.map(({ message }) => /ACCESS_REFUSED|No answer within 300 ms/.exec(message)?.[0])).toEqual([
    ...Array(3).fill('ACCESS_REFUSED'),
    ...Array(3).fill('No answer within 300 ms'),
  ]);
  const all = inspect([thrown, refused.errors, down.errors], { depth: null, showHidden: true });
  expect(all).not.toContain('s3cret');
});

test('an event whose connection is cut under its handler comes again', async () => {
  const { url, cut } = await relay();
  const { transport } = open({}, url);
  const { opened, open: release } = gate();
  const ids: string[] = [];
  const orderPlaced = (_: unknown, { id }: any) => (ids.push(id), opened);
  await transport.consume('cut', { orderPlaced }, { retryDelays: [] });
  await transport.publisher().orderPlaced(order, { id: 'a' });
  await until(() => ids.length === 1);
  cut();
  await transport.publisher().orderPlaced(order, { id: 'b' });
  release();
  await until(() => ids.length >= 3);
  expect(ids.sort()).toEqual(['a', 'a', 'b']);
});

// It fails once on every 50th event, and always on every 500th.
const WORKER = `
  import { appendFileSync } from 'node:fs';
  import { createAmqpTransport } from './amqp.js';

  const transport = createAmqpTransport(process.argv[2], { timeout: 200_000, onError() {} });
  const failed = new Set();
  async function orderShipped(_, { id }) {
    if (id % 500 === 0 || (id % 50 === 0 && !failed.has(id))) throw new Error(String(failed.add(id)));
    await new Promise(setImmediate);
    appendFileSync('handled.txt', id + '\\n');
  }
  void transport.consume('work', { orderShipped }, { prefetch: 100, retryDelays: [200, 400], stopOnSignals: true });`;

test('of 10,000 events, with the consumer and the broker killed, each confirmed one is handled or parked', async () => {
  const EVENTS = 10_000;
  writeFiles(folder, { 'worker.ts': WORKER, 'handled.txt': '' });
  writeFiles(folder, { 'worker.cjs': bundle(folder, 'worker.ts') });
  const startWorker = (): ChildProcess => {
    const child = spawn(process.execPath, ['worker.cjs', rabbit.url], { cwd: folder, stdio: 'inherit' });
    cleanups.push(() => child.kill('SIGKILL'));
    return child;
  };
  const handled = () => new Set(readFileSync(join(folder, 'handled.txt'), 'utf8').split('\n').slice(0, -1));

  // An exchange with no other queues, which earlier tests have left behind.
  await bare((channel) => channel.deleteExchange('shop'));
  const { transport, errors } = open();
  await transport.setUp('work', ['shop.OrderShipped'], { retryDelays: [200, 400] });
  // RabbitMQ 3.10 may not recover a quorum queue that it made a moment before it was killed.
  await rabbit.restart('SIGTERM');
  let worker = startWorker();
  const publisher = transport.publisher();
  const confirmed: string[] = [];
  let next = 0;
  const publishUpTo = (end: number) =>
    Promise.all(
      Array.from({ length: 200 }, async () => {
        while (next < end) {
          const id = String(next++);
          await publisher.orderShipped({}, { id });
          confirmed.push(id);
        }
      }),
    );

  const first = publishUpTo(4000);
  await until(() => handled().size > 1000);
  await Promise.all([once(worker, 'exit'), worker.kill('SIGKILL'), first]);
  const beforeKill = handled().size;
  worker = startWorker();
  await until(() => handled().size > beforeKill);

  const rest = publishUpTo(EVENTS);
  await until(() => confirmed.length > 5000);
  expect(confirmed.length).toBeLessThan(EVENTS);
  await rabbit.restart('SIGKILL');
  await rest;
  expect([confirmed.length, errors.length > 0]).toEqual([EVENTS, true]);

  await until(() => handled().size === EVENTS - EVENTS / 500);
  const done = handled();
  const left = confirmed.filter((id) => !done.has(id));
  await until(async () => {
    const parked = (await linesOf(transport.parked('work'))).map((line) => JSON.parse(line).id);
    return left.every((id) => parked.includes(id));
  });
  expect(left).toHaveLength(EVENTS / 500);

  worker.kill('SIGTERM');
  expect(await once(worker, 'exit')).toEqual([0, null]);
});
