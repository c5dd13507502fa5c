import { decodeEntries, encodeMessage, errorAt, joinMessages } from '../corpus/convert.js';
import { parseExactJson } from '../corpus/formats/json/exact.js';
import { NO_ROOT_TYPE } from '../corpus/root-type.js';
import { findFiles } from '../corpus/files.js';
import {
  CONVERT_FORMATS,
  formatOrigin,
  type ConvertFormat,
  type Corpus,
  type Entry,
} from '../corpus/model.js';
import { createDecoder, readBatches } from '../corpus/read.js';
import { Counter } from '../profile/counter.js';
import { Findings } from '../profile/run/findings.js';
import { describeIn, originOfUnknown } from '../profile/run/unknown-names.js';
import { WireError } from '../runtime/wire/tree.js';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { InputError, UsageError } from '../support/errors.js';
import { counted, listed, printable, quote, suggest } from '../support/words.js';

interface Target {
  readonly to: ConvertFormat;
  /** Leave out what the schema lacks, and say so in `notes`. Without this it is an error. */
  readonly ignoreUnknown?: boolean;
}

export interface ConvertOptions extends Target {
  readonly from: ConvertFormat;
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
  input: Uint8Array | string,
  options: ConvertOptions,
): Converted {
  const { from } = options;
  assertFormat(from);
  const conversion = new Conversion(schema, options);
  const bytes = typeof input === 'string' ? bytesOf(input, from) : input;
  for (const entry of decodeEntries(schema, findMessage(schema, typeName), bytes, from))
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
  const decode = createDecoder(schema, corpus, { parseJson: parseExactJson });
  const { files, passedOver } = findFiles(corpus, []);
  if (files.length === 0) throw new InputError(`${listed(corpus.paths)}: there is no file to convert`);
  const { stdin } = options;
  for (const file of files) {
    for await (const batch of readBatches(file, corpus, { stdin, onBytes: () => undefined })) {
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
  readonly #counter: Counter;
  readonly #messages: Uint8Array[] = [];
  readonly #types = new Set<string>();
  readonly #findings = new Findings();

  constructor(schema: Schema, { to, ignoreUnknown = false }: Target) {
    assertFormat(to);
    this.#schema = schema;
    this.#to = to;
    this.#counter = new Counter(schema, ignoreUnknown, { contexts: false });
    this.#ignoreUnknown = ignoreUnknown;
  }

  add(entry: Entry): void {
    if ('error' in entry) throw errorAt(entry.origin, entry.error);
    const { origin, type, value } = entry;
    if (!type) throw new UsageError(NO_ROOT_TYPE);
    const fault = this.#counter.count(type, value, (unknown) => describeIn(this.#schema, entry, unknown));
    const unknowns = this.#counter.unknowns.map((unknown) => ({
      what: unknown.what,
      count: 1,
      first: originOfUnknown(entry, unknown),
    }));
    if (fault !== undefined) throw errorAt((!this.#ignoreUnknown && unknowns[0]?.first) || origin, fault);
    for (const unknown of unknowns) this.#findings.addUnknown(unknown);
    this.#types.add(type.fullName);
    try {
      this.#messages.push(encodeMessage(this.#schema, type, value, this.#to));
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      throw errorAt(origin, `cannot be written as ${this.#to}: ${error.message}`);
    }
  }

  finish(): Converted {
    const notes = [...this.#findings.found.unknowns.values()].map(({ what, count, first }) => {
      const place = formatOrigin(first);
      return `Left out the unknown ${what} (${count > 1 ? `${counted(count, 'time')}, first ` : ''}at ${place}).`;
    });
    if (this.#messages.length === 0) notes.push('The input holds no message.');
    if (this.#types.size > 1) {
      notes.push(`The output does not say which message has which type: ${listed([...this.#types])}.`);
    }
    return { bytes: joinMessages(this.#messages, this.#to), notes };
  }
}

function assertFormat(name: ConvertFormat): void {
  if (CONVERT_FORMATS.includes(name)) return;
  const given = String(name);
  throw new UsageError(
    `${quote(given)} is not one of ${CONVERT_FORMATS.join(', ')}.${suggest(given, CONVERT_FORMATS)}`,
  );
}

function bytesOf(text: string, format: ConvertFormat): Uint8Array {
  if (format === 'binary' || format === 'delimited') {
    throw new UsageError(`A string cannot hold the ${format} format. Give its bytes as a Uint8Array.`);
  }
  // UTF-8 would put U+FFFD in its place.
  if (/\p{Surrogate}/u.test(text)) throw new InputError('The input holds half of a surrogate pair.');
  return Buffer.from(text);
}
