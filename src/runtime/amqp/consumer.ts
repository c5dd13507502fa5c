import type { CloudEvent } from '../events/cloud-event.js';
import { type Catalog, type DispatchOptions, handleEvents, validEvents } from '../events/event-flow.js';
import { describe } from '../paths.js';
import { causeOf, type Queue, type Receive, type Report, TransportError } from './broker.js';
import { byteLength, routeOf } from './message.js';
import { failed, retriesOf } from './parking.js';
import { LONGEST_DELAY } from './tasks.js';

export interface QueueOptions {
  /** The milliseconds before each retry of an event whose handler threw. The default is 15 s, 1 min and 4 min. */
  readonly retryDelays?: readonly number[];
  /** With `false`, an event that would be parked is dropped. */
  readonly parkingLot?: boolean;
}

const DEFAULT_DELAYS = [15_000, 60_000, 240_000];

export function queueOf(name: string, types: readonly string[], options: QueueOptions): Queue {
  const { retryDelays: delays = DEFAULT_DELAYS, parkingLot = true } = options;
  // The broker would make up a name for an empty one. Ours must fit in 255 bytes with their suffixes.
  if (typeof name !== 'string' || name === '' || byteLength(name) > 230) {
    throw new RangeError(`A queue's name must be 1 to 230 bytes of text, found ${describe(name)}.`);
  }
  for (const delay of delays) checkInteger('Each of "retryDelays"', delay, 0, LONGEST_DELAY);
  return { name, routes: types.map(routeOf), delays, hasParkingLot: parkingLot };
}

export function checkInteger(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`${what} must be an integer from ${least} to ${most}, found ${describe(value)}.`);
}

export function handledTypes<Name>({ events }: Catalog<Name>, handlers: object): string[] {
  const isHandled = (method: string) => (handlers as { [method: string]: unknown })[method] !== undefined;
  return events.filter(([, method]) => isHandled(method)).map(([type]) => type);
}

/** Decides what becomes of each message: it is handled, waits for a retry, or is parked. */
export function receiver<Name, Event extends CloudEvent>(
  catalog: Catalog<Name>,
  queue: Queue,
  handlers: object,
  options: DispatchOptions<Event, Name>,
  report: Report,
): Receive {
  const types = new Set(handledTypes(catalog, handlers));
  return async (message, move) => {
    let events: Event[] = [];
    let canRetry = false;
    try {
      events = validEvents(catalog, message, options);
      // Another version of this consumer has bound the type, and may still want the event.
      const unhandled = events.find(({ type }) => !types.has(type));
      if (unhandled) throw new Error(`The consumer has no handler for ${describe(unhandled.type)}.`);
      canRetry = true;
      await handleEvents(catalog, handlers, events, options);
    } catch (cause) {
      const retries = retriesOf(message);
      const delay = canRetry ? queue.delays[retries] : undefined;
      if (delay !== undefined) await move(failed(message, retries + 1, causeOf(cause)), delay);
      else if (queue.hasParkingLot) await move(failed(message, retries, causeOf(cause)), 'parkingLot');

      const subject = events.length === 1 ? `the event ${describe(events[0]?.id)}` : 'a message';
      const end = queue.hasParkingLot ? 'is parked' : 'is dropped';
      const fate = delay === undefined ? end : `will be tried again in ${delay} ms`;
      const text = `In ${queue.name}, ${subject} ${fate}. ${causeOf(cause)}`;
      report(Object.assign(new TransportError(text), { cause }));
    }
  };
}
