import type { CloudEvent } from '../events/cloud-event.js';
import type { Catalog } from '../events/event-flow.js';
import { describe } from '../paths.js';
import { type Broker, type Message, TransportError } from './broker.js';
import type { Connect } from './client.js';
import { type Endpoint, Link } from './link.js';
import type { Session } from './session.js';
import { subscribe } from './subscription.js';
import { asideRoute, declareExchange, declareQueues } from './topology.js';
import { reporter, type Transport, type TransportOptions, transportOn } from './transport.js';

declare const URL: new (url: string) => Record<'protocol' | 'host' | 'pathname' | 'search' | 'hash', string>;

export interface AmqpOptions extends TransportOptions {
  /** The milliseconds for which a call waits for the broker, through any reconnections. The default is 30 s. */
  readonly timeout?: number;
  /** The second argument of amqplib's `connect`, such as the `ca` of an `amqps:` URL. */
  readonly socketOptions?: object;
}

const CONNECT_TIMEOUT = 10_000;
/** How many replayed messages may be unconfirmed at once. */
const REPLAY_WINDOW = 100;

export function amqpTransport<Event extends CloudEvent, Name, Publisher, Handlers>(
  { connect, catalog }: { connect: Connect; catalog: Catalog<Name> },
  url: string,
  options: AmqpOptions = {},
): Transport<Event, Name, Publisher, Handlers> {
  const { timeout = 30_000, socketOptions } = options;
  if (!(timeout > 0)) throw new RangeError(`"timeout" must be above 0, found ${describe(timeout)}.`);
  const endpoint = {
    address: addressOf(url),
    connect: () => connect(url, { noDelay: true, timeout: CONNECT_TIMEOUT, ...socketOptions }),
    timeout,
    report: reporter(options),
  };
  return transportOn(rabbitBroker(endpoint), catalog, endpoint.report);
}

function addressOf(url: string): string {
  try {
    const { protocol, host, pathname, search, hash } = new URL(url);
    // An `@` after the host means that a password's `/`, `?` or `#` has cut it short.
    if (/^amqps?:$/.test(protocol) && host !== '' && !(pathname + search + hash).includes('@')) return host;
  } catch {
    // Node's error holds the URL.
  }
  throw new TransportError(
    'The URL must be like amqp://user:password@host:5672/vhost, or amqps://…, with each part percent-encoded.',
  );
}

function rabbitBroker(endpoint: Endpoint): Broker {
  const link = new Link(endpoint);
  const declared = new WeakMap<Session, Map<string, Promise<unknown>>>();

  function declareOnce(session: Session, exchange: string): Promise<unknown> {
    const exchanges = declared.get(session) ?? new Map<string, Promise<unknown>>();
    let declaring = exchanges.get(exchange);
    if (!declaring) {
      declaring = declareExchange(session, exchange);
      declaring.catch(() => exchanges.delete(exchange));
      declared.set(session, exchanges.set(exchange, declaring));
    }
    return declaring;
  }

  return {
    setUp: (queue) => link.use(async (session) => void (await declareQueues(session, queue))),
    publish: (route, message) =>
      link.use(async (session) => {
        await declareOnce(session, route.exchange);
        await session.publish(route, message, false);
      }),
    subscribe: (queue, prefetch, receive) => subscribe(endpoint, queue, prefetch, receive),

    async *parked(queue) {
      const own = new Link(endpoint);
      try {
        yield* (await openParkingLot(own, queue)).messages;
      } catch (error) {
        throw own.errorOf(error);
      } finally {
        // None was acknowledged, so all go back to their places.
        await own.close();
      }
    },

    async replay(queue, renewed) {
      const own = new Link(endpoint);
      try {
        const { session, messages } = await openParkingLot(own, queue);
        const moves: Promise<void>[] = [];
        let count = 0;
        for await (const message of messages) {
          const copy = session.publish(asideRoute(queue, 'retry'), renewed(message), true);
          const move = copy.then(() => session.channel.ack(message));
          move.catch(() => undefined);
          moves.push(move);
          if (++count % REPLAY_WINDOW === 0) await Promise.all(moves.splice(0));
        }
        await Promise.all(moves);
        return count;
      } catch (error) {
        throw own.errorOf(error);
      } finally {
        await own.close();
      }
    },

    close: () => link.close(),
  };
}

/** Only the messages that are there now, or one that is replayed and parked again would come round for ever. */
function openParkingLot(
  link: Link,
  queue: string,
): Promise<{ session: Session; messages: AsyncIterable<Message> }> {
  return link.use(async (session) => {
    const { messageCount } = await session.aside((channel) => channel.checkQueue(`${queue}.pl`));
    async function* messages() {
      for (let left = messageCount; left > 0; left--) {
        const message = await session.channel.get(`${queue}.pl`);
        if (!message) return;
        yield message;
      }
    }
    return { session, messages: messages() };
  });
}
