import type { Framer } from '../format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../limits.js';
import { buffered } from './buffered.js';
import { pastAnyComment, scanCommand, scanStatement, type Statement } from './sql-scan.js';

// Space, an empty statement, or the byte-order mark of a file that was appended.
const FILLER = /\n|[ \t\f\v;]+|\\;|\xef\xbb\xbf/y;
const COPIES_STDIN = /^\\copy\s+[^(].*?\sfrom\s+stdin\b/i;
const END_OF_DATA = /\n\\\.[ \t]*(?=\n|$)/g;
// Enough to hold an end-of-data line that a chunk cut in two.
const KEPT_OF_DATA = 256;

/** Frames a psql script: one statement a message, without psql's commands and COPY data. */
export function statements(): Framer {
  /** The lines of the COPY statements whose data is still to come, from the next line break on. */
  const copies: number[] = [];
  let inData = false;
  let last = { line: 0, index: 0 };

  return buffered(function* ({ bytes, sequel, lineAt }) {
    const text = bytes.toString('latin1');
    const isUnsure = (reach: number) => reach >= text.length && sequel !== 'end';
    let at = 0;

    while (at < text.length) {
      const char = text.charAt(at);
      if (inData || (char === '\n' && copies.length > 0)) {
        END_OF_DATA.lastIndex = at;
        inData = !END_OF_DATA.test(text) || isUnsure(END_OF_DATA.lastIndex);
        if (inData) {
          at = Math.max(at, text.length - KEPT_OF_DATA);
          break;
        }
        at = END_OF_DATA.lastIndex;
        copies.shift();
        continue;
      }
      FILLER.lastIndex = at;
      if (FILLER.test(text)) {
        at = FILLER.lastIndex;
        continue;
      }

      const command = char === '\\' ? scanCommand(text, at) : undefined;
      const aside = command?.end ?? pastAnyComment(text, at);
      // A comment that is never closed goes to the parser, which says so.
      const statement = aside === at || aside === Infinity ? scanStatement(text, at) : undefined;
      const reach = statement?.reach ?? aside;
      const line = lineAt(at);
      if ((isUnsure(reach) ? text.length : (statement?.end ?? aside)) - at > MAX_MESSAGE_BYTES) {
        yield { error: TOO_LARGE, line, fatal: true };
        return text.length;
      }
      if (isUnsure(reach)) break;

      if (statement && statement.end > at) {
        last = { line, index: line === last.line ? last.index + 1 : 1 };
        yield { ...(last.index === 1 ? { line } : last), bytes: withoutHoles(bytes, statement) };
      }
      if (statement?.takesData ?? COPIES_STDIN.test(text.slice(at, aside))) copies.push(line);
      at = statement?.next ?? aside;
    }

    if (sequel === 'end' && inData) {
      yield { error: 'the file is cut off: the data of this COPY has no closing "\\."', line: copies[0] };
    }
    return at;
  });
}

/** Spaces take the place of psql's commands, so that the parser's positions still hold. */
function withoutHoles(bytes: Buffer, { start, end, holes }: Statement): Buffer {
  if (holes.length === 0) return bytes.subarray(start, end);
  const copy = Buffer.from(bytes.subarray(start, end));
  for (const hole of holes) copy.fill(' ', hole.start - start, hole.end - start);
  return copy;
}
