import type { CloudEvent } from '../events/cloud-event.js';
import {
  aboutData,
  type Catalog,
  type DispatchOptions,
  type PublisherOptions,
  publishingTo,
} from '../events/event-flow.js';
import { describe } from '../paths.js';
import { type Broker, type Report, TransportError } from './broker.js';
import { checkInteger, handledTypes, queueOf, type QueueOptions, receiver } from './consumer.js';
import { routeOf, writeForPhp, writeMessage } from './message.js';
import { corpusLine } from './parking.js';
import { type Consumer, stoppable, type StopOptions } from './stopping.js';
import { Tasks } from './tasks.js';

declare const console: { error(text: string): void };

export interface TransportOptions {
  /** Told of each retry, parked event and lost connection. By default they go to `console.error`. */
  readonly onError?: (error: TransportError) => void;
}

export interface SendOptions<Event, Name> extends PublisherOptions<Event> {
  /** Sends the data in protobuf's binary encoding: the `encode` of the output `codec`. */
  readonly encode?: (typeName: Name, data: never) => Uint8Array;
  /** Sends what this library reads: JSON in binary mode, with the time in whole seconds. */
  readonly peer?: 'protoevent-php';
}

export interface ConsumeOptions<Event, Name> extends DispatchOptions<Event, Name>, QueueOptions, StopOptions {
  /** The most handlers that run at once. The default is 10. */
  readonly prefetch?: number;
}

export interface Transport<Event extends CloudEvent, Name, Publisher, Handlers> {
  /** Each of its methods resolves when the broker has confirmed the event. */
  publisher(options?: SendOptions<Event, Name>): Publisher;
  /** Makes a queue that collects events of these types, even before its consumer first runs. */
  setUp(queue: string, types: readonly Event['type'][], options?: QueueOptions): Promise<void>;
  /** Sets up a queue for the events that have a handler, and resolves once it takes them. */
  consume(
    queue: string,
    handlers: Partial<Handlers>,
    options?: ConsumeOptions<Event, Name>,
  ): Promise<Consumer>;
  /** The lines of a corpus in the format `cloudevents`, one for each parked message. They stay parked. */
  parked(queue: string): AsyncIterable<string>;
  /** Puts the parked messages back in their queue, with all their retries, and counts them. */
  replay(queue: string): Promise<number>;
  /** Stops the consumers, waits for what is being published, and disconnects. */
  close(): Promise<void>;
}

/** A cause may quote a message's bytes, which must not reach a terminal as commands. */
function log({ message }: TransportError): void {
  console.error(message.replace(/(?!\n)\p{Control}/gu, '\ufffd'));
}

export function reporter({ onError = log }: TransportOptions): Report {
  return (error) => {
    try {
      onError(error);
    } catch {
      // A broken logger must not change what becomes of an event.
    }
  };
}

export function transportOn<Event extends CloudEvent, Name, Publisher, Handlers>(
  broker: Broker,
  catalog: Catalog<Name>,
  report: Report,
): Transport<Event, Name, Publisher, Handlers> {
  const consumers = new Set<Consumer>();
  const tasks = new Tasks();
  let isClosed = false;
  const checkOpen = () => {
    if (isClosed) throw new TransportError('The transport is closed.');
  };

  return {
    publisher(options = {}) {
      const { mode = 'structured', encode, peer } = options;
      if (peer !== undefined && (peer !== 'protoevent-php' || encode || options.mode === 'structured')) {
        throw new RangeError(
          '"peer" can only be "protoevent-php", which takes no "encode" and no structured mode.',
        );
      }
      const send = (event: Event, typeName: Name) => {
        checkOpen();
        const protobuf = encode && aboutData(event, () => encode(typeName, event.data as never));
        const message = peer ? writeForPhp(event) : writeMessage(event, mode, protobuf);
        return tasks.add(broker.publish(routeOf(event.type), message));
      };
      return publishingTo(catalog, send, options);
    },

    async setUp(name, types, options = {}) {
      checkOpen();
      const unknown = types.find((type) => !catalog.events.some(([known]) => known === type));
      if (unknown !== undefined) throw new RangeError(`The event type ${describe(unknown)} is unknown.`);
      await tasks.add(broker.setUp(queueOf(name, types, options)));
    },

    async consume(name, handlers, options = {}) {
      checkOpen();
      const { prefetch = 10 } = options;
      checkInteger('"prefetch"', prefetch, 1, 65_535);
      const queue = queueOf(name, handledTypes(catalog, handlers), options);
      if (queue.routes.length === 0)
        throw new RangeError(`The consumer of ${name} has no handler for any event.`);
      if (options.signal?.aborted) return { stop: () => Promise.resolve(), stopped: Promise.resolve() };

      const subscription = broker.subscribe(
        queue,
        prefetch,
        receiver(catalog, queue, handlers, options, report),
      );
      const consumer = stoppable(subscription, options);
      consumers.add(consumer);
      void consumer.stopped.then(() => consumers.delete(consumer));
      await subscription.started.catch(async (error: unknown) => {
        await consumer.stop();
        throw error;
      });
      return consumer;
    },

    async *parked(name) {
      checkOpen();
      for await (const message of broker.parked(name)) yield corpusLine(message);
    },

    async replay(name) {
      checkOpen();
      return await tasks.add(broker.replay(name));
    },

    async close() {
      // Handlers may publish while they finish.
      while (consumers.size > 0) await Promise.all([...consumers].map((consumer) => consumer.stop()));
      isClosed = true;
      await tasks.finished();
      await broker.close();
    },
  };
}
