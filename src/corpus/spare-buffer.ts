// Fresh memory takes as long to get as to scan, so the chunks of a large file share one buffer where they can.

export const CHUNK_SIZE = 512 * 1024;

let spare: ArrayBufferLike | undefined;
const lengths = new WeakMap<ArrayBufferLike, number>();

/** A chunk that is the only user of the buffer behind it. `fill` writes it, and gives its length. */
export function borrowed(fill: (room: Buffer) => number): Buffer {
  const room = spare ? Buffer.from(spare) : Buffer.allocUnsafeSlow(CHUNK_SIZE);
  spare = undefined;
  const length = fill(room);
  lengths.set(room.buffer, length);
  return room.subarray(0, length);
}

/** For bytes that are done with. Unless they are a whole chunk, a framer may still hold the rest of it. */
export function giveBack({ buffer, length }: Uint8Array): void {
  if (lengths.get(buffer) !== length) return;
  lengths.delete(buffer);
  spare = buffer;
}
