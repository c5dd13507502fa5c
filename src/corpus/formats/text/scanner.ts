import { lineAt } from '../../../support/json-fault.js';
import { quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import { endOfString } from '../../../support/quoted.js';

const BLANK = /[ \t\n\r\v\f]+|#[^\n]*/y;
// A number takes any letters that touch it, so that `1a` is one bad number and not a number and a name.
const TOKEN = /[A-Za-z_]\w*|\.?\d[\d.]*[eE][+-][\w.]*|\.?\d[\w.]*|./suy;

/** The tokens of the text format, one at a time. */
export class Scanner {
  /** The next token as it is written. Empty at the end of the text. */
  token = '';
  /** Where that token starts. */
  offset = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    this.next();
  }

  /** Moves on, and returns the token that it leaves behind. */
  next(): string {
    const { token } = this;
    this.offset += token.length;
    for (let end; (end = this.#endOf(BLANK));) this.offset = end;
    const first = this.#text[this.offset];
    const end = first === '"' || first === "'" ? endOfString(this.#text, this.offset) : this.#endOf(TOKEN);
    if (first !== undefined && end === undefined) this.fail('this string is not closed on its line');
    this.token = this.#text.slice(this.offset, end);
    return token;
  }

  take(token: string): boolean {
    const found = this.token === token;
    if (found) this.next();
    return found;
  }

  atString(): boolean {
    return this.token.startsWith('"') || this.token.startsWith("'");
  }

  expected(what: string): never {
    if (this.token !== '') this.fail(`expected ${what}, found ${quote(this.token)}`);
    this.fail(`the text is cut off where ${what} should follow`, this.#text.trimEnd().length);
  }

  fail(cause: string, offset = this.offset): never {
    const before = this.#text.slice(0, offset);
    throw new Fault(`column ${offset - before.lastIndexOf('\n')}: ${cause}`, lineAt(before, offset));
  }

  #endOf(pattern: RegExp): number | undefined {
    pattern.lastIndex = this.offset;
    return pattern.test(this.#text) ? pattern.lastIndex : undefined;
  }
}
