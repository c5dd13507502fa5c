import { isObject, type JsonObject } from '../leaves.js';
import { describe } from '../paths.js';
import { EventError, isReserved, STRUCTURED_TYPE } from './cloud-event.js';

/** What a request or an AMQP message holds. With no attributes it is in structured mode, and the body has them. */
export interface Envelope {
  readonly attributes?: JsonObject;
  readonly body: unknown;
}

type Header = readonly [name: string, value: unknown];

const AMQP_PREFIX = /^cloudevents[:_]/i;

export function openEnvelope(incoming: unknown): Envelope {
  if (!isObject(incoming) || 'specversion' in incoming) return { body: incoming };
  const { headers, body, properties, content } = incoming;
  if (isObject(properties) && 'content' in incoming) {
    const { contentType, type, headers: table } = properties;
    return envelopeOf(contentType, content, () => amqpAttributes(entriesOf(table), type));
  }
  if (!isObject(headers)) return { body: incoming };
  // Unread, it would pass for an event with no data.
  if (
    !('body' in incoming) ||
    (isObject(body) && typeof (body['getReader'] ?? body['pipe']) === 'function')
  ) {
    throw new EventError('Read the body first, and give dispatch { headers, body } with its text or bytes.');
  }
  const entries = entriesOf(headers);
  const isAmqp = entries.some(([name]) => AMQP_PREFIX.test(name));
  const [, contentType] = entries.find(([name]) => name.toLowerCase() === 'content-type') ?? [];
  return envelopeOf(contentType, body, () => (isAmqp ? amqpAttributes(entries) : httpAttributes(entries)));
}

function envelopeOf(contentType: unknown, body: unknown, readAttributes: () => JsonObject): Envelope {
  const label = Array.isArray(contentType) ? contentType.join() : contentType;
  const datacontenttype = typeof label === 'string' && label !== '' ? label : undefined;
  const [mediaType, format = 'json'] =
    /^application\/cloudevents[\w-]*(?:\+([^;\s]*))?/.exec(datacontenttype?.toLowerCase() ?? '') ?? [];
  if (mediaType && format === 'json') return { body };
  // To protoevent, `application/cloudevents+proto` is binary mode with protobuf data.
  if (mediaType && format !== 'proto') throw unreadFormat(mediaType);
  const attributes = readAttributes();
  if ('specversion' in attributes) return { attributes: { ...attributes, datacontenttype }, body };
  if (mediaType) throw unreadFormat(mediaType);
  throw new EventError(
    `The message has neither the header ce-specversion or cloudEvents:specversion, nor the content type ${STRUCTURED_TYPE}.`,
  );
}

export function unreadFormat(mediaType: string): EventError {
  return new EventError(
    `The event is in the format ${describe(mediaType)}, which is not supported. Send it as ${STRUCTURED_TYPE}, or in binary mode.`,
  );
}

/** From a plain object, a `Headers` or a `Map`. */
function entriesOf(headers: unknown): Header[] {
  if (!isObject(headers)) return [];
  const entries = Symbol.iterator in headers ? [...(headers as Iterable<Header>)] : Object.entries(headers);
  return entries.filter(([, value]) => value !== undefined);
}

function httpAttributes(headers: readonly Header[]): JsonObject {
  return Object.fromEntries(
    headers
      .filter(([name]) => /^ce-/i.test(name))
      .map(([name, value]) => [name.slice(3).toLowerCase(), percentDecoded(name, String(value))]),
  );
}

/** A `%` that starts no escape stays, because some senders encode nothing. */
function percentDecoded(name: string, text: string): string {
  const quoted = /^"((?:[^"\\]|\\.)*)"$/.exec(text.trim())?.[1];
  try {
    return (quoted?.replace(/\\(.)/g, '$1') ?? text.trim()).replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    throw new EventError(`The header ${name} is not percent-encoded UTF-8: ${describe(text)}.`);
  }
}

/** protoevent departs from the binding: it has the type in a property, and its extensions have no prefix. */
function amqpAttributes(headers: readonly Header[], type?: unknown): JsonObject {
  const extensions = headers.filter(
    ([name]) => !AMQP_PREFIX.test(name) && !isReserved(name) && !/^(x-|content-type$)/i.test(name),
  );
  const prefixed = headers
    .filter(([name]) => AMQP_PREFIX.test(name))
    .map(([name, value]): Header => [name.replace(AMQP_PREFIX, '').toLowerCase(), value])
    // protoevent-php has an empty header for an attribute that is not set.
    .filter(([name, value]) => value !== '' || (name !== 'subject' && name !== 'dataschema'));
  const all: Header[] = [['type', type], ...extensions, ...prefixed];
  return Object.fromEntries(all.map(([name, value]) => [name, timeAsText(value)]));
}

/** amqplib gives a timestamp as `{ '!': 'timestamp', value: seconds }`, and other clients as a `Date`. */
function timeAsText(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (value['!'] === 'timestamp') return new Date(Number(value['value']) * 1000).toJSON();
  return value instanceof Date ? value.toJSON() : value;
}
