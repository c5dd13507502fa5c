import type { TextFormat } from '../../format.js';
import { lines } from '../json/lines.js';
import { fromBase64 } from './from-base64.js';
import { payloadDecoder } from './payload.js';

/** A format with the bytes of one message on each line. */
export function lineFormat(bytesOf: (text: string) => Buffer): TextFormat {
  return {
    input: 'text',
    hasPayloads: true,
    batchSize: 64 * 1024,
    framer: lines,
    decoder(setup) {
      const decode = payloadDecoder(setup);
      return (line, origin) => decode(bytesOf(line.trim()), origin);
    },
  };
}

export const format = lineFormat(fromBase64);
