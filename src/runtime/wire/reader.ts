import { fromUtf8 } from './text.js';
import type { Scalar, ScalarKind } from './types.js';

const LONGEST_VARINT = 10;
const LONGEST_TAG = 5;
const LARGEST_SIZE = 0x7fff_ffff;

/**
 * Reads the primitives of the binary encoding. It is our own so that the output imports no package: a bundler
 * would keep that package for a user who never decodes.
 */
export class Reader {
  readonly bytes: Uint8Array;
  at = 0;
  /** The end of the innermost message or packed list. */
  end: number;
  private view: DataView | undefined;
  /** The upper half of the last varint. */
  private high = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.end = bytes.length;
  }

  tag(): number {
    const start = this.at;
    const tag = this.varint();
    if (this.high !== 0 || this.at - start > LONGEST_TAG) throw new Error('the tag is too long');
    return tag;
  }

  /** Reads a length, and makes sure that so many bytes follow. */
  size(): number {
    const size = this.varint();
    if (this.high !== 0 || size > LARGEST_SIZE) throw new Error('the length is 2 GiB or more');
    const left = this.end - this.at;
    if (size > left) throw new Error(`the message is cut off: the field takes ${size} bytes, found ${left}`);
    return size;
  }

  /** A length, and the bytes that it counts. */
  sized(): Uint8Array {
    const size = this.size();
    return this.bytes.subarray(this.at, (this.at += size));
  }

  /** The bytes that were read from there on. */
  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.at);
  }

  /** Passes so many bytes, and gives where they start. */
  skip(size: number): number {
    if (size > this.end - this.at) throw new Error('the message is cut off');
    this.at += size;
    return this.at - size;
  }

  /** The lower 32 bits of a varint, unsigned. */
  varint(): number {
    this.high = 0;
    const first = this.at < this.end ? (this.bytes[this.at] as number) : 0x80;
    if (first < 0x80) {
      this.at++;
      return first;
    }
    let low = 0;
    for (let index = 0; index < LONGEST_VARINT; index++) {
      const byte = this.bytes[this.skip(1)] as number;
      const [bits, shift] = [byte & 0x7f, index * 7];
      if (shift < 32) low |= bits << shift;
      if (shift > 25) this.high |= shift < 32 ? bits >> (32 - shift) : bits << (shift - 32);
      if (byte < 0x80) return low >>> 0;
    }
    throw new Error(`a varint is longer than ${LONGEST_VARINT} bytes`);
  }

  scalar(kind: ScalarKind | 'enum'): Scalar {
    switch (kind) {
      case 'string':
        return this.text();
      case 'bytes':
        return this.sized();
      case 'bool':
        return this.varint() !== 0 || this.high !== 0;
      case 'enum':
      case 'int32':
        return this.varint() | 0;
      case 'uint32':
        return this.varint();
      case 'sint32': {
        const zigzag = this.varint();
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
      case 'int64':
        return BigInt.asIntN(64, this.varint64());
      case 'uint64':
        return this.varint64();
      case 'sint64': {
        const zigzag = this.varint64();
        return (zigzag >> 1n) ^ -(zigzag & 1n);
      }
      case 'fixed32':
        return this.fixed().getUint32(this.skip(4), true);
      case 'sfixed32':
        return this.fixed().getInt32(this.skip(4), true);
      case 'float':
        return this.fixed().getFloat32(this.skip(4), true);
      case 'fixed64':
        return this.fixed().getBigUint64(this.skip(8), true);
      case 'sfixed64':
        return this.fixed().getBigInt64(this.skip(8), true);
      case 'double':
        return this.fixed().getFloat64(this.skip(8), true);
    }
  }

  private text(): string {
    const size = this.size();
    return fromUtf8(this.bytes, this.at, (this.at += size));
  }

  private varint64(): bigint {
    const low = this.varint();
    return (BigInt(this.high >>> 0) << 32n) | BigInt(low);
  }

  private fixed(): DataView {
    return (this.view ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length));
  }
}
