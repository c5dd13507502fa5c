import type { BinaryFormat } from '../../format.js';
import { format as binary } from '../binary.js';
import { frames } from './frames.js';
import { payloadDecoder } from './payload.js';

export const format: BinaryFormat = {
  ...binary,
  framer: () => frames('prefixed'),
  decoder(setup) {
    const decode = payloadDecoder(setup);
    return (frame, origin) => decode(frame.subarray(4), origin);
  },
};
