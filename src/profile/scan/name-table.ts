const QUOTE = 0x22;
const BUCKETS = 64;
// Without escapes, a name has one spelling in bytes.
const PLAIN = /^[ !#-[\]-~]+$/;

/** A quoted name, as the words of four bytes that it is compared by. Four words, which may overlap, cover most. */
export class Name {
  /** In bytes, with its quotes. */
  readonly length: number;
  /** The next in its bucket. */
  other: this | undefined = undefined;

  private readonly first: number;
  private readonly second: number;
  private readonly third: number;
  private readonly last: number;
  private readonly secondAt: number;
  private readonly thirdAt: number;
  private readonly lastAt: number;
  /** Leaves out the byte after a name of one letter, which fills no word. */
  private readonly mask: number;
  private readonly between: readonly number[] | undefined;

  constructor(text: string) {
    const length = (this.length = text.length + 2);
    // Padded, so that even the shortest fills a word.
    const bytes = Buffer.from(`"${text}"`.padEnd(4));
    const word = (at: number) => bytes.readInt32LE(at);
    this.mask = length < 4 ? 0xffffff : -1;
    this.lastAt = Math.max(0, length - 4);
    this.secondAt = Math.min(4, this.lastAt);
    this.thirdAt = Math.min(8, this.lastAt);
    this.first = word(0);
    this.second = word(this.secondAt);
    this.third = word(this.thirdAt);
    this.last = word(this.lastAt);
    const between: number[] = [];
    for (let at = 12; at < this.lastAt; at += 4) between.push(word(at));
    this.between = between.length > 0 ? between : undefined;
  }

  /** `view` must go on for a byte after it. */
  isAt(view: DataView, at: number): boolean {
    const difference =
      (view.getInt32(at, true) ^ this.first) |
      (view.getInt32(at + this.secondAt, true) ^ this.second) |
      (view.getInt32(at + this.thirdAt, true) ^ this.third) |
      (view.getInt32(at + this.lastAt, true) ^ this.last);
    return (
      (difference & this.mask) === 0 && (this.between === undefined || hasWords(view, at + 12, this.between))
    );
  }
}

function hasWords(view: DataView, at: number, words: readonly number[]): boolean {
  for (let index = 0; index < words.length; index++) {
    if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  }
  return true;
}

/** The keys of one message, or the names of one enum, found by their bytes. It learns each when it first meets it. */
export class Names<Entry extends Name> {
  private readonly buckets: (Entry | undefined)[] = new Array<undefined>(BUCKETS);

  constructor(private readonly learn: (text: string) => Entry | undefined) {}

  /** The name that starts at `start`, with its quote. */
  find(bytes: Buffer, view: DataView, start: number): Entry | undefined {
    if (bytes[start] !== QUOTE) return undefined;
    const last = bytes.length - 1;
    let hash = 0;
    let end = start + 1;
    for (let byte; end < last && (byte = bytes[end] as number) !== QUOTE; end++) {
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (end >= last) return undefined;
    const bucket = hash & (BUCKETS - 1);
    for (let entry = this.buckets[bucket]; entry; entry = entry.other) {
      if (entry.length === end + 1 - start && entry.isAt(view, start)) return entry;
    }
    return this.add(bytes.toString('latin1', start + 1, end), bucket);
  }

  private add(text: string, bucket: number): Entry | undefined {
    const entry = PLAIN.test(text) ? this.learn(text) : undefined;
    if (!entry) return undefined;
    entry.other = this.buckets[bucket];
    return (this.buckets[bucket] = entry);
  }
}
