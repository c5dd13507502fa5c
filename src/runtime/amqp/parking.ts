import { bodyData, textOf } from '../events/event-data.js';
import { openEnvelope } from '../events/event-envelope.js';
import { isObject } from '../leaves.js';
import type { Message } from './broker.js';
import { toBase64 } from './message.js';

const RETRIES = 'x-retries';
const CAUSE = 'x-cause';
/** All headers must fit in one frame. */
const LONGEST_CAUSE = 2000;
/** What we and the broker noted of earlier attempts. */
const HISTORY = /^x-(retries|cause|delivery-count|death|(first|last)-death-\w+)$/;

export function retriesOf({ properties }: Message): number {
  const retries = properties.headers?.[RETRIES];
  return typeof retries === 'number' && Number.isInteger(retries) && retries > 0 ? retries : 0;
}

/** What the broker would act on in a copy: it would expire, be refused from another user, or go to more queues. */
function inert(
  { content, properties }: Message,
  isDropped: (header: string) => boolean,
  notes = {},
): Message {
  const { expiration, userId, ...rest } = properties;
  const { CC: cc, ...others } = properties.headers ?? {};
  const headers = {
    ...Object.fromEntries(Object.entries(others).filter(([name]) => !isDropped(name))),
    ...(expiration !== undefined && { 'x-original-expiration': expiration }),
    ...(userId !== undefined && { 'x-original-user-id': userId }),
    ...(cc !== undefined && { 'x-original-cc': cc }),
    ...notes,
  };
  return { content, properties: { ...rest, headers } };
}

/** A copy that can be published again, with no trace of earlier attempts. */
export function renewed(message: Message, notes: object = {}): Message {
  return inert(message, (name) => HISTORY.test(name), notes);
}

/** A copy for the queue that it came from. */
export function requeued(message: Message): Message {
  return inert(message, (name) => name === 'x-delivery-count');
}

export function failed(message: Message, retries: number, cause: string): Message {
  return renewed(message, { [RETRIES]: retries, [CAUSE]: cause.slice(0, LONGEST_CAUSE) });
}

/** A parked message as a line of JSON: a structured event with its cause in `parkedcause`, or a batch. */
export function corpusLine(message: Message): string {
  const { content, properties } = message;
  const note = { parkedcause: properties.headers?.[CAUSE] ?? '' };
  try {
    const { attributes } = openEnvelope(message);
    if (!attributes) return withMembers(note, oneLine(content));
    const head = { ...note, ...attributes, data: undefined, data_base64: undefined };
    try {
      const { kind } = bodyData(content, attributes['datacontenttype']);
      if (kind === 'json') return withMembers(head, `{"data":${oneLine(content)}}`);
    } catch {
      // Its bytes go in as they are, and the reader says what is wrong with them.
    }
    return `${JSON.stringify({ ...head, data_base64: toBase64(content) })}\n`;
  } catch {
    return `${JSON.stringify({ ...note, properties, content: toBase64(content) })}\n`;
  }
}

/** JSON text stays text, because parsing would round its 64-bit integers. It throws if this is no JSON. */
function oneLine(content: Uint8Array): string {
  const text = textOf(content);
  JSON.parse(text);
  return text.replace(/[\r\n]\s*/g, '').trim();
}

function withMembers(members: object, json: string): string {
  const value: unknown = JSON.parse(json);
  if (Array.isArray(value)) return `${json}\n`;
  if (!isObject(value) || Object.keys(value).length === 0) throw new Error('It is no event.');
  return 'parkedcause' in value ? `${json}\n` : `${JSON.stringify(members).slice(0, -1)},${json.slice(1)}\n`;
}
