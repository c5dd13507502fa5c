import { describe } from '../paths.js';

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

/**
 * A request or an AMQP message in either mode. Or a structured event or a batch: parsed, as JSON text or as its bytes.
 */
export type IncomingEvent =
  | { readonly headers: object; readonly body: unknown }
  | { readonly properties: object; readonly content: Uint8Array }
  | readonly object[]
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
export const STRUCTURED_TYPE = 'application/cloudevents+json';

/** Whether the specification gives this key of an event its meaning, so that it is no extension. */
export function isReserved(name: string): boolean {
  return REQUIRED.includes(name) || OPTIONAL.includes(name) || /^(specversion|data|data_base64)$/.test(name);
}

/** Leaves out attributes that are null or undefined, and checks those that the specification defines. */
export function checkedEvent({ data, ...attributes }: { [name: string]: unknown }): CloudEvent {
  for (const name in attributes) if ((attributes[name] ?? null) === null) delete attributes[name];
  if (attributes['specversion'] !== '1.0') {
    throw new EventError(
      `This is not a CloudEvents 1.0 event: "specversion" is ${describe(attributes['specversion'])}.`,
    );
  }
  for (const name of [...REQUIRED, ...OPTIONAL.filter((optional) => optional in attributes)]) {
    const value = attributes[name];
    if (typeof value === 'string' && value !== '') continue;
    throw new EventError(
      `The event's "${name}" must be a string that is not empty, found ${describe(value)}.`,
    );
  }
  return Object.assign(attributes, { data }) as CloudEvent;
}

/** An event as the HTTP binding writes it. */
export function writeRequest(event: CloudEvent, mode: 'structured' | 'binary'): EventRequest {
  if (mode === 'structured')
    return { headers: { 'content-type': STRUCTURED_TYPE }, body: JSON.stringify(event) };
  const { data, datacontenttype = 'application/json', ...attributes } = event;
  const headers = Object.entries(attributes).map(
    ([name, value]) => [`ce-${name}`, String(value).replace(/[^!#$&-~]+/g, encodeURIComponent)] as const,
  );
  return {
    headers: { ...Object.fromEntries(headers), 'content-type': datacontenttype },
    body: JSON.stringify(data),
  };
}
