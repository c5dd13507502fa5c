import { Reader, Writer as ByteWriter } from 'protobufjs/minimal.js';
import { counted, grouped } from '../../support/words.js';
import type { BinaryFormat, Framer, Writer } from '../format.js';
import { buffered } from '../buffered.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../limits.js';
import { encodeBinary, format as binary } from './binary.js';
import { adviceOnFrames, framingOf } from './captures/frames.js';

export const format: BinaryFormat = { ...binary, framer: delimitedMessages };

export const writer: Writer = {
  encode: (...message) => new ByteWriter().bytes(encodeBinary(...message)).finish(),
};

/** Frames binary messages that each follow their length as a varint. */
export function delimitedMessages(): Framer {
  let index = 1;
  const framer = buffered(function* ({ bytes, follows }) {
    // The zeros of another header would read as empty messages.
    const framing = index === 1 && (bytes[0] ?? 2) <= 1 && framingOf(bytes, follows !== 'more');
    if (framing === undefined) return 0;
    if (framing) {
      yield {
        error: `the file is not length-delimited.${adviceOnFrames(bytes, follows !== 'more')}`,
        fatal: true,
      };
      return 0;
    }
    const reader = new Reader(bytes);
    while (reader.pos < bytes.length) {
      const start = reader.pos;
      const size = readSize(reader);
      const left = bytes.length - reader.pos;
      if (size !== undefined && size <= Math.min(left, MAX_MESSAGE_BYTES)) {
        yield { index: index++, bytes: bytes.subarray(reader.pos, (reader.pos += size)) };
        continue;
      }
      if (size !== undefined && size > MAX_MESSAGE_BYTES) {
        yield { index, error: `${TOO_LARGE}, or the file is not length-delimited`, fatal: true };
      } else if (follows === 'end') {
        yield { index, error: cutOff(size, left) };
      }
      return start;
    }
    return bytes.length;
  });
  return { ...framer, line: undefined };
}

/** Nothing when the bytes end inside the length. */
function readSize(reader: Reader): number | undefined {
  try {
    return reader.size();
  } catch (error) {
    return (error as Error).name === 'RangeError' ? undefined : Infinity;
  }
}

function cutOff(size: number | undefined, left: number): string {
  if (size === undefined) return 'the file is cut off inside the length of a message';
  const sizes = `the message takes ${counted(size, 'byte')}, found ${grouped(left)}`;
  return `the file is cut off, or is not length-delimited: ${sizes}`;
}
