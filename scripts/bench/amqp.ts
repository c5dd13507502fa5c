import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { connect } from 'amqplib';
import { buildSync } from 'esbuild';
import { generate, inferMessages, loadSchema } from '../../src/index.js';
import type { CloudEvent } from '../../src/runtime/events/cloud-event.js';
import type { Transport } from '../../src/runtime/amqp/transport.js';
import { ROOT } from '../postgres.js';
import { startRabbit } from '../rabbitmq.js';

const EVENTS = 20_000;
const UNCONFIRMED = 500;
const PREFETCH = 500;
const WORK = join(ROOT, '.cache', 'bench-amqp');
const QUEUE = 'bench';

type Publish = (data: unknown) => Promise<void>;
type Methods = { shipment: Publish };
type CreateTransport = (url: string) => Transport<CloudEvent, string, Methods, { shipment: () => void }>;
/** Starts to consume, and gives the means to publish and to stop. */
type Side = (url: string, onEvent: () => void) => Promise<{ publish: Publish; close: () => Promise<void> }>;

const shipments = readFileSync(join(ROOT, 'examples/shop/shipments.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line): unknown => JSON.parse(line));

async function generatedSide(): Promise<Side> {
  const schema = loadSchema(join(ROOT, 'examples/shop/shop.proto'));
  const options = { emit: ['amqp'], events: ['Shipment'], prettier: false } as const;
  const { files } = await generate(schema, inferMessages(schema, 'Shipment', shipments), options);
  for (const { path, text } of files) {
    mkdirSync(dirname(join(WORK, path)), { recursive: true });
    writeFileSync(join(WORK, path), text);
  }
  const outfile = join(WORK, 'bundle.cjs');
  buildSync({
    entryPoints: [join(WORK, 'amqp.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  const { createAmqpTransport } = (await import(outfile)) as { createAmqpTransport: CreateTransport };
  return async (url, onEvent) => {
    const transport = createAmqpTransport(url);
    await transport.consume(QUEUE, { shipment: onEvent }, { prefetch: PREFETCH });
    return { publish: transport.publisher().shipment, close: () => transport.close() };
  };
}

/** The same events, as durable and as confirmed, through the queue that our side has set up. It checks nothing. */
const bareSide: Side = async (url, onEvent) => {
  const [sending, taking] = [await connect(url, { noDelay: true }), await connect(url, { noDelay: true })];
  const [out, into] = [await sending.createConfirmChannel(), await taking.createChannel()];
  await into.prefetch(PREFETCH);
  await into.consume(QUEUE, (message) => {
    if (!message) return;
    JSON.parse(message.content.toString());
    into.ack(message);
    onEvent();
  });
  const fixed = {
    specversion: '1.0',
    source: '/',
    type: 'shop.Shipment',
    datacontenttype: 'application/json',
  };
  const properties = { persistent: true, contentType: 'application/cloudevents+json' };
  const publish: Publish = (data) =>
    new Promise((resolve, reject) => {
      const body = JSON.stringify({ id: randomUUID(), time: new Date().toISOString(), ...fixed, data });
      out.publish('shop', 'Shipment', Buffer.from(body), properties, (error: Error | null) =>
        error ? reject(error) : resolve(),
      );
    });
  return {
    publish,
    close: () => into.close().then(() => void Promise.all([sending.close(), taking.close()])),
  };
};

/** Events a second, from the first publish until all are confirmed and handled. */
async function rateOf(side: Side, url: string): Promise<number> {
  let [sent, handled, finish] = [0, 0, (): void => undefined];
  const allHandled = new Promise<void>((resolve) => (finish = resolve));
  const { publish, close } = await side(url, () => void (++handled === EVENTS && finish()));
  const start = performance.now();
  const lane = async () => {
    while (sent < EVENTS) await publish(shipments[sent++ % shipments.length]);
  };
  await Promise.all([allHandled, ...Array.from({ length: UNCONFIRMED }, lane)]);
  const seconds = (performance.now() - start) / 1000;
  await close();
  return EVENTS / seconds;
}

async function bench(): Promise<void> {
  const runs = Number(parseArgs({ options: { runs: { type: 'string', default: '5' } } }).values.runs);
  const ourSide = await generatedSide();
  const rabbit = await startRabbit();
  try {
    const pairs: [number, number][] = [];
    // The first pair warms up.
    while (pairs.length <= runs)
      pairs.push([await rateOf(ourSide, rabbit.url), await rateOf(bareSide, rabbit.url)]);
    const median = (side: 0 | 1) =>
      pairs
        .slice(1)
        .map((pair) => pair[side])
        .sort((a, b) => a - b)[runs >> 1] ?? NaN;
    const [ours, theirs] = [median(0), median(1)];
    console.log('| Work | Ours | Beside | Theirs | Ratio |\n|---|--:|---|--:|--:|');
    const cells = [
      `${ours.toFixed(0)}/s`,
      'bare amqplib',
      `${theirs.toFixed(0)}/s`,
      (ours / theirs).toFixed(2),
    ];
    console.log(`| events through RabbitMQ | ${cells.join(' | ')} |`);
  } finally {
    await rabbit.end();
  }
}

void bench().finally(() => rmSync(WORK, { recursive: true, force: true }));
