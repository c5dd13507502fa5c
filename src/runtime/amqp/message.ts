import { type CloudEvent, isReserved, STRUCTURED_TYPE } from '../events/cloud-event.js';
import type { Message, Route } from './broker.js';

declare const Buffer: {
  byteLength(text: string): number;
  from(content: string | Uint8Array): Uint8Array & { toString(as: 'base64'): string };
};

/** protoevent finds its codec by the subtype, and knows this one by no other name. */
const PROTOBUF_TYPE = 'application/proto';
const LONGEST_PROPERTY = 255;

/** `shop.v1.OrderPlaced` goes to the exchange `shop.v1` with the key `OrderPlaced`, as in protoevent. */
export function routeOf(type: string): Route {
  const dot = type.lastIndexOf('.');
  return dot > 0
    ? { exchange: type.slice(0, dot), key: type.slice(dot + 1) }
    : { exchange: 'events', key: type };
}

export function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('base64');
}

/** An event as the AMQP binding writes it. Its data is JSON, unless it is given as protobuf. */
export function writeMessage(
  event: CloudEvent,
  mode: 'structured' | 'binary',
  protobuf?: Uint8Array,
): Message {
  const { id, type } = event;
  const messageId = byteLength(id) <= LONGEST_PROPERTY ? id : undefined;
  if (mode === 'structured') {
    const whole = protobuf
      ? { ...event, datacontenttype: PROTOBUF_TYPE, data: undefined, data_base64: toBase64(protobuf) }
      : event;
    const properties = { contentType: STRUCTURED_TYPE, type, messageId };
    return { content: Buffer.from(JSON.stringify(whole)), properties };
  }
  const { data, datacontenttype = 'application/json', ...attributes } = event;
  const headers: { [name: string]: unknown } = {};
  for (const [name, value] of Object.entries(attributes)) {
    headers[`cloudEvents:${name}`] = value;
    // protoevent looks for extensions under their bare names.
    if (!isReserved(name)) headers[name] = value;
  }
  return {
    content: Buffer.from(protobuf ?? JSON.stringify(data)),
    properties: { contentType: protobuf ? PROTOBUF_TYPE : datacontenttype, type, messageId, headers },
  };
}

/** protoevent-php takes no fraction of a second, and needs these headers even when they have nothing to say. */
export function writeForPhp(event: CloudEvent): Message {
  const time = (event.time ?? new Date().toISOString()).replace(/\.\d+/, '');
  const whole = { subject: '', dataschema: '', ...event, time, datacontenttype: 'application/json' };
  return writeMessage(whole, 'binary');
}
