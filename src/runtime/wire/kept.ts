import { Writer } from './writer.js';

/**
 * Where a decoded message keeps the bytes of its unknown fields. Spreading copies a symbol, while
 * `JSON.stringify` and `for…in` pass it by. It is a shared one, so that one output can encode what another decoded.
 */
const KEPT = /* @__PURE__ */ Symbol.for('protonarrow.unknownFields');

type Keeper = { [KEPT]?: unknown };

/** Copies the bytes, since the caller may reuse its buffer. */
export function keep(message: object, fields: readonly Uint8Array[]): void {
  const writer = new Writer();
  for (const bytes of fields) writer.raw(bytes);
  (message as Keeper)[KEPT] = writer.finish();
}

export function keptIn(message: object): Uint8Array | undefined {
  const bytes = (message as Keeper)[KEPT];
  return ArrayBuffer.isView(bytes) ? (bytes as Uint8Array) : undefined;
}
