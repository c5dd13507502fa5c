import { quote } from './words.js';

export interface JsonFault {
  readonly line: number;
  readonly column: number;
  readonly cause: string;
}

const SPACE = /[ \t\n\r]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON strings may not hold these.
const PLAIN = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const EXCERPT_LENGTH = 24;

/** Finds the first syntax error. `JSON.parse` often gives no place, and words it differently in each Node.js. */
export function findJsonFault(text: string): JsonFault | undefined {
  const closers: string[] = [];
  let at = 0;

  function match(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  function take(char: string): boolean {
    match(SPACE);
    const found = text[at] === char;
    if (found) at++;
    return found;
  }

  // Each of the next three gives what it expected and did not find.
  function restOfString(): string | undefined {
    do match(PLAIN);
    while (match(ESCAPE));
    if (text[at] !== '"') return text[at] === '\\' ? 'a valid escape' : 'a closing quote';
    at++;
    return undefined;
  }

  function key(): string | undefined {
    if (!take('"')) return 'a key in double quotes';
    return restOfString() ?? (take(':') ? undefined : '":"');
  }

  function document(): string | undefined {
    for (;;) {
      const badKey = closers.at(-1) === '}' ? key() : undefined;
      if (badKey) return badKey;
      const closer = take('{') ? '}' : take('[') ? ']' : undefined;
      if (closer === undefined) {
        const badValue = take('"') ? restOfString() : match(LITERAL) ? undefined : 'a value';
        if (badValue) return badValue;
      } else if (!take(closer)) {
        closers.push(closer);
        continue;
      }
      let open = closers.at(-1);
      for (; open !== undefined && take(open); open = closers.at(-1)) closers.pop();
      if (open === undefined) return match(SPACE) && at < text.length ? 'nothing more' : undefined;
      if (!take(',')) return `"," or "${open}"`;
    }
  }

  const expected = document();
  if (expected === undefined) return undefined;
  const isCutOff = at === text.length;
  const before = isCutOff ? text.trimEnd() : text.slice(0, at);
  const excerpt = text.slice(at, at + EXCERPT_LENGTH).replace(/\n.*/s, '');
  return {
    line: lineAt(text, before.length),
    column: before.length - before.lastIndexOf('\n'),
    cause: isCutOff
      ? `it is cut off where ${expected} should follow`
      : `expected ${expected}, found ${excerpt ? quote(excerpt) : 'the end of the line'}`,
  };
}

/** The line, from 1, that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
