// Messages that each follow a header of fixed size, which ends in their length as four big-endian bytes.
import { counted, grouped } from '../../../support/words.js';
import { buffered } from '../../buffered.js';
import type { Framer } from '../../format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';

/** gRPC's header starts with a byte of flags. */
const HEADER_SIZES = { grpc: 5, prefixed: 4 } as const;

export type Framing = keyof typeof HEADER_SIZES;

export const COMPRESSED = 0x01;
/** grpc-web's trailers, and the end of a Connect stream. Neither is a message. */
export const TRAILER = 0x80 | 0x02;

/** kcat's length for a record with no value, such as Kafka's tombstone. It is no message. */
const NO_VALUE = 0xffffffff;

// After this many frames in a row, it is no chance that the lengths fit.
const TELLING_FRAMES = 3;

/** Each frame has its header. Nothing is set aside for a length before it is known to be within the limit. */
export function frames(framing: Framing): Framer {
  const header = HEADER_SIZES[framing];
  let [index, offset] = [1, 0];
  const framer = buffered(function* ({ bytes, follows }) {
    if (offset === 0 && isFramed(framing, bytes, follows !== 'more') !== true) {
      // The zeros of the other header would read as empty messages.
      const advice = adviceOnFrames(bytes, follows !== 'more', framing);
      if (advice) yield { error: `these are no ${framing} frames.${advice}`, fatal: true };
      if (advice || (follows === 'more' && framingOf(bytes, false) === undefined)) return 0;
    }
    let at = 0;
    while (at < bytes.length) {
      const left = bytes.length - at;
      const size = left < header ? undefined : sizeAt(framing, bytes, at);
      const damage = faultIn(framing, bytes[at] as number, size);
      const cause = damage
        ? `${damage}. Nothing after it can be read`
        : follows === 'end' && cutOff(size, left - header);
      if (cause) {
        yield { index, error: `at byte ${grouped(offset + at)}: ${cause}`, fatal: true };
        break;
      }
      if (size === undefined || size > left - header) break;
      const isMessage =
        framing === 'grpc' ? ((bytes[at] as number) & TRAILER) === 0 : bytes.readUInt32BE(at) !== NO_VALUE;
      const frame = bytes.subarray(at, (at += header + size));
      if (isMessage) yield { index: index++, bytes: frame };
    }
    offset += at;
    return at;
  });
  return { ...framer, line: undefined };
}

function sizeAt(framing: Framing, bytes: Buffer, at: number): number {
  const size = bytes.readUInt32BE(at + HEADER_SIZES[framing] - 4);
  return framing === 'prefixed' && size === NO_VALUE ? 0 : size;
}

function faultIn(framing: Framing, flags: number, size: number | undefined): string | undefined {
  if (framing === 'grpc' && (flags & ~(COMPRESSED | TRAILER)) !== 0)
    return `this is no gRPC frame, as its flags are 0x${flags.toString(16).padStart(2, '0')}`;
  return size !== undefined && size > MAX_MESSAGE_BYTES
    ? `${TOO_LARGE}, or these are no ${framing} frames`
    : undefined;
}

function cutOff(size: number | undefined, left: number): string | undefined {
  if (size === undefined) return 'the capture is cut off inside the header of a frame';
  if (size <= left) return undefined;
  return `the capture is cut off or damaged: the frame takes ${counted(size, 'byte')}, found ${grouped(left)}`;
}

/** The framing that some bytes plainly have, or `false`. Nothing while it takes more of them to tell. */
export function framingOf(bytes: Buffer, isWhole: boolean): Framing | false | undefined {
  const verdicts = (['grpc', 'prefixed'] as const).map(
    (framing) => isFramed(framing, bytes, isWhole) && framing,
  );
  return verdicts.find(Boolean) ?? (verdicts.includes(undefined) ? undefined : false);
}

function isFramed(framing: Framing, bytes: Buffer, isWhole: boolean): boolean | undefined {
  const header = HEADER_SIZES[framing];
  let [at, filled] = [0, 0];
  while (filled < TELLING_FRAMES && at + header <= bytes.length) {
    const size = sizeAt(framing, bytes, at);
    if (faultIn(framing, bytes[at] as number, size)) return false;
    at += header + size;
    if (size > 0 && at <= bytes.length) filled++;
  }
  if (filled === TELLING_FRAMES) return true;
  return isWhole ? at === bytes.length && filled > 0 : undefined;
}

/** A sentence, with a space before it, for bytes that are frames of another kind than they were read as. */
export function adviceOnFrames(bytes: Buffer, isWhole: boolean, readAs?: Framing): string {
  const framing = framingOf(bytes, isWhole);
  if (!framing || framing === readAs) return '';
  const what = framing === 'grpc' ? "gRPC's frames" : 'messages that each follow a length of four bytes';
  return ` These bytes are ${what}: give --format ${framing}.`;
}
