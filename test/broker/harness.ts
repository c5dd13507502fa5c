// A broker and a generated transport, for each test file that imports this.
import { once } from 'node:events';
import { type AddressInfo, connect as dial, createServer, type Socket } from 'node:net';
import { type ConfirmChannel, connect, type GetMessage } from 'amqplib';
import { type Rabbit, startRabbit } from '../../scripts/rabbitmq.js';
import { generateShop, until } from '../amqp/shop.js';
import { load } from '../helpers/compile.js';

export let rabbit: Rabbit;
export let folder: string;
export let shop: any;
export let amqp: any;
beforeAll(async () => {
  [rabbit, folder] = await Promise.all([startRabbit(), generateShop()]);
  [shop, amqp] = [load(folder), load(folder, 'amqp.ts')];
});
afterAll(() => rabbit?.end());

export const cleanups: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export function open(options: object = {}, url = rabbit.url, module = amqp) {
  const errors: Error[] = [];
  const onError = (error: Error) => errors.push(error);
  const transport = module.createAmqpTransport(url, { timeout: 200_000, onError, ...options });
  cleanups.push(() => transport.close());
  const reported = (text: string) => until(() => errors.some(({ message }) => message.includes(text)));
  return { transport, errors, reported };
}

/** Works with amqplib alone, as another service would. */
export async function bare<T>(work: (channel: ConfirmChannel) => Promise<T>): Promise<T> {
  const connection = await connect(rabbit.url, { noDelay: true });
  try {
    const channel = await connection.createConfirmChannel();
    channel.on('error', () => {});
    const result = await work(channel);
    await channel.close();
    return result;
  } finally {
    await connection.close();
  }
}

export const inject = (content: Buffer, properties: object) =>
  bare(async (channel) => {
    channel.publish('shop', 'OrderPlaced', content, properties);
    await channel.waitForConfirms();
  });
export const take = (queue: string) =>
  bare((channel) => channel.get(queue, { noAck: true })) as Promise<GetMessage>;
export const countOf = (queue: string) =>
  bare(async (channel) => (await channel.checkQueue(queue)).messageCount);
export const failing = { orderPlaced: () => Promise.reject(new Error('no')) };

/** A way to the broker that can be cut. */
export async function relay() {
  const sockets: Socket[] = [];
  const server = createServer((near) => {
    const far = dial(rabbit.port, '127.0.0.1');
    sockets.push(near, far);
    for (const socket of [near, far]) socket.on('error', () => {}).setNoDelay();
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanups.push(() => server.close());
  const cut = () => sockets.splice(0).forEach((socket) => socket.destroy());
  return { url: `amqp://127.0.0.1:${(server.address() as AddressInfo).port}`, cut };
}
