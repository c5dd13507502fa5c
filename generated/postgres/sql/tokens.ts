/** A stretch of a script, by the indices of its string. */
export interface Token {
  readonly kind: 'space' | 'comment' | 'code';
  readonly start: number;
  readonly end: number;
}

const SPACE = /[ \t\n\r\f\v]+|^\ufeff/y;
const LINE_COMMENT = /--[^\n\r]*/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)?\$/y;
const WORD = /[A-Za-z_\x80-\uffff][\w$\x80-\uffff]*/y;
/** A string goes on in the next one if a line break and nothing but comments stand between them. */
const CONTINUATION = /[ \t\f\v]*(?:--[^\n\r]*)?[\n\r](?:\s|--[^\n\r]*[\n\r])*'/y;

/** Just enough of Postgres's lexer to tell comments from what only looks like one. */
export function* tokensOf(sql: string, from: number, to = sql.length): Generator<Token> {
  for (let start = from; start < to;) {
    const token = tokenAt(sql, start);
    yield token;
    start = token.end;
  }
}

function tokenAt(sql: string, start: number): Token {
  const space = endOf(SPACE, sql, start);
  if (space) return { kind: 'space', start, end: space };
  const comment = sql.startsWith('/*', start) ? endOfComment(sql, start) : endOf(LINE_COMMENT, sql, start);
  return comment
    ? { kind: 'comment', start, end: comment }
    : { kind: 'code', start, end: endOfCode(sql, start) };
}

function endOfCode(sql: string, start: number): number {
  const first = sql.charAt(start);
  if (first === '"' || first === "'") return after(sql, first, start + 1);
  if ((first === 'e' || first === 'E') && sql[start + 1] === "'") return endOfEscaped(sql, start + 2);
  const body = endOf(DOLLAR_QUOTE, sql, start);
  return body ? after(sql, sql.slice(start, body), body) : (endOf(WORD, sql, start) ?? start + 1);
}

function endOfEscaped(sql: string, from: number): number {
  for (let index = from; index < sql.length;) {
    if (sql[index] === '\\' || sql.startsWith("''", index)) index += 2;
    else if (sql[index] !== "'") index++;
    else {
      const next = endOf(CONTINUATION, sql, index + 1);
      if (!next) return index + 1;
      index = next;
    }
  }
  return sql.length;
}

/** These nest. */
function endOfComment(sql: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(sql); mark; mark = marks.exec(sql)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return sql.length;
}

function endOf(pattern: RegExp, sql: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(sql) ? pattern.lastIndex : undefined;
}

function after(sql: string, closing: string, from: number): number {
  const index = sql.indexOf(closing, from);
  return index < 0 ? sql.length : index + closing.length;
}
