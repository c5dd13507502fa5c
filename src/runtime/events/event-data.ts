import { bytesIn } from '../bytes.js';
import type { JsonObject } from '../leaves.js';
import { describe } from '../paths.js';
import { EventError } from './cloud-event.js';

// Browsers and Node both have these. They are declared here so that the file needs the types of neither.
declare const atob: (base64: string) => string;
declare const TextDecoder: new (
  label: string,
  options: { fatal: true },
) => { decode(bytes: Uint8Array): string };

/** What an event's data is. `dispatch` and the corpus reader both ask here, so that they agree. */
export type EventData =
  | { readonly kind: 'parsed'; readonly value: unknown }
  | { readonly kind: 'json'; readonly content: string | Uint8Array }
  | { readonly kind: 'protobuf'; readonly bytes: Uint8Array };

const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;
const PROTOBUF_TYPE = /^[^;]*(proto|octet-stream)/i;
const OPEN_BRACE = 0x7b;

/** The data of an event in the JSON format. With none, or `null`, it is a message with no field set. */
export function structuredData({ data, data_base64: base64, datacontenttype }: JsonObject): EventData {
  if ((base64 ?? null) !== null) return bodyData(fromBase64(base64), datacontenttype);
  // Some senders write the JSON into a string.
  if (typeof data === 'string' && /^\s*\{/.test(data)) return { kind: 'json', content: data };
  return { kind: 'parsed', value: data ?? {} };
}

/** Data that came apart from its attributes: as bytes, as text, or parsed already. */
export function bodyData(body: unknown, contentType: unknown): EventData {
  const bytes = bytesIn(body);
  const isLabelled = typeof contentType === 'string';
  const isJson = isLabelled ? JSON_TYPE.test(contentType) : !bytes || looksLikeJson(bytes);
  if (bytes && !isJson && (!isLabelled || PROTOBUF_TYPE.test(contentType)))
    return { kind: 'protobuf', bytes };
  if ((body ?? '') === '' || bytes?.length === 0) return { kind: 'parsed', value: {} };
  if (!isJson) {
    throw new EventError(
      `The event's data must be JSON, or protobuf as bytes, but its content type is ${describe(contentType)}.`,
    );
  }
  const content = bytes ?? body;
  return bytes || typeof body === 'string'
    ? { kind: 'json', content: content as string | Uint8Array }
    : { kind: 'parsed', value: body };
}

function looksLikeJson(bytes: Uint8Array): boolean {
  // As a tag, `{` would open a group numbered 15, which hardly any message has.
  if (bytes.length === 0 || bytes[0] === OPEN_BRACE) return true;
  // White space is another matter: a line feed is the tag of a string numbered 1.
  try {
    return typeof parseJson(bytes, 'It') === 'object';
  } catch {
    return false;
  }
}

// Made late, as jsdom has none.
let utf8: InstanceType<typeof TextDecoder> | undefined;

export function textOf(content: string | Uint8Array): string {
  return typeof content === 'string'
    ? content
    : (utf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(content);
}

export function parseJson(content: string | Uint8Array, what: string): unknown {
  try {
    return JSON.parse(textOf(content));
  } catch (error) {
    throw new EventError(`${what} is not JSON: ${(error as Error).message}`);
  }
}

/** In either alphabet, padded or not. */
function fromBase64(text: unknown): Uint8Array {
  try {
    const chars = atob(
      (text as string)
        .replace(/-/g, '+')
        .replace(/_/g, '/')
        .replace(/=\s*=?\s*$/, ''),
    );
    const bytes = new Uint8Array(chars.length);
    for (let at = 0; at < chars.length; at++) bytes[at] = chars.charCodeAt(at);
    return bytes;
  } catch {
    throw new EventError(`The event's "data_base64" must be base64, found ${describe(text)}.`);
  }
}
