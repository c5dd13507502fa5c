import type { Place } from '../declarations.js';

export interface Token extends Place {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  /** As written: a string has its quotes and escapes. */
  readonly text: string;
  /** The comments between the token before and this one. */
  readonly comments: readonly Comment[];
}

export interface Comment {
  /** With its markers. */
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
}

/** Source that cannot be read. Whoever knows the file's name makes an `InputError` of it. */
export class SyntaxFault extends Error {
  readonly place: Place;

  constructor(place: Place, cause: string) {
    super(cause);
    this.place = place;
  }
}

const WORD = /[A-Za-z_]\w*/y;
// Takes any letters that touch the digits, so that `1a` is one bad number and not a number and a name.
const NUMBER = /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y;
const NO_COMMENTS: readonly Comment[] = [];

/** Splits source into tokens, of which the last is the `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let comments: Comment[] | undefined;
  let offset = 0;
  let line = 1;
  let lineStart = 0;

  const fault = (cause: string) => new SyntaxFault({ line, column: offset - lineStart + 1 }, cause);

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    return pattern.test(source) ? source.slice(offset, pattern.lastIndex) : undefined;
  }

  function take(kind: Token['kind'], text: string | undefined): boolean {
    if (text === undefined) return false;
    tokens.push({ kind, text, line, column: offset - lineStart + 1, comments: comments ?? NO_COMMENTS });
    comments = undefined;
    offset += text.length;
    return true;
  }

  function takeComment(end: number): void {
    const text = source.slice(offset, end);
    const firstLine = line;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      line++;
      lineStart = offset + at + 1;
    }
    (comments ??= []).push({ text, line: firstLine, lastLine: line });
    offset = end;
  }

  while (offset < source.length) {
    const char = source.charAt(offset);
    if (char === '\n') {
      line++;
      lineStart = ++offset;
    } else if (char === ' ' || (char >= '\t' && char <= '\r')) {
      offset++;
    } else if (char === '/' && source[offset + 1] === '/') {
      const end = source.indexOf('\n', offset);
      takeComment(end < 0 ? source.length : end);
    } else if (char === '/' && source[offset + 1] === '*') {
      const end = source.indexOf('*/', offset + 2);
      if (end < 0) throw fault('this comment is never closed');
      takeComment(end + 2);
    } else if (char === '"' || char === "'") {
      if (!take('string', match(STRING))) throw fault('this string is not closed on its line');
    } else if (!take('word', match(WORD)) && !take('number', match(NUMBER))) {
      take('symbol', String.fromCodePoint(source.codePointAt(offset) ?? 0));
    }
  }
  take('end', '');
  return tokens;
}

/** A token's place alone, so that declarations do not keep the tokens alive. */
export function placeOf({ line, column }: Token): Place {
  return { line, column };
}
