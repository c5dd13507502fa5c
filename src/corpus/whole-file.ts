import type { Framer } from './format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from './limits.js';

/** Frames a file that is one message. */
export function wholeFile(): Framer {
  const chunks: Buffer[] = [];
  let size = 0;
  return {
    push(chunk) {
      chunks.push(chunk);
      size += chunk.length;
      return size > MAX_MESSAGE_BYTES ? [{ error: TOO_LARGE, fatal: true }] : [];
    },
    end: () => [{ bytes: Buffer.concat(chunks.splice(0)) }],
  };
}

/** The same for a format that has lines. */
export function wholeText(): Framer {
  const whole = wholeFile();
  return { ...whole, end: () => [...whole.end()].map((frame) => ({ ...frame, line: 1 })) };
}
