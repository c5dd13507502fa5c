import type { CloudEvent } from '../events/cloud-event.js';
import type { Catalog } from '../events/event-flow.js';
import { describe } from '../paths.js';
import { type Broker, type Queue, TransportError } from './broker.js';
import type { Connect } from './client.js';
import { type Endpoint, Link } from './link.js';
import { readLot, replayLot } from './lot.js';
import type { Session } from './session.js';
import { subscribe } from './subscription.js';
import { bind, declareExchange, declareQueues, hasExchange } from './topology.js';
import { reporter, type Transport, type TransportOptions, transportOn } from './transport.js';

declare const URL: new (url: string) => Record<'protocol' | 'host' | 'pathname' | 'search' | 'hash', string>;

export interface AmqpOptions extends TransportOptions {
  /** The milliseconds for which a call waits for the broker, through any reconnections. The default is 30 s. */
  readonly timeout?: number;
  /** The second argument of amqplib's `connect`, such as the `ca` of an `amqps:` URL. */
  readonly socketOptions?: object;
}

const CONNECT_TIMEOUT = 10_000;

export function amqpTransport<Event extends CloudEvent, Name, Publisher, Handlers>(
  { connect, catalog }: { connect: Connect; catalog: Catalog<Name> },
  url: string,
  options: AmqpOptions = {},
): Transport<Event, Name, Publisher, Handlers> {
  const { timeout = 30_000, socketOptions } = options;
  if (!(timeout > 0)) throw new RangeError(`"timeout" must be above 0, found ${describe(timeout)}.`);
  const endpoint = {
    address: addressOf(url),
    connect: (signal: object) =>
      connect(url, { noDelay: true, timeout: CONNECT_TIMEOUT, signal, ...socketOptions }),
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
  const queues = new Map<string, Queue>();

  /** An exchange that is missing has no bindings, so the broker would confirm its events and drop them. */
  async function prepare(session: Session, exchange: string): Promise<void> {
    if (await hasExchange(session, exchange)) return;
    await declareExchange(session, exchange);
    const ours = [...queues.values()].filter(({ routes }) =>
      routes.some((each) => each.exchange === exchange),
    );
    await Promise.allSettled(ours.map((queue) => bind(session, queue)));
    const text = `The exchange ${exchange} was missing, and has been made. Its events reach no queue until that queue's consumer has bound it.`;
    endpoint.report(new TransportError(text));
  }

  function declareOnce(session: Session, exchange: string): Promise<unknown> {
    const exchanges = declared.get(session) ?? new Map<string, Promise<unknown>>();
    let declaring = exchanges.get(exchange);
    if (!declaring) {
      declaring = prepare(session, exchange);
      declaring.catch(() => exchanges.delete(exchange));
      declared.set(session, exchanges.set(exchange, declaring));
    }
    return declaring;
  }

  return {
    setUp(queue) {
      queues.set(queue.name, queue);
      return link.use(async (session) => void (await declareQueues(session, queue)));
    },
    publish: (route, message) =>
      link.publish(route, message, async (session) => {
        await declareOnce(session, route.exchange);
        await session.publish(route, message, false);
      }),
    subscribe(queue, prefetch, receive) {
      queues.set(queue.name, queue);
      return subscribe(endpoint, queue, prefetch, receive);
    },
    parked: (queue) => readLot(endpoint, queue),
    replay: (queue) => replayLot(endpoint, queue),
    close: () => link.close(),
  };
}
