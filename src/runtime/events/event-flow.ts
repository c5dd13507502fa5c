import { bytesIn } from '../bytes.js';
import { describe } from '../paths.js';
import {
  checkedEvent,
  type CloudEvent,
  EventError,
  type EventRequest,
  type IncomingEvent,
  writeRequest,
} from './cloud-event.js';
import { checkAttributes } from './event-attributes.js';
import { readEvents } from './event-reader.js';

declare const crypto: { getRandomValues(bytes: Uint8Array): Uint8Array; randomUUID?(): string };

/** The attributes of one event. Any other key is an extension, named in lower-case letters and digits. */
export interface EventAttributes {
  /** Random by default. Give the same one to a retry. */
  readonly id?: string | undefined;
  /** The publisher's by default. */
  readonly source?: string | undefined;
  readonly subject?: string | undefined;
  /** In RFC 3339. Now by default. */
  readonly time?: string | undefined;
  readonly dataschema?: string | undefined;
  readonly [extension: string]: string | number | boolean | undefined;
}

export type Interceptor<Event> = (event: Event, next: (event: Event) => Promise<void>) => unknown;

export interface PublisherOptions<Event> {
  /** A URI reference that names the publisher, such as `/shop/checkout`. The default is `/`. */
  readonly source?: string;
  /** `structured`, the default, puts the whole event in the body. `binary` puts its attributes in headers. */
  readonly mode?: 'structured' | 'binary';
  /** The first is the outermost. */
  readonly interceptors?: readonly Interceptor<Event>[];
}

export interface DispatchOptions<Event, Name> {
  /** The first is the outermost. They see only valid events. */
  readonly interceptors?: readonly Interceptor<Event>[];
  /** For data in protobuf's binary encoding: the `decode` of the output `codec`. */
  readonly decode?: (typeName: Name, bytes: Uint8Array) => unknown;
}

/** The events of one output, and the guard that checks their data. */
export interface Catalog<Name> {
  readonly events: readonly Listing<Name>[];
  readonly assert: (typeName: Name, value: unknown) => void;
}

type Listing<Name> = readonly [type: string, method: string, typeName: Name];

type Handlers = { readonly [method: string]: ((data: unknown, event: CloudEvent) => unknown) | undefined };

export function publisherOf<Name, Event extends CloudEvent, Publisher>(
  catalog: Catalog<Name>,
  send: (request: EventRequest, event: Event) => unknown,
  options: PublisherOptions<Event> = {},
): Publisher {
  const { mode = 'structured' } = options;
  return publishingTo(catalog, (event: Event) => send(writeRequest(event, mode), event), options);
}

/** A method for each event, which gives it to `send` once it has passed the interceptors and the checks. */
export function publishingTo<Name, Event extends CloudEvent, Publisher>(
  catalog: Catalog<Name>,
  send: (event: Event, typeName: Name) => unknown,
  { source = '/', interceptors = [] }: PublisherOptions<Event>,
): Publisher {
  const publish = intercepted(interceptors, async (given) => {
    // An interceptor may have changed anything.
    const event = interceptors.length > 0 ? (checkedEvent(given) as Event) : given;
    checkAttributes(event);
    const [, , typeName] = listingOf(catalog, event);
    aboutData(event, () => catalog.assert(typeName, event.data));
    await send(event, typeName);
  });
  const method =
    (type: string) =>
    async (data: unknown, attributes: EventAttributes = {}) => {
      const { id = randomId(), time = new Date().toISOString() } = attributes;
      const fixed = { specversion: '1.0', type, datacontenttype: 'application/json', data };
      const given = { id, source: attributes.source ?? source, time };
      // Adding to a spread would take several times as long.
      await publish(checkedEvent(Object.assign({}, attributes, given, fixed)) as Event);
    };
  return Object.fromEntries(catalog.events.map(([type, name]) => [name, method(type)])) as Publisher;
}

export async function dispatchTo<Name, Event extends CloudEvent>(
  catalog: Catalog<Name>,
  handlers: object,
  incoming: IncomingEvent,
  options: DispatchOptions<Event, Name> = {},
): Promise<boolean> {
  return await handleEvents(catalog, handlers, validEvents(catalog, incoming, options), options);
}

/** The events that came in, with their data decoded and checked. It throws nothing but an `EventError`. */
export function validEvents<Name, Event extends CloudEvent>(
  catalog: Catalog<Name>,
  incoming: IncomingEvent,
  { decode }: DispatchOptions<Event, Name>,
): Event[] {
  return readEvents(incoming).map((event) => {
    const [, , typeName] = listingOf(catalog, event);
    const data = aboutData(event, () => {
      const bytes = bytesIn(event.data);
      if (bytes && !decode) throw new Error('It is protobuf, so give dispatch the option "decode".');
      const value = bytes ? decode?.(typeName, bytes) : event.data;
      catalog.assert(typeName, value);
      return value;
    });
    return { ...event, data } as Event;
  });
}

/** Calls the handlers in turn, and tells whether any ran. */
export async function handleEvents<Name, Event extends CloudEvent>(
  catalog: Catalog<Name>,
  handlers: object,
  events: readonly Event[],
  { interceptors = [] }: DispatchOptions<Event, Name>,
): Promise<boolean> {
  let isHandled = false;
  const handle = intercepted(interceptors, async (event) => {
    const handler = (handlers as Handlers)[listingOf(catalog, event)[1]];
    isHandled ||= handler !== undefined;
    await handler?.call(handlers, event.data, event);
  });
  for (const event of events) await handle(event);
  return isHandled;
}

function intercepted<Event>(
  interceptors: readonly Interceptor<Event>[],
  last: (event: Event) => Promise<void>,
): (event: Event) => Promise<void> {
  return interceptors.reduceRight<typeof last>(
    (next, interceptor) => async (event) => void (await interceptor(event, next)),
    last,
  );
}

function listingOf<Name>({ events }: Catalog<Name>, event: CloudEvent): Listing<Name> {
  const listing = events.find(([type]) => type === event.type);
  if (listing) return listing;
  const known = events.slice(0, 8).map(([type]) => describe(type));
  const more = events.length > known.length ? ` and ${events.length - known.length} more` : '';
  throw new EventError(
    `The event type ${describe(event.type)} is unknown. The types are ${known.join(', ')}${more}.`,
  );
}

/** Whatever is wrong with the data is an `EventError`, so that a receiver can tell it from a handler's failure. */
export function aboutData<T>({ id, type }: CloudEvent, check: () => T): T {
  try {
    return check();
  } catch (cause) {
    const message = `The data of the ${type} event ${describe(id)} is refused. ${(cause as Error).message}`;
    throw Object.assign(new EventError(message), { cause });
  }
}

// Browsers have `randomUUID`, which is much faster, only on HTTPS pages.
function randomId(): string {
  if (crypto.randomUUID) return crypto.randomUUID().replace(/-/g, '');
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}
