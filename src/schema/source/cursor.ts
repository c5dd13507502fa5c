import { quote } from '../../support/words.js';
import { integerOf } from '../language.js';
import { unescapeString } from './escapes.js';
import { SyntaxFault, type Token } from './tokens.js';

/** Steps through tokens, and joins those that make one name, number or string. */
export class Cursor {
  readonly #tokens: readonly Token[];
  #index = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  /** The last token taken. */
  get previous(): Token | undefined {
    return this.#tokens[this.#index - 1];
  }

  /** Past the end of the file, every token is the `end`. */
  peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? this.#tokens.at(-1)!;
  }

  take(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.#index++;
    return true;
  }

  expect(text: string): Token {
    if (this.peek().text !== text) throw unexpected(this.peek(), quote(text));
    return this.take();
  }

  word(wanted = 'a name'): Token {
    if (this.peek().kind !== 'word') throw unexpected(this.peek(), wanted);
    return this.take();
  }

  /** A name that may have dots, and spaces or comments around them. */
  dottedName(wanted?: string): Token {
    const first = this.peek();
    let text = (this.accept('.') ? '.' : '') + this.word(wanted).text;
    while (this.accept('.')) text += `.${this.word().text}`;
    return text === first.text ? first : { ...first, kind: 'word', text };
  }

  /** A number with its sign. A word may follow the sign too, as in `-inf`. */
  signed(): Token {
    const first = this.peek();
    const isNegative = this.accept('-');
    const { kind, text } = this.peek();
    if (kind !== 'number' && kind !== 'word') throw unexpected(this.peek(), 'a value');
    this.take();
    return isNegative ? { ...first, kind: 'number', text: `-${text}` } : first;
  }

  integer(): number {
    const { kind, text } = this.peek();
    if (kind !== 'number' && text !== '-') throw unexpected(this.peek(), 'a number');
    const token = this.signed();
    const integer = /^[1-9]\d*$/.test(token.text) ? token.text : integerOf(token.text);
    if (integer === undefined) throw unexpected(token, 'an integer');
    return Number(integer);
  }

  /** The bytes of one string, or of several in a row. */
  string(): Uint8Array {
    if (this.peek().kind !== 'string') throw unexpected(this.peek(), 'a string');
    const parts = [unescapeString(this.take())];
    while (this.peek().kind === 'string') parts.push(unescapeString(this.take()));
    // A small Buffer shares its memory with others, and all of that would be posted to a worker.
    return new Uint8Array(parts.length === 1 ? (parts[0] as Uint8Array) : Buffer.concat(parts));
  }
}

export function unexpected(token: Token, wanted: string): SyntaxFault {
  const found = token.kind === 'end' ? 'the end of the file' : quote(token.text);
  return new SyntaxFault(token, `expected ${wanted}, but found ${found}`);
}
