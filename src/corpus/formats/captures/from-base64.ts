import { Fault } from '../../fault.js';

/** Of either alphabet. `Buffer.from` alone would pass over what is not base64, and stop at the first padding. */
export function fromBase64(text: string): Buffer {
  const bad = text.search(/[^\w+/=-]/);
  if (bad !== -1) throw new Fault(`this is not base64, at character ${bad + 1}`);
  // grpc-web-text pads each frame, and puts them end to end.
  const pieces = text.split(/(?<==)(?!=)/);
  const isCut = (piece: string) =>
    piece.endsWith('=') ? piece.length % 4 !== 0 || piece.endsWith('===') : piece.length % 4 === 1;
  if (pieces.some(isCut))
    throw new Fault(`the base64 is cut off or damaged, after ${text.length} characters`);
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece, 'base64')));
}
