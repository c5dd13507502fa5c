/** A stretch of a script. `end` is past its last character. */
interface Span {
  readonly start: number;
  readonly end: number;
}

interface Scanned extends Span {
  /** How far the scan had to look. From the end of the text on, its answer may change when more text comes. */
  readonly reach: number;
}

export interface Statement extends Scanned {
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
// Words matter only in COPY and CREATE, so the other statements are scanned without them.
const NEEDS_WORDS = /copy|create/iy;
const TOKEN_BUT_WORDS = new RegExp(String.raw`(?<![\w$\x80-\xff])(?:e'|${DOLLAR_TAG})|--|/\*|[;'"\\]`, 'gi');
const SPACE = /[ \t\n\f\v]*/y;
const COMMENT_EDGE = /\/\*|\*\//g;
const QUOTE_OR_ESCAPE = /''?|\\[^]/g;
const CONTINUATION = /[ \t]*\n[ \t\n]*'/y;
const COMMAND_NAME = /\\([^\s\\]*)/y;
const COMMAND_ARGUMENT = /'(?:\\.|[^'\\\n])*'|"[^"\n]*"|`[^`\n]*`|[^\\\n]/y;
const TAKES_WHOLE_LINE = /^(?:copy|!|e[fv]|s[fv]\+?|h|help)$/;
const SENDS = /^(?:g|gx|gset|gexec|gdesc|crosstabview|watch|parse|sendpipeline)$/;
const HAS_BODY = /^create (?:or replace )?(?:(rule)|function|procedure) /;
const CONTINUES_RULE = /[();\\]|(?:select|insert|update|delete|with|values|table|notify)\b/iy;
// The grammar lets an atomic body hold any statement but this one.
const BEGINS_TRANSACTION = /begin\b/iy;
const LONGEST_BODY = 4 * 1024 * 1024;

function after(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function lineEnd(text: string, from: number): number {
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

function pastBlanks(text: string, from: number): number {
  for (let at = from; ;) {
    const start = after(SPACE, text, at) ?? text.length;
    at = pastAnyComment(text, start);
    if (at === start) return at;
  }
}

/** Reads the psql command whose backslash is at `start`. It ends with its line, or at the next backslash. */
export function scanCommand(text: string, start: number): Scanned & { readonly name: string } {
  const reach = lineEnd(text, start);
  let end = after(COMMAND_NAME, text, start) ?? start;
  const name = text.slice(start + 1, end);
  if (TAKES_WHOLE_LINE.test(name)) return { name, start, end: reach, reach };
  for (let next; (next = after(COMMAND_ARGUMENT, text, end)) !== undefined;) end = next;
  return { name, start, end: text.startsWith('\\\\', end) ? end + 2 : end, reach };
}

/**
 * Finds the end of the statement at `start`. Unlike psql, it lets a semicolon end a statement inside
 * parentheses too, so that one that is left open does not swallow the file. Only the actions of a rule and a
 * BEGIN ATOMIC body hold semicolons.
 */
export function scanStatement(text: string, start: number): Statement {
  const tokens = after(NEEDS_WORDS, text, start) === undefined ? TOKEN_BUT_WORDS : TOKEN;
  const holes: Span[] = [];
  let head = '';
  let previous = '';
  let depth = 0;
  let inAtomic = false;
  let takesData = false;
  let commandReach = 0;
  let firstSemicolon: number | undefined;

  const ended = (end: number, next: number, seen = next) => {
    const reach = Math.max(seen, commandReach);
    return { start, end, next, reach, takesData, holes: holes.filter((hole) => hole.start < end) };
  };
  // A body that turns out to have no end was one bad statement, followed by others.
  const abandoned = (semicolon: number, reach: number) => ended(semicolon, semicolon + 1, reach);

  for (let at = start; at < text.length;) {
    tokens.lastIndex = at;
    const found = tokens.exec(text);
    if (!found) break;
    const token = found[0];
    at = tokens.lastIndex;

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
      commandReach = command.reach;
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
      const isContinued = inAtomic
        ? after(BEGINS_TRANSACTION, text, next) === undefined && at - start < LONGEST_BODY
        : after(CONTINUES_RULE, text, next) !== undefined;
      if (!isContinued) return abandoned(firstSemicolon, lineEnd(text, next));
    } else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === "'" || token === '"' || token[0] === '$') at = past(text, token, at);
    else if (token[1] === "'") at = pastEscapeString(text, at);
    else {
      const word = token.toLowerCase();
      if (head.length < 'create or replace procedure '.length) head += `${word} `;
      const opensBody = word === 'atomic' && previous === 'begin' && depth === 0;
      if (opensBody && inAtomic && firstSemicolon !== undefined)
        return abandoned(firstSemicolon, lineEnd(text, at));
      if (opensBody) inAtomic = HAS_BODY.test(head);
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
