import { closeSync, createReadStream, openSync, readFileSync, readSync } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { causeOf, codeOf, InputError } from '../support/errors.js';
import { CHUNK_SIZE, ChunkBuffer } from './chunk-buffer.js';
import { Fault } from './fault.js';
import type { CorpusFile } from './files.js';

const GZIP_MAGIC = Buffer.of(0x1f, 0x8b);

export type Chunks = AsyncGenerator<Buffer, void>;

type Stream = AsyncIterable<Uint8Array | string>;

export interface SourceOptions {
  /** Default: `process.stdin`. */
  readonly stdin?: Stream;
  /** Told of the bytes that were read, before unpacking. */
  readonly onBytes: (count: number) => void;
  /** For a caller that releases what it has read. */
  readonly buffer?: ChunkBuffer;
}

/** The bytes of a file, unpacked. Damage is thrown as a Fault, after the bytes before it. */
export async function* readChunks(file: CorpusFile, options: SourceOptions): Chunks {
  const raw = rawChunks(file, options);
  try {
    const { head, chunks } = await peek(raw, GZIP_MAGIC.length);
    if (GZIP_MAGIC.equals(head.subarray(0, GZIP_MAGIC.length))) yield* gunzipped(chunks);
    else if (/\.gz$/i.test(file.path)) throw new Fault('the name ends in .gz, but this is not gzip data');
    else yield* chunks;
  } finally {
    // Not awaited: a read from a pipe may be under way, and never end.
    raw.return().catch(() => undefined);
  }
}

/** Reads at least `size` bytes ahead, or all that there are. `chunks` starts from the beginning again. */
export async function peek(source: Chunks, size: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const seen: Buffer[] = [];
  let damage: Fault | undefined;
  try {
    for (let length = 0; length < size;) {
      const next = await source.next();
      if (next.done) break;
      seen.push(next.value);
      length += next.value.length;
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    damage = error;
  }
  const head = Buffer.concat(seen.map((chunk) => chunk.subarray(0, size)));
  async function* chunks(): Chunks {
    yield* seen.splice(0);
    if (damage) throw damage;
    yield* source;
  }
  return { head, chunks: chunks() };
}

function open(
  { path, size, isStdin }: CorpusFile,
  { stdin, buffer }: SourceOptions,
): Stream | Iterable<Buffer> {
  if (isStdin) return stdin ?? process.stdin;
  if (size === undefined) return createReadStream(path, { highWaterMark: CHUNK_SIZE });
  return size <= CHUNK_SIZE ? [readFileSync(path)] : wholeLines(path, buffer);
}

/** Chunks that end with a line where they can. A framer of lines then has no rest to join to the next. */
function* wholeLines(path: string, buffer = new ChunkBuffer()): Generator<Buffer> {
  const file = openSync(path, 'r');
  const read = (room: Buffer, position: number) => {
    const length = readSync(file, room, 0, room.length, position);
    const lineEnd = room.subarray(0, length).lastIndexOf(0x0a) + 1;
    return lineEnd > CHUNK_SIZE / 2 ? lineEnd : length;
  };
  try {
    for (let position = 0; ;) {
      const chunk = buffer.next((room) => read(room, position));
      if (chunk.length === 0) return;
      position += chunk.length;
      yield chunk;
    }
  } finally {
    closeSync(file);
  }
}

async function* rawChunks(file: CorpusFile, options: SourceOptions): Chunks {
  try {
    for await (const data of open(file, options)) {
      const chunk = typeof data === 'string' ? Buffer.from(data) : data;
      for (let at = 0; at < chunk.length; at += CHUNK_SIZE) {
        const length = Math.min(CHUNK_SIZE, chunk.length - at);
        options.onBytes(length);
        yield Buffer.from(chunk.buffer, chunk.byteOffset + at, length);
      }
    }
  } catch (error) {
    throw new InputError(`${file.path}: ${causeOf(error)}`);
  }
}

async function* gunzipped(packed: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 64 * 1024 });
  // zlib drops the output of a write that fails, so the end, where a cut-off shows, gets a write of its own.
  async function feed() {
    for await (const chunk of packed) await new Promise((resolve) => gunzip.write(chunk, resolve));
    gunzip.end();
  }
  feed().catch((error: unknown) => gunzip.destroy(error as Error));

  try {
    yield* gunzip as AsyncIterable<Buffer>;
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    const unread = gunzip.read() as Buffer | null;
    if (unread) yield unread;
    const isCutOff = codeOf(error) === 'Z_BUF_ERROR';
    throw new Fault(isCutOff ? 'the gzip data is cut off' : `the gzip data is damaged: ${causeOf(error)}`);
  }
}
