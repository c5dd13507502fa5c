import { scanCommand } from './commands.js';
import {
  after,
  lineEnd,
  NOT_WORDS,
  pastAnyComment,
  pastBlanks,
  pastQuoted,
  type Scanned,
  type Span,
  TOKEN,
} from './lexer.js';
import { hangsOnUnknown, type Session, takesEscapes } from './session.js';

export interface Statement extends Scanned {
  /** Where the script goes on. */
  readonly next: number;
  /** What is inside it and is not SQL: psql's commands, and the branches that it skips. */
  readonly holes: readonly Span[];
  /** Its strings and quoted names. */
  readonly quoted: readonly Span[];
  /** Whether rows of COPY data follow. */
  readonly takesData: boolean;
  /** As the commands inside it left it. */
  readonly session: Session;
  /** Why the parser would not see what the server does. */
  readonly error: string | undefined;
}

// Words matter only in COPY and CREATE, so the other statements are scanned without them.
const NEEDS_WORDS = /copy|create/iy;
const SENDS = /^(?:g|gx|gset|gexec|gdesc|crosstabview|watch|parse|sendpipeline)$/;
const HAS_BODY = /^create (?:or replace )?(?:(rule)|function|procedure) /;
const CONTINUES_RULE = /[();\\]|(?:select|insert|update|delete|with|values|table|notify)\b/iy;
// The grammar lets an atomic body hold any statement but this one.
const BEGINS_TRANSACTION = /begin\b/iy;
const LONGEST_BODY = 4 * 1024 * 1024;

const UNKNOWN_BRANCH = 'the statement depends on an \\if whose condition only psql can work out';
const BACKSLASH_IN_STRING =
  "a string holds a backslash while standard_conforming_strings is off, which the SQL parser does not follow. Write it as E'…'";

/**
 * Finds the end of the statement at `start`. Unlike psql, it lets a semicolon end a statement inside
 * parentheses too, so that one that is left open does not swallow the file. Only the actions of a rule and a
 * BEGIN ATOMIC body hold semicolons.
 */
export function scanStatement(text: string, start: number, before: Session): Statement {
  const tokens = after(NEEDS_WORDS, text, start) === undefined ? NOT_WORDS : TOKEN;
  const holes: Span[] = [];
  const quoted: Span[] = [];
  let session = before;
  let error: string | undefined;
  let head = '';
  let previous = '';
  let depth = 0;
  let inAtomic = false;
  let takesData = false;
  let commandReach = 0;
  let firstSemicolon: number | undefined;

  const ended = (end: number, next: number, seen = next) => {
    const reach = Math.max(seen, commandReach);
    return {
      start,
      end,
      next,
      reach,
      takesData,
      session,
      error,
      quoted,
      holes: holes.filter((hole) => hole.start < end),
    };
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
      const command = scanCommand(text, found.index, session);
      if (hangsOnUnknown(session, command.session)) error = UNKNOWN_BRANCH;
      [commandReach, session] = [command.reach, command.session];
      if (SENDS.test(command.name) || session.hasQuit) return ended(found.index, command.end);
      if (command.name === 'r' || command.name === 'reset')
        return { ...ended(start, command.end), takesData: false, error: undefined };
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
    else if (token === "'" || token === '"' || token[0] === '$' || token[1] === "'") {
      const escapes = token === "'" && takesEscapes(text, found.index, session);
      at = pastQuoted(text, escapes ? "e'" : token, at);
      quoted.push({ start: found.index, end: at });
      if (escapes && text.slice(found.index, at).includes('\\')) error = BACKSLASH_IN_STRING;
    } else {
      const word = token.toLowerCase();
      if (head.length < 'create or replace procedure '.length) head += `${word} `;
      const opensBody = word === 'atomic' && previous === 'begin' && depth === 0;
      if (opensBody && inAtomic && firstSemicolon !== undefined)
        return abandoned(firstSemicolon, lineEnd(text, at));
      if (opensBody) inAtomic = HAS_BODY.test(head);
      // The END of a CASE never follows a semicolon.
      else if (word === 'end' && (previous === ';' || previous === 'atomic')) inAtomic = false;
      else if (previous === 'from' && depth === 0 && head.startsWith('copy ')) {
        // The grammar takes either word in either direction.
        takesData ||= word === 'stdin' || word === 'stdout';
      }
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
