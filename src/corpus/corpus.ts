import type { Message } from '../schema/schema.js';
import { printable } from '../support/words.js';
import type { FormatName, PAYLOADS } from './registry.js';

export { CONVERT_FORMATS, type ConvertFormat, FORMATS, type FormatName, PAYLOADS } from './registry.js';

/** The first key of a profile. A file that starts with it is JSON, whatever the corpus's format. */
export const PROFILE_MARK = 'protonarrowProfile';

/** Files of messages that are read one way. Plain data, so that it can go to a worker. */
export interface Corpus {
  /** Files, folders, globs, or `-` for stdin. */
  readonly paths: readonly string[];
  /** Globs of files and folders to leave out. */
  readonly exclude?: readonly string[];
  /** The name of the producer that its messages are from. */
  readonly source?: string;
  /** The root message. CloudEvents and profiles name their own. */
  readonly type?: string;
  /** Overrides the files' extensions. */
  readonly format?: FormatName;
  /** Where the message is inside each document, such as `request.body`. */
  readonly select?: string;
  /** Keeps only the documents that have a value at a path, such as `kind=Order`. */
  readonly where?: string | readonly string[];
  /** What binary bytes are. A string that `select` leads to is then base64 of them. */
  readonly payload?: (typeof PAYLOADS)[number];
  /** The path of a module whose default export turns a file's bytes into messages. */
  readonly decoder?: string;
  /** The module that parses SQL. */
  readonly sqlParser?: string;
  /** CloudEvents `type` to message name. */
  readonly eventTypes?: Readonly<Record<string, string>>;
}

export interface Origin {
  readonly file: string;
  /** Where the message starts, from 1, in formats that have lines. */
  readonly line?: number;
  /** Its place in the file, from 1, where a line does not tell it apart. */
  readonly index?: number;
}

/**
 * One message as ProtoJSON, why it could not be read, or that `--where` left it out. Readers do not judge messages: what the schema
 * lacks is passed on under a key of its own, so that one place reports it for every format.
 */
export type Entry =
  | MessageEntry
  | { readonly origin: Origin; readonly error: string }
  | { readonly origin: Origin; readonly isLeftOut: true };

export interface MessageEntry {
  readonly origin: Origin;
  readonly type: Message | undefined;
  readonly value: unknown;
  /** Finds a name that the schema lacks, which stands at `parent[step]` in the value. */
  readonly findUnknown?: (name: string, parent: object, step: string | number) => WrittenName | undefined;
}

/** A name as it stands in a file. */
export interface WrittenName {
  readonly line: number;
  /** The names that the format takes in its place, if they are not ProtoJSON's. */
  readonly known?: () => Iterable<string>;
}

export function formatOrigin({ file, line, index }: Origin): string {
  return `${printable(file)}${line === undefined ? '' : `:${line}`}${index === undefined ? '' : ` (message ${index})`}`;
}
