import { after, lineEnd, NOT_WORDS, pastAnyComment, pastQuoted, type Scanned } from './lexer.js';
import { afterCommand, isSkipping, type Session, takesEscapes } from './session.js';

export interface Command extends Scanned {
  readonly name: string;
  /** As the command leaves it. */
  readonly session: Session;
}

const NAME = /\\([^\s\\]*)/y;
const ARGUMENT = /'(?:\\.|[^'\\\n])*'?|"[^"\n]*"?|`[^`\n]*`?|[^\\\n]/y;
const TAKES_WHOLE_LINE = /^(?:[cC][oO][pP][yY]|!|e[fv]|s[fv]\+?|h|help)$/;
// In place of a file these take a shell command, which has the rest of the line.
const PIPES = /\\(?:gx?[ \t]+(?:\([^)\n]*\)[ \t]+)?|(?:o|out|w|write)[ \t]+)\|/y;

/** Reads the psql command whose backslash is at `start`, and any branch that it makes psql skip. */
export function scanCommand(text: string, start: number, session: Session): Command {
  const first = oneCommand(text, start, session);
  let last = first;
  while (isSkipping(last.session)) {
    const next = nextCommand(text, last.end, last.session);
    if (next === undefined) return { ...first, end: text.length, reach: text.length };
    last = oneCommand(text, next, last.session);
  }
  return { ...last, name: first.name, start };
}

/** A command ends with its line, or at the next backslash. */
function oneCommand(text: string, start: number, session: Session): Command {
  const reach = lineEnd(text, start);
  const nameEnd = after(NAME, text, start) ?? start;
  const name = text.slice(start + 1, nameEnd);
  let end = TAKES_WHOLE_LINE.test(name) || after(PIPES, text, start) !== undefined ? reach : nameEnd;
  for (let next; (next = after(ARGUMENT, text, end)) !== undefined;) end = next;
  return {
    name,
    start,
    end: text.startsWith('\\\\', end) ? end + 2 : end,
    reach,
    session: afterCommand(session, name, text.slice(nameEnd, end).trim()),
  };
}

/** Even in a branch that is skipped, a backslash in a string or a comment starts no command. */
function nextCommand(text: string, from: number, session: Session): number | undefined {
  for (let at = from; at < text.length;) {
    NOT_WORDS.lastIndex = at;
    const { 0: token, index } = NOT_WORDS.exec(text) ?? { 0: '', index: text.length };
    at = index + token.length;
    if (token === '\\' && text[at] !== ';' && text[at] !== ':') return index;
    if (token === '--' || token === '/*') at = pastAnyComment(text, index);
    else if (/['"$]/.test(token)) {
      at = pastQuoted(text, token === "'" && takesEscapes(text, index, session) ? "e'" : token, at);
    }
  }
  return undefined;
}
