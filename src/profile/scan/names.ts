const QUOTE = 0x22;
const BUCKETS = 64;
// Without escapes, a name has one spelling in bytes. Eight such bytes are never NaN when read as a double.
const PLAIN = /^[ !#-[\]-~]+$/;

/** A quoted name, as the numbers that its bytes are compared with: eight at a time, or four if it is short. */
export class Name {
  /** In bytes, with its quotes. */
  readonly length: number;
  /** The next in its bucket. */
  other: this | undefined = undefined;

  readonly #first: number;
  readonly #last: number;
  readonly #middle: number[] = [];

  constructor(text: string) {
    const bytes = Buffer.from(`"${text}"`);
    const length = (this.length = bytes.length);
    const size = length < 4 ? 2 : length < 8 ? 4 : 8;
    const read = (at: number) => (size === 8 ? bytes.readDoubleLE(at) : bytes.readUIntLE(at, size));
    this.#first = read(0);
    this.#last = read(length - size);
    for (let at = 8; at < length - 8; at += 8) this.#middle.push(read(at));
  }

  /** There must be room for it in `view`. */
  isAt(view: DataView, at: number): boolean {
    const { length } = this;
    if (length < 8) {
      return length < 4
        ? view.getUint16(at, true) === this.#first && view.getUint16(at + 1, true) === this.#last
        : view.getInt32(at, true) === this.#first && view.getInt32(at + length - 4, true) === this.#last;
    }
    if (view.getFloat64(at, true) !== this.#first) return false;
    for (let word = 1; 8 * word < length - 8; word++) {
      if (view.getFloat64(at + 8 * word, true) !== this.#middle[word - 1]) return false;
    }
    return view.getFloat64(at + length - 8, true) === this.#last;
  }
}

/** The keys of one message, or the names of one enum, found by their bytes. It learns each when it first meets it. */
export class Names<Entry extends Name> {
  readonly #buckets: (Entry | undefined)[] = new Array<undefined>(BUCKETS);

  constructor(private readonly learn: (text: string) => Entry | undefined) {}

  /** The name that starts at `start`, with its quote. */
  find(bytes: Buffer, view: DataView, start: number): Entry | undefined {
    if (bytes[start] !== QUOTE) return undefined;
    let hash = 0;
    let end = start + 1;
    for (let byte; end < bytes.length && (byte = bytes[end] as number) !== QUOTE; end++) {
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (end >= bytes.length) return undefined;
    const bucket = hash & (BUCKETS - 1);
    for (let entry = this.#buckets[bucket]; entry; entry = entry.other) {
      if (entry.length === end + 1 - start && entry.isAt(view, start)) return entry;
    }
    const text = bytes.toString('latin1', start + 1, end);
    const entry = PLAIN.test(text) ? this.learn(text) : undefined;
    if (!entry) return undefined;
    entry.other = this.#buckets[bucket];
    return (this.#buckets[bucket] = entry);
  }
}
