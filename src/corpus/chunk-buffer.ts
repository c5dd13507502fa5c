export const CHUNK_SIZE = 512 * 1024;

/**
 * Room for the chunks of large files, used again where it can be, since each page of fresh memory costs a fault.
 * It serves one run only: a framer looks at a chunk until the next is asked for, even if that one was released.
 */
export class ChunkBuffer {
  #chunk: Buffer | undefined = undefined;
  #free: ArrayBufferLike | undefined = undefined;

  /** `fill` writes the next chunk, and gives its length. */
  next(fill: (room: Buffer) => number): Buffer {
    const room = this.#free ? Buffer.from(this.#free) : Buffer.allocUnsafeSlow(CHUNK_SIZE);
    this.#free = undefined;
    return (this.#chunk = room.subarray(0, fill(room)));
  }

  /** For bytes that have been read. Unless they are the whole last chunk, a framer may keep the rest of it. */
  release({ buffer, length }: Uint8Array): void {
    if (buffer === this.#chunk?.buffer && length === this.#chunk.length) this.#free = buffer;
  }
}
