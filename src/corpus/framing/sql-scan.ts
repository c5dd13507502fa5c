/** A stretch of a script. `end` is past its last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Statement extends Span {
  /** Where the script goes on. */
  readonly next: number;
  /** The psql commands inside it, which are not SQL. */
  readonly holes: readonly Span[];
  /** Whether rows of COPY data follow. */
  readonly takesData: boolean;
}

// The script is UTF-8 read as Latin-1, so any byte above ASCII is a part of a letter.
const WORD = String.raw`[a-z_\x80-\xff][\w$\x80-\xff]*`;
const DOLLAR_TAG = String.raw`\$(?:[a-z_\x80-\xff][\w\x80-\xff]*)?\$`;
const TOKEN = new RegExp(String.raw`e'|${WORD}|${DOLLAR_TAG}|--|/\*|[;()'"\\]`, 'gi');
const SPACE = /[ \t\n\f\v]*/y;
const COMMENT_EDGE = /\/\*|\*\//g;
const QUOTE_OR_ESCAPE = /''?|\\[^]/g;
const CONTINUATION = /[ \t]*\n[ \t\n]*'/y;
const COMMAND_NAME = /\\([^\s\\]*)/y;
const COMMAND_ARGUMENT = /'(?:\\.|[^'\\\n])*'|"[^"\n]*"|`[^`\n]*`|[^\\\n]/y;
const TAKES_WHOLE_LINE = /^(?:copy|!|e[fv]|s[fv]\+?|h|help)$/;
const SENDS = /^(?:g|gx|gset|gexec|gdesc|crosstabview|watch|parse|sendpipeline)$/;
const HAS_BODY = /^create (?:or replace )?(?:(rule)|function|procedure) /;
const CONTINUES_BODY =
  /[();]|(?:select|insert|update|delete|merge|with|values|table|notify|call|return|end)\b/iy;

function after(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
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
  if (!text.startsWith('--', at)) return at;
  const newline = text.indexOf('\n', at);
  return newline === -1 ? text.length : newline;
}

function pastBlanks(text: string, from: number): number {
  for (let at = from; ;) {
    const start = after(SPACE, text, at) ?? text.length;
    at = pastAnyComment(text, start);
    if (at === start) return at;
  }
}

/** Reads the psql command whose backslash is at `start`. It ends with its line, or at the next backslash. */
export function scanCommand(text: string, start: number): Span & { readonly name: string } {
  let end = after(COMMAND_NAME, text, start) ?? start;
  const name = text.slice(start + 1, end);
  if (TAKES_WHOLE_LINE.test(name)) {
    const newline = text.indexOf('\n', end);
    return { name, start, end: newline === -1 ? text.length : newline };
  }
  for (let next; (next = after(COMMAND_ARGUMENT, text, end)) !== undefined;) end = next;
  return { name, start, end: text.startsWith('\\\\', end) ? end + 2 : end };
}

/**
 * Finds the end of the statement at `start`. Unlike psql, it lets a semicolon end a statement inside
 * parentheses too, so that one that is left open does not swallow the file. Only the actions of a rule and a
 * BEGIN ATOMIC body hold semicolons. `reach` is how far it had to look: from the end of the text on, the
 * answer may change when more text comes.
 */
export function scanStatement(text: string, start: number): Statement & { readonly reach: number } {
  const holes: Span[] = [];
  let head = '';
  let previous = '';
  let depth = 0;
  let inAtomic = false;
  let takesData = false;
  let firstSemicolon: number | undefined;

  const ended = (end: number, next: number, reach = next) => {
    return { start, end, next, reach, takesData, holes: holes.filter((hole) => hole.start < end) };
  };
  // A body that turns out to have no end was one bad statement, followed by others.
  const abandoned = (semicolon: number, reach: number) => ended(semicolon, semicolon + 1, reach);

  for (let at = start; at < text.length;) {
    TOKEN.lastIndex = at;
    const found = TOKEN.exec(text);
    if (!found) break;
    const token = found[0];
    at = TOKEN.lastIndex;

    if (token === '--' || token === '/*') {
      at = pastAnyComment(text, found.index);
      continue;
    }
    if (token === '\\' && text[at] !== ';') {
      if (text[at] === ':') {
        holes.push({ start: found.index, end: at });
        continue;
      }
      const command = scanCommand(text, found.index);
      if (SENDS.test(command.name)) return ended(found.index, command.end);
      if (command.name === 'r' || command.name === 'reset')
        return { ...ended(start, command.end), takesData: false };
      holes.push(command);
      at = command.end;
      continue;
    }

    if (token === '\\') holes.push({ start: found.index, end: at });
    else if (token === ';') {
      const inBody = inAtomic || (depth > 0 && HAS_BODY.exec(head)?.[1] !== undefined);
      if (!inBody) return ended(found.index, at);
      firstSemicolon ??= found.index;
      const next = pastBlanks(text, at);
      const isContinued = text[next] === '\\' || after(CONTINUES_BODY, text, next) !== undefined;
      if (!isContinued) return abandoned(firstSemicolon, past(text, '\n', next));
    } else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === "'" || token === '"' || token[0] === '$') at = past(text, token, at);
    else if (token[1] === "'") at = pastEscapeString(text, at);
    else {
      const word = token.toLowerCase();
      if (head.length < 'create or replace procedure '.length) head += `${word} `;
      if (word === 'atomic' && previous === 'begin' && depth === 0) inAtomic = HAS_BODY.test(head);
      // The END of a CASE never follows a semicolon.
      else if (word === 'end' && (previous === ';' || previous === 'atomic')) inAtomic = false;
      else if (word === 'stdin' && previous === 'from' && depth === 0) takesData = head.startsWith('copy ');
      previous = word;
      continue;
    }
    previous = token;
  }
  const isOpen = inAtomic || depth > 0;
  return isOpen && firstSemicolon !== undefined
    ? abandoned(firstSemicolon, text.length)
    : ended(text.length, text.length);
}
