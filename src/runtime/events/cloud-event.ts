import { formOf, isObject, type JsonObject, LEAF_WORDS } from '../leaves.js';
import { describe } from '../paths.js';

// Browsers and Node both have these. They are declared here so that the file needs the types of neither.
declare const atob: (base64: string) => string;
declare const TextDecoder: new (
  label: string,
  options: { fatal: true },
) => { decode(bytes: Uint8Array): string };

/** A CloudEvents 1.0 event. Any other key is an extension attribute. */
export interface CloudEvent<Type extends string = string, Data = unknown> {
  readonly specversion: '1.0';
  readonly id: string;
  readonly source: string;
  readonly type: Type;
  readonly subject?: string;
  readonly time?: string;
  readonly dataschema?: string;
  readonly datacontenttype?: string;
  readonly data: Data;
  readonly [extension: string]: unknown;
}

/** An event as an HTTP request carries it. */
export interface EventRequest {
  readonly headers: { [name: string]: string };
  readonly body: string;
}

/** A request in either mode, or a structured event: as an object, as JSON text or as its bytes. */
export type IncomingEvent =
  | { readonly headers: object; readonly body: unknown }
  | { readonly specversion: string }
  | { readonly [attribute: string]: unknown }
  | string
  | Uint8Array;

/** An event is malformed, is of an unknown type, or has data that its type rejects. */
export class EventError extends Error {
  override readonly name = 'EventError';
}

const REQUIRED = ['id', 'source', 'type'];
const OPTIONAL = ['subject', 'time', 'dataschema', 'datacontenttype'];
const STRUCTURED_TYPE = 'application/cloudevents+json';
const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;
const PROTOBUF_TYPE = /^[^;]*(proto|octet-stream)/i;

/** Leaves out attributes that are null or undefined, and checks those that the specification defines. */
export function checkedEvent({ data, ...attributes }: JsonObject): CloudEvent {
  const event = Object.fromEntries(
    Object.entries(attributes).filter(([, value]) => (value ?? null) !== null),
  );
  if (event['specversion'] !== '1.0') {
    throw new EventError(
      `This is not a CloudEvents 1.0 event: "specversion" is ${describe(event['specversion'])}.`,
    );
  }
  for (const name of [...REQUIRED, ...OPTIONAL.filter((optional) => optional in event)]) {
    const value = event[name];
    if (typeof value === 'string' && value !== '') continue;
    throw new EventError(
      `The event's "${name}" must be a string that is not empty, found ${describe(value)}.`,
    );
  }
  return { ...event, data } as CloudEvent;
}

export function writeEvent(event: CloudEvent, mode: 'structured' | 'binary'): EventRequest {
  const { data, datacontenttype = 'application/json', ...attributes } = event;
  const headers = Object.entries(attributes).map(
    ([name, value]) => [`ce-${name}`, attributeText(name, value)] as const,
  );
  if (mode === 'structured')
    return { headers: { 'content-type': STRUCTURED_TYPE }, body: JSON.stringify(event) };
  const encoded = headers.map(
    ([name, text]) => [name, text.replace(/[^!#$&-~]+/g, encodeURIComponent)] as const,
  );
  return {
    headers: { ...Object.fromEntries(encoded), 'content-type': datacontenttype },
    body: JSON.stringify(data),
  };
}

function attributeText(name: string, value: unknown): string {
  if (!/^[a-z\d]+$/.test(name)) {
    throw new EventError(
      `${describe(name)} cannot name an attribute. Use only lower-case letters and digits.`,
    );
  }
  if (name === 'time' && !formOf('timestamp', value)) {
    throw new EventError(`The event's "time" must be ${LEAF_WORDS.timestamp}, found ${describe(value)}.`);
  }
  const isInt32 = typeof value === 'number' && (value | 0) === value;
  if (isInt32 || typeof value === 'string' || typeof value === 'boolean') return String(value);
  throw new EventError(
    `The event's "${name}" must be a string, a boolean or a 32-bit integer, found ${describe(value)}.`,
  );
}

/** The event that came in. Its `data` is parsed JSON, or protobuf as bytes. */
export function readEvent(incoming: unknown): CloudEvent {
  if (!isObject(incoming) || 'specversion' in incoming || !isObject(incoming['headers'])) {
    return readStructured(incoming);
  }
  const { body } = incoming;
  // Unread, it would pass for an event with no data.
  if (
    !('body' in incoming) ||
    (isObject(body) && typeof (body['getReader'] ?? body['pipe']) === 'function')
  ) {
    throw new EventError('Read the body first, and give dispatch { headers, body } with its text or bytes.');
  }
  const headers = headersOf(incoming['headers']);
  const datacontenttype = headers.get('content-type');
  if (/^application\/cloudevents/i.test(datacontenttype ?? '')) return readStructured(body);
  if (!headers.has('ce-specversion')) {
    throw new EventError(
      `The request has neither the header ce-specversion nor the content type ${STRUCTURED_TYPE}.`,
    );
  }
  const attributes = [...headers].flatMap(([name, text]) =>
    name.startsWith('ce-') ? [[name.slice(3), headerValue(name, text)] as const] : [],
  );
  const data = readData(body ?? '', datacontenttype);
  return checkedEvent({ ...Object.fromEntries(attributes), datacontenttype, data });
}

function readStructured(content: unknown): CloudEvent {
  const json = parsed(content, 'The event');
  if (!isObject(json)) {
    const hint = Array.isArray(json) ? ' Dispatch the events of a batch one by one.' : '';
    throw new EventError(`An event must be an object, found ${describe(json)}.${hint}`);
  }
  const { data_base64: base64 = null, ...attributes } = json;
  const event = checkedEvent(attributes);
  return base64 === null ? event : { ...event, data: readData(fromBase64(base64), event.datacontenttype) };
}

function readData(content: unknown, contentType: string | undefined): unknown {
  if (content === '') return undefined;
  if (contentType === undefined || JSON_TYPE.test(contentType)) return parsed(content, "The event's data");
  const bytes = bytesOf(content);
  if (bytes && PROTOBUF_TYPE.test(contentType)) return bytes;
  throw new EventError(
    `The event's data must be JSON, or protobuf as bytes, but its content type is ${describe(contentType)}.`,
  );
}

/** Parses text or bytes. Anything else has been parsed already. */
function parsed(content: unknown, what: string): unknown {
  const bytes = bytesOf(content);
  try {
    const text = bytes ? new TextDecoder('utf-8', { fatal: true }).decode(bytes) : content;
    if (typeof text !== 'string') return text;
    return text === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw new EventError(`${what} is not JSON: ${(error as Error).message}`);
  }
}

// Not by `instanceof`, which fails for bytes from another realm.
export function bytesOf(content: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  const isBuffer = Object.prototype.toString.call(content) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(content as ArrayBuffer) : undefined;
}

function fromBase64(text: unknown): Uint8Array {
  try {
    return Uint8Array.from(atob((text as string).trim()), (char) => char.charCodeAt(0));
  } catch {
    throw new EventError(`The event's "data_base64" must be base64, found ${describe(text)}.`);
  }
}

/** From a plain object, a `Headers` or a `Map`. */
function headersOf(headers: object): Map<string, string> {
  const entries =
    Symbol.iterator in headers ? [...(headers as Map<string, unknown>)] : Object.entries(headers);
  return new Map(
    entries.flatMap(([name, value]) => (value === undefined ? [] : [[name.toLowerCase(), String(value)]])),
  );
}

/** A `%` that starts no escape stays, because some senders encode nothing. */
function headerValue(name: string, text: string): string {
  const quoted = /^"((?:[^"\\]|\\.)*)"$/.exec(text.trim())?.[1];
  try {
    return (quoted?.replace(/\\(.)/g, '$1') ?? text.trim()).replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    throw new EventError(`The header ${name} is not percent-encoded UTF-8: ${describe(text)}.`);
  }
}
