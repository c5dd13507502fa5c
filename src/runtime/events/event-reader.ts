import { bytesIn } from '../bytes.js';
import { isObject } from '../leaves.js';
import { describe } from '../paths.js';
import { checkedEvent, type CloudEvent, EventError } from './cloud-event.js';
import { bodyData, type EventData, parseJson, structuredData } from './event-data.js';
import { openEnvelope, unreadFormat } from './event-envelope.js';

/** `spec_version: "1.0"` in the protobuf format. No JSON text has these control characters. */
const PROTOBUF_VERSION = [0x1a, 0x03, 0x31, 0x2e, 0x30];

/** The event that came in, or those of a batch. Their `data` is parsed JSON, or protobuf as bytes. */
export function readEvents(incoming: unknown): CloudEvent[] {
  const { attributes, body } = openEnvelope(incoming);
  if (attributes) {
    const event = checkedEvent(attributes);
    return [{ ...event, data: valueOf(bodyData(body, event.datacontenttype)) }];
  }
  const json = parseStructured(body);
  if (!Array.isArray(json)) return [readStructured(json)];
  return json.map((each, at) => {
    try {
      return readStructured(each);
    } catch (error) {
      throw new EventError(`Event ${at + 1} of the batch: ${(error as Error).message}`);
    }
  });
}

function parseStructured(body: unknown): unknown {
  const bytes = bytesIn(body);
  if (!bytes) return typeof body === 'string' ? parseJson(body, 'The event') : body;
  try {
    return parseJson(bytes, 'The event');
  } catch (error) {
    const isProtobuf = bytes.some((_, at) => PROTOBUF_VERSION.every((byte, by) => bytes[at + by] === byte));
    throw isProtobuf ? unreadFormat('application/cloudevents+protobuf') : error;
  }
}

function readStructured(json: unknown): CloudEvent {
  if (!isObject(json)) throw new EventError(`An event must be an object, found ${describe(json)}.`);
  const event = checkedEvent('data_base64' in json ? { ...json, data_base64: undefined } : json);
  return Object.assign(event, { data: valueOf(structuredData(json)) });
}

function valueOf(data: EventData): unknown {
  if (data.kind === 'protobuf') return data.bytes;
  return (data.kind === 'json' ? parseJson(data.content, "The event's data") : data.value) ?? {};
}
