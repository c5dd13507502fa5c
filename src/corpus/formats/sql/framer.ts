import { buffered, type Window } from '../../buffered.js';
import type { Frame, Framer } from '../../format.js';
import { endsFile, MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';
import { scanCommand } from './commands.js';
import { type Copy, COPY_COMMAND, DUMP_HEADER, hasRows, ifRowsEndWithFile, LOOKAHEAD } from './copy.js';
import { after, lineEnd, pastAnyComment } from './lexer.js';
import { scanStatement, type Statement } from './scan.js';
import { afterStatement, type Session } from './session.js';

// Space, an empty statement, or a byte-order mark, of which files that were joined have several.
const FILLER = /\n|[ \t\f\v;]+|\\;|\xef\xbb\xbf/y;
const END_OF_ROWS = /\n\\\.[ \t]{0,64}(?=\n|$)/g;
const LONGEST_END_OF_ROWS = 67;
const LONGEST_HEAD = 4096;

/** Frames a psql script: one statement a message, without psql's commands and COPY data. */
export function statements(): Framer {
  const cutter = new ScriptCutter();
  return buffered((window) => cutter.cut(window), withLineFeeds);
}

/** The same bytes at the same offsets, but each line ends in `\n`. A CRLF becomes a space and that. */
function withLineFeeds(bytes: Buffer): Buffer {
  if (!bytes.includes(0x0d)) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', ' \n').replaceAll('\r', '\n'), 'latin1');
}

interface Script extends Window {
  readonly text: string;
}

/** Each step gives the offset to go on from, or `wait` when it needs more bytes. */
class ScriptCutter {
  private session: Session = {};
  private isDump = false;
  private readonly copies: Copy[] = [];
  /** Rows start on the line after psql has sent its statements, which `\;` puts off. */
  private isSent = true;
  /** Set inside the rows of a COPY. */
  private rows: { line: number; ifLast: string | undefined } | undefined;
  /** What the last step found. Steps are no generators, because a script has very many. */
  private found: Frame | undefined;
  private last = { line: 0, index: 0 };

  *cut({ bytes, lines, follows, lineAt }: Window): Generator<Frame, number> {
    // A last CR may be half of a line end.
    const length = bytes.length - (follows === 'more' && bytes.at(-1) === 0x0d ? 1 : 0);
    const script = { bytes, lines, follows, lineAt, text: lines.toString('latin1', 0, length) };
    let at = 0;
    while (at < length && !this.session.hasQuit) {
      const next = this.rows
        ? this.pastRows(script, at)
        : (this.pastFiller(script, at) ?? this.item(script, at));
      if (this.found) yield this.found;
      this.found = undefined;
      if (next === 'wait') return this.rows ? Math.max(at, length - LONGEST_END_OF_ROWS) : at;
      at = next;
    }
    const { line, ifLast } = this.rows ?? {};
    if (follows === 'end' && ifLast !== undefined) yield { line, error: ifLast };
    return length;
  }

  private pastRows(script: Script, at: number): number | 'wait' {
    const end = after(END_OF_ROWS, script.text, at);
    if (end === undefined) return script.follows === 'end' ? script.text.length : 'wait';
    if (isUnsure(script, end)) return 'wait';
    this.rows = undefined;
    return end;
  }

  private pastFiller({ text, follows }: Script, at: number): number | 'wait' | undefined {
    const [copy] = this.copies;
    if (!copy || !this.isSent || text[at] !== '\n') return after(FILLER, text, at);
    if (follows === 'more' && text.length - at <= LOOKAHEAD) return 'wait';
    const following = text.slice(at, at + LOOKAHEAD);
    if (this.isDump || hasRows(copy, following)) {
      this.rows = { line: copy.line, ifLast: ifRowsEndWithFile(following, this.isDump) };
    }
    this.copies.shift();
    return at;
  }

  /** A statement, a command or a comment. */
  private item(script: Script, at: number): number | 'wait' {
    const { text } = script;
    const command = text[at] === '\\' ? scanCommand(text, at, this.session) : undefined;
    const aside = command?.end ?? pastAnyComment(text, at);
    // A comment that is never closed goes to the parser, which says so.
    const statement = aside === at || aside === Infinity ? scanStatement(text, at, this.session) : undefined;
    const end = statement?.end ?? aside;
    const next = statement?.next ?? aside;
    const mayGrow = isUnsure(script, (statement ?? command)?.reach ?? aside);
    const line = script.lineAt(at);
    if ((mayGrow ? text.length : end) - at > MAX_MESSAGE_BYTES) {
      this.found = { line, ...endsFile(TOO_LARGE) };
      return text.length;
    }
    if (mayGrow) return 'wait';

    const head = text.slice(at, Math.min(end, at + LONGEST_HEAD));
    if (statement ? statement.takesData : command && COPY_COMMAND.test(head)) {
      const restEnd = lineEnd(text, next);
      if (isUnsure(script, restEnd) && restEnd - next < LOOKAHEAD) return 'wait';
      this.copies.push({ line, head, hasRemark: /^\s*--/.test(text.slice(next, restEnd)) });
    }
    if (statement && end > at) {
      this.last = { line, index: line === this.last.line ? this.last.index + 1 : 1 };
      const index = this.last.index > 1 ? this.last.index : undefined;
      const { error } = statement;
      this.found =
        error === undefined ? { line, index, bytes: sqlOf(script, statement) } : { line, index, error };
      this.isSent = !text.startsWith('\\;', end - 1);
    }
    this.isDump ||= !statement && DUMP_HEADER.test(head);
    this.session = statement ? afterStatement(statement.session, head) : (command?.session ?? this.session);
    return next;
  }
}

function isUnsure({ text, follows }: Script, reach: number): boolean {
  return reach >= text.length && follows !== 'end';
}

/**
 * What the parser gets. Spaces take the place of what is not SQL, so that its positions still hold. Line ends are
 * `\n`, except between quotes, where they are data.
 */
function sqlOf({ bytes, lines }: Script, { start, end, holes, quoted }: Statement): Buffer {
  if (holes.length === 0 && bytes === lines) return bytes.subarray(start, end);
  const sql = Buffer.from(bytes.subarray(start, end));
  for (const hole of holes) {
    for (let at = hole.start; at < hole.end; at++)
      if (bytes[at] !== 0x0a && bytes[at] !== 0x0d) sql[at - start] = 0x20;
  }
  const text = sql.toString('latin1');
  let [result, from] = ['', 0];
  for (const span of [...quoted.filter((each) => each.start < end), { start: end, end }]) {
    result +=
      text.slice(from, span.start - start).replace(/\r\n?/g, '\n') +
      text.slice(span.start - start, span.end - start);
    from = span.end - start;
  }
  return Buffer.from(result, 'latin1');
}
