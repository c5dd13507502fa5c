import type { Message, Schema } from '../schema/schema.js';
import type { Corpus, Entry, Origin } from './corpus.js';

/**
 * A format reads in two halves. Its framer cuts a file into whole messages, cheaply and on the main thread.
 * Its decoder turns each of those into ProtoJSON, on any thread.
 */
export type Format = TextFormat | BinaryFormat | AsyncFormat;

/** The framer gets UTF-8 with `\n` line ends, however the file was saved. */
export interface TextFormat extends Reader<Decode<string>> {
  readonly input: 'text';
}

export interface BinaryFormat extends Reader<Decode<Buffer>> {
  readonly input: 'bytes';
}

/** For a parser that may have to be waited for. */
export interface AsyncFormat extends Reader<(bytes: Buffer, origin: Origin) => AsyncIterable<Entry>> {
  readonly input: 'text' | 'bytes';
  readonly async: true;
}

interface Reader<Decoder> {
  /** Set when its decoder follows `--select`. */
  readonly selects?: true;
  /** Set when its frames are binary messages, which `--payload` may wrap. */
  readonly hasPayloads?: true;
  /** Set for text in which a line end or a byte-order mark may be data. The framer then gets them as saved. */
  readonly verbatim?: true;
  /** Bytes of input per batch, for a format that is much slower to decode than JSON. */
  readonly batchSize?: number;
  /** A new framer, for one file. */
  framer(): Framer;
  /** Called once per thread and corpus. Heavy libraries are loaded here, since framing does not need them. */
  decoder(setup: Setup): Decoder | Promise<Decoder>;
}

/** The way back, for a format that `convert` writes. */
export interface Writer {
  /** Takes ProtoJSON of any spelling. */
  encode(schema: Schema, type: Message, value: unknown): Uint8Array | string;
  /** Set when a file cannot hold several messages end to end. */
  readonly holdsOne?: true;
}

/** What a decoder is made from. */
export interface Setup {
  readonly schema: Schema;
  readonly corpus: Corpus;
  /** `corpus.type`, resolved. */
  readonly type: Message | undefined;
  /** `JSON.parse`, or a stand-in that keeps 64-bit integers exact. */
  readonly parseJson: (text: string) => unknown;
  /** Binary input then keeps what the schema lacks, out of sight, for the binary writer. */
  readonly keepUnknown?: boolean;
}

/** Gives the messages of one frame. What it throws becomes an `error` entry, unless it is a UsageError. */
export type Decode<Input> = (input: Input, origin: Origin) => Iterable<Entry>;

export type FrameOrigin = Omit<Origin, 'file'>;

/** The bytes of one message, or why there are none. */
export type Frame =
  | (FrameOrigin & {
      readonly bytes: Buffer;
      /** Set when these are many messages, one a line, which are quicker to cut apart as text. */
      readonly lines?: true;
    })
  | (FrameOrigin & {
      readonly error: string;
      /** Set when nothing after it can be framed. The rest of the file is then not read. */
      readonly fatal?: true;
    });

/** Its frames must not depend on where the chunks were cut. It may keep a chunk, but not change it. */
export interface Framer {
  push(chunk: Buffer): Iterable<Frame>;
  /** Called at the end of an undamaged file, unless a frame was `fatal`. */
  end(): Iterable<Frame>;
  /** Called instead when the file breaks off, for whole messages that were held back. */
  endDamaged?(): Iterable<Frame>;
  /** The first line that is not framed yet. */
  line?(): number;
}
