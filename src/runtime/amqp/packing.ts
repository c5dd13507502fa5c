// amqplib reads more headers than it can write. Those of such a message travel at the end of its body.
import type { Message } from './broker.js';

declare const Buffer: {
  from(content: string | Uint8Array | readonly number[]): Uint8Array & { toString(): string };
  concat(parts: readonly Uint8Array[]): Uint8Array;
};

/** How many bytes at the end of the body are the headers, as JSON. */
const PACKED = 'x-packed-headers';

export function packed({ content, properties }: Message): Message {
  const tail = Buffer.from(JSON.stringify(properties.headers));
  return {
    content: Buffer.concat([content, tail]),
    properties: { ...properties, headers: { [PACKED]: tail.length } },
  };
}

/** Any other message is given back as it is. */
export function unpacked(message: Message): Message {
  const { content, properties } = message;
  const { [PACKED]: size, ...added } = properties.headers ?? {};
  if (typeof size !== 'number') return message;
  try {
    const headers = JSON.parse(Buffer.from(content.subarray(-size)).toString(), withBytes) as object;
    return {
      content: content.subarray(0, -size),
      properties: { ...properties, headers: { ...headers, ...added } },
    };
  } catch {
    return message;
  }
}

function withBytes(_key: string, value: { type?: unknown; data?: unknown } | null): unknown {
  return value?.type === 'Buffer' && Array.isArray(value.data) ? Buffer.from(value.data) : value;
}
