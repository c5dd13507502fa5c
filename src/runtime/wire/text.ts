// Browsers and Node both have these. They are declared here so that the file needs the types of neither.
declare const atob: (base64: string) => string;
declare const btoa: (latin1: string) => string;
declare const TextDecoder: (new (label: string, options: object) => Utf8Decoder) | undefined;

interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}

// A call takes only so many arguments.
const CHUNK = 4096;
// Up to here, a loop is quicker than a call to the platform.
const SHORT = 32;

let decoder: Utf8Decoder | undefined;

/** Throws if the bytes are not UTF-8. */
export function fromUtf8(bytes: Uint8Array, start: number, end: number): string {
  const short = end - start <= SHORT ? ascii(bytes, start, end) : undefined;
  if (short !== undefined) return short;
  try {
    decoder ??= utf8Decoder();
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    throw new Error('the string is not UTF-8');
  }
}

function ascii(bytes: Uint8Array, start: number, end: number): string | undefined {
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++)
    if ((codes[at - start] = bytes[at] as number) >= 0x80) return undefined;
  return String.fromCharCode(...codes);
}

function utf8Decoder(): Utf8Decoder {
  if (typeof TextDecoder === 'function') return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  // jsdom has no TextDecoder. The language's own decoder of URIs is as strict.
  const escape = (byte: string) => `%${byte.charCodeAt(0).toString(16)}`;
  return { decode: (bytes) => decodeURIComponent(latin1(bytes).replace(/[%\x80-\xff]/g, escape)) };
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

/** Takes either alphabet, with or without padding. */
export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64.replace(/-/g, '+').replace(/_/g, '/'));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string;
  }
  return text;
}
