/** A stretch of a script. `end` is past its last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Scanned extends Span {
  /** How far the scan had to look. From the end of the text on, its answer may change when more text comes. */
  readonly reach: number;
}

// The script is UTF-8 read as Latin-1, so any byte above ASCII is a part of a letter.
const WORD = String.raw`[a-z_\x80-\xff][\w$\x80-\xff]*`;
const DOLLAR_TAG = String.raw`\$(?:[a-z_\x80-\xff][\w\x80-\xff]*)?\$`;
export const TOKEN = new RegExp(String.raw`e'|${WORD}|${DOLLAR_TAG}|--|/\*|[;()'"\\]`, 'gi');
/** The tokens that end a statement, or that start a string, a comment or a command. */
export const NOT_WORDS = new RegExp(String.raw`(?<![\w$\x80-\xff])(?:e'|${DOLLAR_TAG})|--|/\*|[;'"\\]`, 'gi');
const SPACE = /[ \t\n\f\v]*/y;
const COMMENT_EDGE = /\/\*|\*\//g;
const QUOTE_OR_ESCAPE = /''?|\\[^]/g;
const CONTINUATION = /[ \t]*\n[ \t\n]*'/y;

export function after(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export function lineEnd(text: string, from: number): number {
  const newline = text.indexOf('\n', from);
  return newline === -1 ? text.length : newline;
}

// What is not closed ends with the text, where the caller cannot take it for finished.
function past(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at === -1 ? text.length : at + closer.length;
}

function pastComment(text: string, start: number): number {
  let depth = 0;
  COMMENT_EDGE.lastIndex = start;
  for (let edge; (edge = COMMENT_EDGE.exec(text));) {
    depth += edge[0] === '/*' ? 1 : -1;
    if (depth === 0) return COMMENT_EDGE.lastIndex;
  }
  return Infinity;
}

function pastEscapeString(text: string, from: number): number {
  QUOTE_OR_ESCAPE.lastIndex = from;
  for (let found; (found = QUOTE_OR_ESCAPE.exec(text));) {
    if (found[0] !== "'") continue;
    const resumed = after(CONTINUATION, text, QUOTE_OR_ESCAPE.lastIndex);
    if (resumed === undefined) return QUOTE_OR_ESCAPE.lastIndex;
    QUOTE_OR_ESCAPE.lastIndex = resumed;
  }
  return text.length;
}

/** The end of the comment at `at`, or `at` when there is none. Infinity when it is not closed. */
export function pastAnyComment(text: string, at: number): number {
  if (text.startsWith('/*', at)) return pastComment(text, at);
  return text.startsWith('--', at) ? lineEnd(text, at) : at;
}

export function pastBlanks(text: string, from: number): number {
  for (let at = from; ;) {
    const start = after(SPACE, text, at) ?? text.length;
    at = pastAnyComment(text, start);
    if (at === start) return at;
  }
}

/** The end of the string or name that `opener` began just before `from`. */
export function pastQuoted(text: string, opener: string, from: number): number {
  return opener[1] === "'" ? pastEscapeString(text, from) : past(text, opener, from);
}
