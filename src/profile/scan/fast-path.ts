import { isUtf8 } from 'node:buffer';
import type { Batch, Part } from '../../corpus/batch.js';
import { PROFILE_MARK, type Corpus } from '../../corpus/corpus.js';
import { findMessage } from '../../schema/lookup.js';
import type { Schema } from '../../schema/schema.js';
import type { Ledger } from '../count/ledger.js';
import type { Tallies } from '../count/tallies.js';
import { fieldsByKey } from '../slots.js';
import { type Scan, selecting } from './envelope.js';
import { Scanner } from './scanner.js';
import { BYTE, Text, UNSURE } from './text.js';

const { LF, OPEN_OBJECT } = BYTE;

/** Counts the messages of one corpus straight from their JSON, and leaves those that it is not sure of. */
export class FastPath {
  /** How many messages it has counted. */
  messages = 0;

  readonly #text = new Text();
  readonly #ledger: Ledger;
  /** Nothing if no message of the type could be read so. */
  readonly #scan: Scan | undefined;

  constructor(schema: Schema, { type: name, select, where, payload }: Corpus, tallies: Tallies) {
    this.#ledger = tallies.ledger;
    const scanner = new Scanner(schema, tallies, this.#text);
    const type =
      name === undefined || (where ?? payload) !== undefined ? undefined : findMessage(schema, name);
    // A document with that key is a profile, whatever the schema says.
    const key = type && !fieldsByKey(type).has(PROFILE_MARK) ? scanner.rootKey(type) : undefined;
    // A list is several messages, and any document may be a profile, unless it has to be a message's object.
    const scan = key?.field.kind === 'message' ? (start: number) => scanner.root(key, start) : undefined;
    this.#scan = scan && select !== undefined ? selecting(select, this.#text, scan) : scan;
  }

  suits({ format }: Batch): boolean {
    return this.#scan !== undefined && (format === 'json' || format === 'jsonl');
  }

  /** Gives the batch without the messages that it counted. */
  take(batch: Batch): Batch {
    if (!this.suits(batch) || !isUtf8(batch.bytes)) return batch;
    const text = this.#text;
    const parts: Part[] = [];
    text.load(batch.bytes);
    for (const part of batch.parts) {
      if ('error' in part) parts.push(part);
      else if ((text.isLines = part.lines === true)) this.#lines(part, parts);
      else if (!this.#settle(this.#document(part.start) === part.end)) parts.push(part);
    }
    return { ...batch, parts };
  }

  #lines(part: { start: number; end: number; line?: number }, rest: Part[]): void {
    const text = this.#text;
    const { bytes } = text;
    for (let start = part.start, line = part.line ?? 1, end; start < part.end; start = end + 1, line++) {
      end = this.#document(text.space(start));
      if (end !== UNSURE && end < part.end) end = text.space(end);
      if (this.#settle(end === part.end || (end !== UNSURE && end < part.end && bytes[end] === LF))) continue;
      end = bytes.indexOf(LF, start);
      if (end === -1 || end > part.end) end = part.end;
      rest.push({ line, start, end, lines: true });
    }
  }

  #document(start: number): number {
    return this.#scan && this.#text.bytes[start] === OPEN_OBJECT ? this.#scan(start) : UNSURE;
  }

  #settle(isSure: boolean): boolean {
    if (isSure) {
      this.#ledger.commit();
      this.messages++;
    } else this.#ledger.discard();
    return isSure;
  }
}
