import { decodeEntries, encodeMessage, errorAt, joinMessages } from '../corpus/convert.js';
import { parseExactJson } from '../corpus/formats/json/exact.js';
import { loadFormat } from '../corpus/load.js';
import { NO_ROOT_TYPE } from '../corpus/root-type.js';
import { findFiles } from '../corpus/files.js';
import {
  CONVERT_FORMATS,
  FORMATS,
  formatOrigin,
  type ConvertFormat,
  type Corpus,
  type Entry,
  type MessageEntry,
} from '../corpus/corpus.js';
import { createDecoder, readBatches } from '../corpus/read.js';
import type { InputFormat } from '../corpus/registry.js';
import { Counter } from '../profile/counter.js';
import type { Unknown } from '../profile/faults.js';
import { Findings } from '../profile/run/incidents.js';
import { describeIn, originOfUnknown } from '../profile/run/unknown-names.js';
import { bytesIn } from '../runtime/bytes.js';
import { WireError } from '../runtime/wire/tree.js';
import { findMessage } from '../schema/lookup.js';
import type { Message, Schema } from '../schema/schema.js';
import { InputError, UsageError } from '../support/errors.js';
import { counted, listed, printable, quote, suggest } from '../support/words.js';

interface Target {
  readonly to: ConvertFormat;
  /** Leave out what the schema lacks, and say so in `notes`. Without this it is an error. */
  readonly ignoreUnknown?: boolean;
  /** Write back the fields that the schema lacks. Both formats must be `binary` or `delimited`. */
  readonly keepUnknown?: boolean;
}

export interface ConvertOptions extends Target {
  readonly from: InputFormat;
}

export interface ConvertFileOptions extends Target {
  /** What the path `-` reads. The default is the process's. */
  readonly stdin?: AsyncIterable<Uint8Array>;
}

export interface Converted {
  /** UTF-8, in the formats that are text. */
  readonly bytes: Uint8Array;
  /** What the user should be told, such as each thing in the input that is not in `bytes`. */
  readonly notes: string[];
}

/** Checks the messages in `input` against the schema, and writes them in another format. */
export function convert(
  schema: Schema,
  typeName: string,
  input: ArrayBufferView | ArrayBuffer | string,
  options: ConvertOptions,
): Converted {
  const { from } = options;
  if (from === ('sql' as string) || from === ('cloudevents' as string)) {
    throw new UsageError(`convert does not read ${from} from memory. Use convertFile.`);
  }
  assertFormat(from, FORMATS);
  const conversion = new Conversion(schema, options);
  if (options.keepUnknown) assertKeeps(from, 'the input');
  const bytes = typeof input === 'string' ? bytesOf(input, from) : bytesIn(input);
  if (!bytes) throw new UsageError('The input must be a string or bytes, such as a Uint8Array.');
  for (const entry of decodeEntries(schema, findMessage(schema, typeName), bytes, from, options.keepUnknown))
    conversion.add(entry);
  return conversion.finish();
}

/** As `convert`, for the files of a corpus in any format that `infer` reads. */
export async function convertFile(
  schema: Schema,
  corpus: Corpus,
  options: ConvertFileOptions,
): Promise<Converted> {
  const conversion = new Conversion(schema, options);
  const decode = createDecoder(schema, corpus, {
    parseJson: parseExactJson,
    keepUnknown: options.keepUnknown,
  });
  const { files, passedOver } = findFiles(corpus, []);
  if (files.length === 0) throw new InputError(`${listed(corpus.paths)}: there is no file to convert`);
  const { stdin } = options;
  for (const file of files) {
    for await (const batch of readBatches(file, corpus, { stdin, onBytes: () => undefined })) {
      if (options.keepUnknown) assertKeeps(batch.format, printable(file.path));
      for await (const entry of await decode(batch)) conversion.add(entry);
    }
  }
  const { bytes, notes } = conversion.finish();
  if (passedOver.length > 0) {
    notes.push(`Passed over ${counted(passedOver.length, 'file')}: ${printable(listed(passedOver))}.`);
  }
  return { bytes, notes };
}

class Conversion {
  readonly #schema: Schema;
  readonly #to: ConvertFormat;
  readonly #ignoreUnknown: boolean;
  readonly #keepUnknown: boolean;
  readonly #counter: Counter;
  readonly #messages: Uint8Array[] = [];
  readonly #types = new Set<string>();
  readonly #findings = new Findings();
  #leftOut = 0;

  constructor(schema: Schema, { to, ignoreUnknown = false, keepUnknown = false }: Target) {
    assertFormat(to, CONVERT_FORMATS);
    if (keepUnknown) assertKeeps(to, 'the output');
    this.#keepUnknown = keepUnknown;
    this.#schema = schema;
    this.#to = to;
    this.#counter = new Counter(schema, ignoreUnknown || keepUnknown, { contexts: false });
    this.#ignoreUnknown = ignoreUnknown;
  }

  add(entry: Entry): void {
    if ('error' in entry) throw errorAt(entry.origin, entry.error);
    if ('isLeftOut' in entry) return void this.#leftOut++;
    const { origin, type, value } = entry;
    if (!type) throw new UsageError(NO_ROOT_TYPE);
    this.#check(entry, type);
    this.#types.add(type.fullName);
    try {
      this.#messages.push(encodeMessage(this.#schema, type, value, this.#to));
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      throw errorAt(origin, `cannot be written as ${this.#to}: ${error.message}`);
    }
  }

  #check(entry: MessageEntry, type: Message): void {
    const describe = (unknown: Unknown) => describeIn(this.#schema, entry, unknown);
    const fault = this.#counter.count(type, entry.value, describe);
    const lost = this.#counter.unknowns.filter((unknown) => !this.#keepUnknown || !isKeptPayload(unknown));
    const [refused] = this.#ignoreUnknown ? [] : lost;
    if (refused) throw errorAt(originOfUnknown(entry, refused), fault ?? describe(refused));
    if (fault !== undefined) throw errorAt(entry.origin, fault);
    for (const unknown of lost)
      this.#findings.addUnknown({ what: unknown.what, count: 1, first: originOfUnknown(entry, unknown) });
  }

  finish(): Converted {
    const notes = [...this.#findings.found.unknowns.values()].map(({ what, count, first }) => {
      const place = formatOrigin(first);
      return `Left out the unknown ${what} (${count > 1 ? `${counted(count, 'time')}, first ` : ''}at ${place}).`;
    });
    if (this.#leftOut > 0) notes.push(`--where left out ${counted(this.#leftOut, 'document')}.`);
    if (this.#messages.length === 0) notes.push('The input holds no message.');
    if (this.#types.size > 1) {
      notes.push(`The output does not say which message has which type: ${listed([...this.#types])}.`);
    }
    return { bytes: joinMessages(this.#messages, this.#to), notes };
  }
}

function assertFormat(name: string, formats: readonly string[]): void {
  if (formats.includes(name)) return;
  const given = String(name);
  const hint = FORMATS.some((each) => each === given)
    ? ' That format is only read.'
    : suggest(given, formats);
  throw new UsageError(`${quote(given)} is not one of ${formats.join(', ')}.${hint}`);
}

/** An Any of an unknown type keeps its payload, but has no place for a field of its own that is unknown. */
function isKeptPayload({ kind, parent, step }: Unknown): boolean {
  const any = (parent as Record<string | number, object>)[step] ?? {};
  return kind === 'payload' && Object.keys(any).length === 1;
}

function isBinary(format: string): boolean {
  return format === 'binary' || format === 'delimited';
}

function assertKeeps(format: string, what: string): void {
  if (isBinary(format)) return;
  throw new UsageError(
    `--keep-unknown works from binary or delimited to binary or delimited, but ${what} is ${format}.`,
  );
}

function bytesOf(text: string, format: InputFormat): Uint8Array {
  // XML is read as bytes, since a document names its own encoding.
  if (loadFormat(format).input === 'bytes' && format !== 'xml') {
    throw new UsageError(`A string cannot hold the ${format} format. Give its bytes as a Uint8Array.`);
  }
  // UTF-8 would put U+FFFD in its place.
  if (/\p{Surrogate}/u.test(text)) throw new InputError('The input holds half of a surrogate pair.');
  // The mark overrules the encoding that a document declares.
  return Buffer.from(format === 'xml' ? text.replace(/^\uFEFF?/, '\uFEFF') : text);
}
