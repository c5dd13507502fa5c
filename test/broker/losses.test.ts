// The ways in which a broker can lose an event, or keep a call waiting.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LARGEST_MESSAGE } from '../../scripts/rabbitmq.js';
import { gate, linesOf, order, PLACED, until } from '../amqp/shop.js';
import { bundle } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { bare, countOf, failing, folder, inject, open, rabbit, relay } from './harness.js';

const QUORUM = { 'x-queue-type': 'quorum' };
const STRUCTURED = { contentType: 'application/cloudevents+json' };
const event = (id: string) =>
  Buffer.from(JSON.stringify({ specversion: '1.0', id, source: '/', type: PLACED, data: order }));
const parkedIds = async (transport: any, queue: string) =>
  (await linesOf(transport.parked(queue))).map((line) => JSON.parse(line).id);
const recorder = (ids: string[]) => ({ orderPlaced: (_: unknown, { id }: any) => void ids.push(id) });

// So that the queues of earlier tests get nothing.
beforeEach(() => bare((channel) => channel.deleteExchange('shop')));

test.each([
  ['that we made', undefined],
  ['of the quorum type', QUORUM],
  ['with a limit of one delivery', { ...QUORUM, 'x-delivery-limit': 1 }],
])('a parking lot %s can be read any number of times, also in part', async (name, settings) => {
  if (settings) await bare((channel) => channel.assertQueue(`${name}.pl`, { arguments: settings }));
  const { transport, errors } = open();
  const consumer = await transport.consume(name, failing, { retryDelays: [], prefetch: 1 });
  for (const id of 'abc') await transport.publisher().orderPlaced(order, { id });
  await until(() => errors.length === 3);
  await consumer.stop();
  const lines = await linesOf(transport.parked(name));
  for (let round = 0; round < 22; round++) {
    for await (const line of transport.parked(name)) if (line) break;
    await until(async () => (await countOf(`${name}.pl`)) === 3);
    expect(await linesOf(transport.parked(name))).toEqual(lines);
  }
  expect([await transport.replay(name), errors.length]).toEqual([3, 3]);
});

test('a replay that a full queue refuses loses nothing', async () => {
  await bare(async (channel) => {
    await channel.assertQueue('full', {
      maxLength: 0,
      arguments: { 'x-queue-type': 'classic', 'x-overflow': 'reject-publish' },
    });
    await channel.assertQueue('full.pl', { arguments: { ...QUORUM, 'x-delivery-limit': 1 } });
    channel.sendToQueue('full.pl', event('a'), STRUCTURED);
    await channel.waitForConfirms();
  });
  const { transport } = open();
  for (let round = 0; round < 3; round++) await expect(transport.replay('full')).rejects.toThrow('nacked');
  expect(await parkedIds(transport, 'full')).toEqual(['a']);
});

test('an event that kills its consumer is parked, and none beside it is lost', async () => {
  const worker = `
    import { createAmqpTransport } from './amqp.js';
    const orderPlaced = (_, { id }) => (id === 'poison' ? process.kill(process.pid, 'SIGKILL') : undefined);
    const transport = createAmqpTransport(process.argv[2], { onError: () => console.log('parked') });
    void transport.consume('killed', { orderPlaced }, { retryDelays: [5], stopOnSignals: true });`;
  writeFiles(folder, { 'killed.ts': worker });
  writeFiles(folder, { 'killed.cjs': bundle(folder, 'killed.ts') });
  const deadLetters = { deadLetterExchange: 'killed.dlx', deadLetterRoutingKey: 'wait' };
  await bare((channel) => channel.assertQueue('killed', { ...deadLetters, arguments: QUORUM }));
  const { transport } = open();
  await transport.setUp('killed', [PLACED], { retryDelays: [5] });
  const ids = ['poison', 'a', 'b', 'c'];
  for (const id of ids) await transport.publisher().orderPlaced(order, { id });

  let deaths = 0;
  for (; deaths < 25; deaths++) {
    const child = spawn(process.execPath, ['killed.cjs', rabbit.url], { cwd: folder });
    child.stdout.once('data', () => child.kill('SIGTERM'));
    if ((await once(child, 'exit'))[0] === 0) break;
  }
  const seen: string[] = [];
  await transport.consume('killed', recorder(seen), { retryDelays: [5] });
  await until(async () => new Set([...seen, ...(await parkedIds(transport, 'killed'))]).size === ids.length);
  expect([deaths, seen.includes('poison')]).toEqual([10, false]);
});

test('a message with more headers than amqplib can write is retried, parked and replayed whole', async () => {
  const { transport, reported } = open();
  const sizes: number[] = [];
  const orderPlaced = (_: unknown, { big }: any) =>
    Promise.reject(new Error('x'.repeat(sizes.push(big.length) + 2000)));
  await transport.consume('big', { orderPlaced }, { retryDelays: [5] });
  const headers = { cloudEvents_specversion: '1.0', cloudEvents_id: 'a', cloudEvents_source: '/' };
  const properties = { type: PLACED, headers: { ...headers, big: 'x'.repeat(65_000) } };
  await inject(Buffer.from(JSON.stringify(order)), properties);
  await reported('is parked');
  const [line] = await linesOf(transport.parked('big'));
  expect(JSON.parse(line)).toMatchObject({ id: 'a', data: order, big: properties.headers.big });
  await transport.replay('big');
  await until(() => sizes.length === 4);
  expect(sizes).toEqual(Array(4).fill(65_000));
});

test.each([false, true])(
  'a fanout .dlx gives one copy (bound by an earlier release: %s)',
  async (wasBound) => {
    const name = `fan-${wasBound}`;
    await bare(async (channel) => {
      await channel.assertExchange(`${name}.dlx`, 'fanout');
      await channel.assertQueue(`${name}.dlx`);
      await channel.bindQueue(`${name}.dlx`, `${name}.dlx`, '');
      await channel.assertQueue(name, { deadLetterExchange: `${name}.dlx` });
      if (!wasBound) return;
      await channel.assertQueue(`${name}.pl`);
      await channel.bindQueue(`${name}.pl`, `${name}.dlx`, 'parkingLot');
      await channel.bindQueue(name, `${name}.dlx`, 'retry');
    });
    const { transport, errors } = open();
    const orderPlaced = jest.fn(failing.orderPlaced);
    await transport.consume(name, { orderPlaced }, { retryDelays: [5, 10] });
    await transport.publisher().orderPlaced(order, { id: 'a' });
    await until(() => errors.length === 3);
    expect(await transport.replay(name)).toBe(1);
    await until(() => errors.length === 6);
    expect([await parkedIds(transport, name), await countOf(`${name}.dlx`)]).toEqual([['a'], 0]);
    expect(orderPlaced).toHaveBeenCalledTimes(6);

    await bare(
      async (channel) => (channel.publish(`${name}.dlx`, '', event('b')), channel.waitForConfirms()),
    );
    expect([await countOf(`${name}.pl`), errors.length]).toEqual([1, 6]);
  },
);

test("a header CC does not send a message's retry to the parking lot too", async () => {
  const { transport, reported } = open();
  await transport.consume('cc', failing, { retryDelays: [5] });
  await inject(event('a'), { ...STRUCTURED, CC: 'parkingLot' });
  await reported('is parked');
  expect(await parkedIds(transport, 'cc')).toEqual(['a']);
});

test('when an exchange is deleted, the publisher says so and the consumers bind it again', async () => {
  const [near, far]: string[][] = [[], []];
  const { transport, reported } = open();
  await transport.consume('near', recorder(near));
  await open().transport.consume('far', recorder(far));
  const publisher = transport.publisher();
  await publisher.orderPlaced(order, { id: 'a' });
  await bare((channel) => channel.deleteExchange('shop'));
  for (const id of 'bcd') await publisher.orderPlaced(order, { id });
  await reported('The exchange shop was missing');
  await until(() => near.length === 4);
  await until(async () => (await publisher.orderPlaced(order, { id: 'e' }), far.includes('e')));
});

test('`prefetch` holds across a reconnection', async () => {
  const { url, cut } = await relay();
  const { transport } = open({}, url);
  const { opened, open: release } = gate();
  const log: string[] = [];
  const orderPlaced = async () => (log.push('start'), await opened, log.push('end'));
  await transport.consume('one', { orderPlaced }, { prefetch: 1, retryDelays: [] });
  await inject(event('a'), STRUCTURED);
  await until(() => log.length === 1);
  cut();
  await sleep(20);
  await until(() => bare(async (channel) => (await channel.checkQueue('one')).consumerCount === 1));
  await until(async () => (await countOf('one')) === 0);
  release();
  await until(() => log.length === 4);
  expect(log).toEqual(['start', 'end', 'start', 'end']);
});

test('only the events that are too large are rejected', async () => {
  const { transport } = open();
  const seen: string[] = [];
  await transport.consume('sizes', recorder(seen));
  const large = { ...order, orderId: 'x'.repeat(LARGEST_MESSAGE) };
  const results = await Promise.allSettled(
    [order, large, order, large, order].map((data, id) =>
      transport.publisher().orderPlaced(data, { id: `${id}` }),
    ),
  );
  const refused = expect.stringContaining('larger than');
  expect(results.map((each: any) => each.reason?.message)).toEqual([
    undefined,
    refused,
    undefined,
    refused,
    undefined,
  ]);
  await until(() => new Set(seen).size === 3);
});

test('under a disk alarm each call rejects at its timeout and names the alarm, and nothing is lost', async () => {
  await bare((channel) => channel.assertQueue('alarm-q.pl', { arguments: QUORUM }));
  const before = open();
  for (const name of ['alarm', 'alarm-q']) await before.transport.consume(name, failing, { retryDelays: [] });
  await inject(event('a'), { ...STRUCTURED, persistent: true });
  await until(() => before.errors.length === 2);
  await before.transport.close();

  await rabbit.restart('SIGTERM', true);
  const { transport } = open({ timeout: 5000 });
  const calls = [
    transport.replay('alarm'),
    transport.replay('alarm-q'),
    transport.publisher().orderPlaced(order),
  ];
  const results = await Promise.allSettled([...calls, transport.close()]);
  expect(results.map((each: any) => each.reason?.message)).toEqual(
    Array(4).fill(expect.stringContaining('an alarm (low on disk)')),
  );

  await rabbit.restart('SIGKILL');
  const after = open().transport;
  expect([await parkedIds(after, 'alarm'), await parkedIds(after, 'alarm-q')]).toEqual([['a'], ['a']]);
});
