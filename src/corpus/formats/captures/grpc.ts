import type { BinaryFormat } from '../../format.js';
import { format as binary } from '../binary.js';
import { frames } from './frames.js';
import { grpcMessage, payloadDecoder } from './payload.js';

/** The body of a gRPC, grpc-web or Connect stream. */
export const format: BinaryFormat = {
  ...binary,
  framer: () => frames('grpc'),
  decoder(setup) {
    // Both may be given, and then say the same.
    const payload = setup.corpus.payload === 'grpc' ? 'binary' : setup.corpus.payload;
    const decode = payloadDecoder({ ...setup, corpus: { ...setup.corpus, payload } });
    return (frame, origin) => decode(grpcMessage(frame), origin);
  },
};
