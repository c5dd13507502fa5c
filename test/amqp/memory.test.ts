import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, compile, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { generateShop, linesOf, order } from './shop.js';
import { transportSuite } from './suite.js';

let folder: string;
let shop: any;
let memory: any;
beforeAll(async () => {
  folder = await generateShop();
  [shop, memory] = [load(folder), load(folder, 'amqp-memory.ts')];
});

describe('in memory', () => {
  transportSuite({
    shop: () => shop,
    open: (options) => memory.createMemoryTransport(options),
    inject: (transport, content, properties) =>
      transport.inject({ exchange: 'shop', key: 'OrderPlaced' }, { content, properties }),
  });
});

test('only amqp.ts imports amqplib, and index.ts loads no transport', () => {
  const files = ['.', 'internal'].flatMap((each) =>
    readdirSync(join(folder, each)).map((name) => join(each, name)),
  );
  const importsIt = (file: string) => /from ['"]amqplib/.test(readFileSync(join(folder, file), 'utf8'));
  expect(files.filter((file) => file.endsWith('.ts') && importsIt(file))).toEqual(['amqp.ts']);
  expect(bundle(folder, 'amqp-memory.ts')).not.toContain('require("amqplib")');
  expect(bundle(folder)).not.toContain('TransportError');
});

test('the in-memory transport compiles with no types of amqplib or Node, and its own refuse wrong uses', async () => {
  const folder = await generateShop();
  writeFiles(folder, {
    'use.ts': `
      import { createMemoryTransport, type Transport } from './amqp-memory.js';
      import { decode, encode } from './index.js';

      const transport: Transport = createMemoryTransport();
      void transport.publisher({ encode, mode: 'binary' }).orderPlaced({ payment: { card: 'visa' } });
      void transport.consume('q', { orderPlaced: ({ cents }, { id }) => cents + id }, { decode });
      // @ts-expect-error The corpus has no voucher.
      void transport.publisher().orderPlaced({ payment: { voucher: 'a' } });
      // @ts-expect-error There is no such event.
      void transport.consume('q', { orderLost() {} });
      // @ts-expect-error Nor is there such a type.
      void transport.setUp('q', ['shop.OrderLost']);`,
    'amqp.ts': '',
  });
  expect(compile(folder, 7, { target: 'es2020', lib: ['es2020'] })).toEqual([]);
});

test('under fake timers, the default retries take 15 s, 1 min and 4 min', async () => {
  jest.useFakeTimers({ now: 0 });
  try {
    const times: number[] = [];
    const transport = memory.createMemoryTransport({ onError: () => JSON.parse('a logger that throws') });
    await transport.consume('q', { orderPlaced: () => Promise.reject(times.push(Date.now())) });
    await transport.publisher().orderPlaced(order);
    const idle = transport.idle().then(() => Date.now());
    await jest.runAllTimersAsync();
    expect([...times, await idle]).toEqual([0, 15_000, 75_000, 315_000, 315_000]);
    expect(await linesOf(transport.parked('q'))).toHaveLength(1);
  } finally {
    jest.useRealTimers();
  }
});

test.each([
  'amqp://me:s3cret@',
  'me:s3cret@127.0.0.1',
  'amqp://me:s3/cret@127.0.0.1',
  'amqp://me:3/s3cret@127.0.0.1',
  'http://me:s3cret@127.0.0.1',
  undefined,
])('the URL %s is refused, and not repeated', (url) => {
  const { createAmqpTransport } = load(folder, 'amqp.ts');
  expect(() => createAmqpTransport(url)).toThrow(
    /^The URL must be like amqp:\/\/user:password@host:5672\/vhost, [^3]*$/,
  );
});
