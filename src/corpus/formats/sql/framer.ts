import type { Framer } from '../../format.js';
import { endsFile, MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';
import { buffered } from '../../buffered.js';
import { pastAnyComment, scanCommand, scanStatement, type Statement } from './scan.js';

// Space, an empty statement, or the byte-order mark of a file that was appended.
const FILLER = /\n|[ \t\f\v;]+|\\;|\xef\xbb\xbf/y;
const COPIES_STDIN = /^\\copy\s[^]*\bfrom\s+stdin\b/i;
const END_OF_DATA = /\n\\\.[ \t]{0,64}(?=\n|$)/g;
const LONGEST_END_OF_DATA = 67;
const LOOKS_LIKE_SCRIPT = /^\s*(?:--|\\[a-z]{2}|[a-z]+[ ;][^\t\n]*(?:\n|$))/i;
const END_OR_NEXT_COPY = /\n(\\\.)[ \t]*(?:\n|$)|\bcopy [^\t\n]{0,1000}from stdin/i;
const LOOKAHEAD = 2 ** 20;

/** Frames a psql script: one statement a message, without psql's commands and COPY data. */
export function statements(): Framer {
  /** The lines of the COPY statements whose data is still to come. */
  const copies: number[] = [];
  /** Data starts on the line after psql has sent its statements, which `\;` puts off. */
  let isSent = true;
  let inData = false;
  let last = { line: 0, index: 0 };

  return buffered(function* ({ bytes, follows, lineAt }) {
    const text = bytes.toString('latin1');
    const isUnsure = (reach: number) => reach >= text.length && follows !== 'end';
    let at = 0;

    while (at < text.length) {
      if (inData) {
        END_OF_DATA.lastIndex = at;
        if (!END_OF_DATA.test(text) || isUnsure(END_OF_DATA.lastIndex)) {
          at = Math.max(at, text.length - LONGEST_END_OF_DATA);
          break;
        }
        [at, inData] = [END_OF_DATA.lastIndex, false];
        copies.shift();
        continue;
      }
      if (copies.length > 0 && isSent && text[at] === '\n') {
        if (follows === 'more' && text.length - at <= LOOKAHEAD) break;
        inData = isData(text.slice(at, at + LOOKAHEAD));
        if (!inData) copies.shift();
        continue;
      }
      FILLER.lastIndex = at;
      if (FILLER.test(text)) {
        at = FILLER.lastIndex;
        continue;
      }

      const command = text[at] === '\\' ? scanCommand(text, at) : undefined;
      const aside = command?.end ?? pastAnyComment(text, at);
      // A comment that is never closed goes to the parser, which says so.
      const statement = aside === at || aside === Infinity ? scanStatement(text, at) : undefined;
      const reach = (statement ?? command)?.reach ?? aside;
      const line = lineAt(at);
      if ((isUnsure(reach) ? text.length : (statement?.end ?? aside)) - at > MAX_MESSAGE_BYTES) {
        yield { line, ...endsFile(TOO_LARGE) };
        return text.length;
      }
      if (isUnsure(reach)) break;

      if (statement && statement.end > at) {
        last = { line, index: line === last.line ? last.index + 1 : 1 };
        yield { line, index: last.index > 1 ? last.index : undefined, bytes: withoutHoles(bytes, statement) };
        isSent = !text.startsWith('\\;', statement.end - 1);
      }
      if (statement?.takesData ?? COPIES_STDIN.test(text.slice(at, aside))) copies.push(line);
      at = statement?.next ?? aside;
    }

    if (follows === 'end' && inData) {
      yield { error: 'the file is cut off: the data of this COPY has no closing "\\."', line: copies[0] };
    }
    return at;
  });
}

/**
 * Whether rows follow a COPY. psql reads none when the server refuses it, and test scripts count on that. There
 * are none when what follows looks like SQL, and the next COPY or the end of the file comes before any `\.`.
 */
function isData(following: string): boolean {
  if (!LOOKS_LIKE_SCRIPT.test(following)) return true;
  const found = END_OR_NEXT_COPY.exec(following);
  return found ? found[1] !== undefined : following.length === LOOKAHEAD;
}

/** Spaces take the place of psql's commands, so that the parser's positions still hold. */
function withoutHoles(bytes: Buffer, { start, end, holes }: Statement): Buffer {
  if (holes.length === 0) return bytes.subarray(start, end);
  const copy = Buffer.from(bytes.subarray(start, end));
  for (const hole of holes) copy.fill(' ', hole.start - start, hole.end - start);
  return copy;
}
