import type { Readable } from 'node:stream';
import { printable } from '../support/words.js';

export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(chunk: string | Uint8Array): unknown;
}

/** What the command line is given, so that it can be run as a function. */
export interface Io {
  readonly stdin: Readable;
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Ends `--watch`. */
  readonly signal?: AbortSignal;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Style = keyof typeof CODES;

/** Makes text printable, and styles it if the stream takes styles. */
export type Paint = (text: string, style?: Style) => string;

/** Results go to stdout. Progress and diagnostics go to stderr. */
export class Terminal {
  readonly io: Io;
  readonly quiet: boolean;
  /** For what goes to `result`. */
  readonly paint: Paint;
  readonly #paintError: Paint;

  constructor(io: Io, quiet = false) {
    this.io = io;
    this.quiet = quiet;
    this.paint = painter(io.stdout, io);
    this.#paintError = painter(io.stderr, io);
  }

  /** Lines in which all text from a schema or a corpus has been through `paint`. */
  result(lines: readonly string[]): void {
    this.io.stdout.write(lines.map((line) => `${line}\n`).join(''));
  }

  json(value: unknown): void {
    // What `printable` escapes can only be in a string, where JSON reads the escape back.
    this.result([printable(JSON.stringify(value, null, 2))]);
  }

  note(text: string): void {
    if (!this.quiet) this.io.stderr.write(`${printable(text)}\n`);
  }

  /** Something that was left out or may be wrong. `--quiet` does not hide it. */
  warn(text: string): void {
    this.io.stderr.write(`${this.#paintError('warning:', 'yellow')} ${printable(text)}\n`);
  }

  error(text: string): void {
    this.io.stderr.write(`${this.#paintError('error:', 'red')} ${printable(text)}\n`);
  }
}

function painter(stream: Stream, { env }: Io): Paint {
  const hasStyles = stream.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  return (text, style) =>
    style && hasStyles ? `\x1b[${CODES[style]}m${printable(text)}\x1b[0m` : printable(text);
}
