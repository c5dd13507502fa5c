import { gunzipSync } from 'node:zlib';
import { decodeWire } from '../../../runtime/wire/codec.js';
import { wireTable } from '../../../schema/wire-table.js';
import { causeOf, codeOf } from '../../../support/errors.js';
import type { Entry, Origin } from '../../corpus.js';
import { failed, Fault } from '../../fault.js';
import type { Decode, Setup } from '../../format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';
import { rootType } from '../../root-type.js';
import { adviceOnText } from '../../sniff.js';
import { newScale } from '../../weight.js';
import { withoutHeader } from './confluent.js';
import { adviceOnFrames, COMPRESSED, frames } from './frames.js';

/** Gives the messages in some binary bytes, which are what `--payload` says. */
export function payloadDecoder(setup: Setup): Decode<Buffer> {
  const { schema, corpus, keepUnknown } = setup;
  const type = rootType(setup);

  function message(bytes: Buffer, origin: Origin): Entry {
    try {
      return {
        origin,
        type,
        value: decodeWire(wireTable(schema), type.fullName, bytes, { keepUnknown, weigh: newScale() }),
      };
    } catch (error) {
      const advice = corpus.payload === undefined ? adviceOn(bytes, origin) : '';
      throw advice ? new Fault(`${causeOf(error).replace(/\.$/, '')}.${advice}`) : error;
    }
  }

  function* inFrames(bytes: Buffer, outer: Origin): Generator<Entry> {
    const framer = frames('grpc');
    const all = [...framer.push(bytes)];
    for (const frame of all.some((each) => 'fatal' in each) ? all : [...all, ...framer.end()]) {
      const origin = frame.index === 1 ? outer : { index: frame.index, ...outer };
      try {
        yield 'error' in frame ? { origin, error: frame.error } : message(grpcMessage(frame.bytes), origin);
      } catch (error) {
        yield failed(error, origin);
      }
    }
  }

  if (corpus.payload === 'grpc') return inFrames;
  return (bytes, origin) => [
    message(corpus.payload === 'confluent' ? withoutHeader(bytes, type) : bytes, origin),
  ];
}

/** The message in one of gRPC's frames. */
export function grpcMessage(frame: Buffer): Buffer {
  const bytes = frame.subarray(5);
  if (((frame[0] as number) & COMPRESSED) === 0) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_MESSAGE_BYTES });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw new Fault(TOO_LARGE);
    throw new Fault(`the frame is compressed, but is damaged or not gzip: ${causeOf(error)}`);
  }
}

/** No message starts with a zero, and both of the headers that we know mostly do. */
function adviceOn(bytes: Buffer, { line, index }: Origin): string {
  const isWholeFile = line === undefined && index === undefined;
  const frames = adviceOnFrames(bytes, true);
  if (frames) return isWholeFile ? frames : frames.replace('--format grpc', '--payload grpc');
  if (bytes[0] === 0) return " If these bytes start with Confluent's header, give --payload confluent.";
  return isWholeFile ? adviceOnText(bytes) : '';
}
