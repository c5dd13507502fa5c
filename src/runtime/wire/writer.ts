import type { Scalar, ScalarKind } from './types.js';

// Enough for any number.
const LONGEST_NUMBER = 10;

/** Writes the primitives of the binary encoding. */
export class Writer {
  private bytes = new Uint8Array(512);
  private view: DataView | undefined;
  private at = 0;

  /** What was written, in a buffer of its own. */
  finish(): Uint8Array {
    return this.bytes.slice(0, this.at);
  }

  tag(number: number, wireType: number): this {
    return this.varint(number * 8 + wireType);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Starts what needs its length before it. `close` takes the result. */
  open(): number {
    this.reserve(1);
    return ++this.at;
  }

  /** One byte was left for the length. If it needs more, what follows moves up. */
  close(start: number): void {
    const size = this.at - start;
    let extra = 0;
    for (let rest = size >>> 7; rest > 0; rest >>>= 7) extra++;
    this.reserve(extra);
    if (extra > 0) this.bytes.copyWithin(start + extra, start, this.at);
    this.at = start - 1;
    this.varint(size).at += size;
  }

  /** The value must be of the kind: whatever fills a tree sees to that. */
  scalar(kind: ScalarKind | 'enum', value: Scalar): void {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'object') return this.varint(value.length).raw(value);
    if (typeof value === 'bigint') {
      if (kind === 'sint64') return this.varint64((value << 1n) ^ (value >> 63n));
      if (kind === 'int64' || kind === 'uint64') return this.varint64(value);
      return this.fixed(8).setBigInt64(this.at - 8, value, true);
    }
    const number = Number(value);
    if (kind === 'double') this.fixed(8).setFloat64(this.at - 8, number, true);
    else if (kind === 'float') this.fixed(4).setFloat32(this.at - 4, number, true);
    else if (kind === 'fixed32' || kind === 'sfixed32') this.fixed(4).setInt32(this.at - 4, number, true);
    else if (kind === 'sint32') this.varint(((number << 1) ^ (number >> 31)) >>> 0);
    else if (number < 0) this.varint64(BigInt(number));
    else this.varint(number);
  }

  /** Takes 0 to 2^32 − 1. */
  varint(value: number): this {
    this.reserve(LONGEST_NUMBER);
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.at++] = rest | 0x80;
    this.bytes[this.at++] = rest;
    return this;
  }

  private varint64(value: bigint): void {
    this.reserve(LONGEST_NUMBER);
    let rest = BigInt.asUintN(64, value);
    for (; rest > 0x7fn; rest >>= 7n) this.bytes[this.at++] = Number(rest & 0x7fn) | 0x80;
    this.bytes[this.at++] = Number(rest);
  }

  /** As UTF-8, by hand, because jsdom has no TextEncoder. */
  private string(text: string): void {
    const start = this.open();
    this.reserve(text.length * 3);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) {
      const point = text.codePointAt(index) as number;
      let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      if (following === 3) index++;
      // The first byte starts with a 1 for each byte of the character.
      bytes[this.at++] = following === 0 ? point : (0xff80 >> following) | (point >> (6 * following));
      while (following-- > 0) bytes[this.at++] = 0x80 | ((point >> (6 * following)) & 0x3f);
    }
    this.close(start);
  }

  /** Passes so many bytes, for the caller to fill. */
  private fixed(size: number): DataView {
    this.reserve(size);
    this.at += size;
    return (this.view ??= new DataView(this.bytes.buffer));
  }

  private reserve(size: number): void {
    if (this.at + size <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.bytes.length * 2, this.at + size));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = undefined;
  }
}
