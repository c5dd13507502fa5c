import { scanValue } from '../../corpus/formats/json/scan.js';
import type { Name, Names } from './name-table.js';

export const BYTE = {
  TAB: 0x09,
  LF: 0x0a,
  SPACE: 0x20,
  QUOTE: 0x22,
  COMMA: 0x2c,
  MINUS: 0x2d,
  DOT: 0x2e,
  ZERO: 0x30,
  NINE: 0x39,
  COLON: 0x3a,
  OPEN_ARRAY: 0x5b,
  BACKSLASH: 0x5c,
  CLOSE_ARRAY: 0x5d,
  E: 0x65,
  N: 0x6e,
  OPEN_OBJECT: 0x7b,
  CLOSE_OBJECT: 0x7d,
} as const;

const { TAB, LF, SPACE, QUOTE, COMMA, CLOSE_OBJECT, DOT, ZERO, NINE, COLON, BACKSLASH, E } = BYTE;

/** In place of an offset: what stands here is not plainly what was asked for. */
export const UNSURE = -1;

export const TRUE = Buffer.from('true').readInt32LE();
export const NULL = Buffer.from('null').readInt32LE();

const LOWER_CASE = 0x20;

/** JSON as UTF-8. Its methods take the offset where something starts, and give the one after it or `UNSURE`. */
export class Text {
  bytes: Buffer = Buffer.alloc(0);
  /** In JSON Lines a line break ends the message, and is no space. */
  isLines = false;
  /** What `parse` or `key` read last. */
  parsed: unknown = undefined;
  /** Whether the last plain number was zero. */
  isZero = false;

  private view: DataView = new DataView(new ArrayBuffer(0));
  private length = 0;
  private toLineEnd: Buffer | undefined = undefined;

  load({ buffer, byteOffset, length }: Uint8Array): void {
    this.bytes = Buffer.from(buffer, byteOffset, length);
    this.view = new DataView(buffer, byteOffset, length);
    this.length = length;
    this.toLineEnd = undefined;
  }

  has(name: Name, at: number): boolean {
    return at + name.length < this.length && name.isAt(this.view, at);
  }

  find<Entry extends Name>(names: Names<Entry>, at: number): Entry | undefined {
    return names.find(this.bytes, this.view, at);
  }

  space(start: number): number {
    return (this.bytes[start] as number) > SPACE ? start : this.spaces(start);
  }

  /** Passes one byte, and the space around it. */
  past(byte: number, start: number): number {
    if (this.bytes[start] === byte) return this.space(start + 1);
    const at = this.spaces(start);
    return this.bytes[at] === byte ? this.space(at + 1) : UNSURE;
  }

  /** Passes `TRUE` or `NULL`. */
  word(word: number, start: number): number {
    return start + 4 <= this.length && this.view.getInt32(start, true) === word ? start + 4 : UNSURE;
  }

  /** Passes a string that has no escapes. */
  plainString(start: number): number {
    const { bytes } = this;
    if (bytes[start] !== QUOTE) return UNSURE;
    for (let at = start + 1, end = this.length; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE) return at + 1;
      if (byte < SPACE || byte === BACKSLASH) break;
    }
    return UNSURE;
  }

  /** Passes the usual number: from 1 up, in range for every kind, and with no space after it. */
  smallInteger(start: number): number {
    const { bytes } = this;
    let end = start;
    let byte = bytes[end] as number;
    if (byte <= ZERO || byte > NINE) return UNSURE;
    do byte = bytes[++end] as number;
    while (byte >= ZERO && byte <= NINE);
    return end - start <= 9 && (byte === COMMA || byte === CLOSE_OBJECT) ? end : UNSURE;
  }

  /**
   * Passes a number that has no sign and no exponent, at most so many digits before its point, and a fraction
   * only if `mayHaveFraction`. Sets `isZero`.
   */
  plainNumber(start: number, mostDigits: number, mayHaveFraction: boolean): number {
    const { bytes } = this;
    let end = this.digits(start);
    this.isZero = bytes[start] === ZERO;
    if (end === start || end - start > (this.isZero ? 1 : mostDigits)) return UNSURE;
    if (bytes[end] === DOT) {
      const fraction = end + 1;
      end = this.digits(fraction);
      if (!mayHaveFraction || end === fraction || end - fraction > mostDigits) return UNSURE;
      for (let at = fraction; this.isZero && at < end; at++) this.isZero = bytes[at] === ZERO;
    }
    return ((bytes[end] as number) | LOWER_CASE) === E ? UNSURE : end;
  }

  /** Reads an object's key into `parsed`, and passes its colon. */
  key(start: number): number {
    const end = this.bytes[start] === QUOTE ? this.parse(start) : UNSURE;
    return end === UNSURE ? UNSURE : this.past(COLON, end);
  }

  /** Reads any value into `parsed`, as `JSON.parse` does. */
  parse(start: number): number {
    const { bytes } = this;
    let end = this.plainString(start);
    if (end !== UNSURE) {
      this.parsed = bytes.toString('utf8', start + 1, end - 1);
      return end;
    }
    end = bytes[start] === QUOTE ? this.stringEnd(start) : scanValue(this.within(start), start).at;
    // The numbers of enums are mostly one digit.
    if (end === start + 1 && this.digits(start) === end) {
      this.parsed = (bytes[start] as number) - ZERO;
      return end;
    }
    try {
      this.parsed = JSON.parse(bytes.toString('utf8', start, end));
      return end;
    } catch {
      return UNSURE;
    }
  }

  /** The bytes, as far as a value that starts here may reach. */
  private within(start: number): Buffer {
    if (!this.isLines) return this.bytes;
    if (this.toLineEnd === undefined || this.toLineEnd.length < start) {
      const end = this.bytes.indexOf(LF, start);
      this.toLineEnd = end === -1 ? this.bytes : this.bytes.subarray(0, end);
    }
    return this.toLineEnd;
  }

  private digits(start: number): number {
    const { bytes } = this;
    let at = start;
    for (let byte = bytes[at] as number; byte >= ZERO && byte <= NINE;) byte = bytes[++at] as number;
    return at;
  }

  spaces(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; at < this.length; at++) {
      const byte = bytes[at];
      if (byte !== SPACE && byte !== TAB && (byte !== LF || this.isLines)) break;
    }
    return at;
  }

  private stringEnd(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    while (at < this.length && bytes[at] !== QUOTE && bytes[at] !== LF) at += bytes[at] === BACKSLASH ? 2 : 1;
    return at + 1;
  }
}
