import type { Frame, Framer, FrameOrigin } from '../../format.js';
import { endsFile, MAX_JSON_DEPTH, MAX_MESSAGE_BYTES, TOO_LARGE, tooDeep } from '../../limits.js';
import { buffered, type Window } from '../../buffered.js';
import {
  CLOSE_ARRAY,
  COMMA,
  findRestart,
  isOpener,
  isSpace,
  LF,
  OPEN_ARRAY,
  OPEN_OBJECT,
  scanLines,
  scanValue,
  skipMark,
  skipSpace,
} from './scan.js';

/** When a top-level array is a list of messages, rather than one message. */
export type Lists = 'always' | 'of-arrays';

// A longer line is scanned, as it may be endless.
const LONGEST_UNSCANNED_LINE = 2 ** 20;

/** Frames JSON: one document, concatenated documents, one a line, or the items of a top-level array. */
export function jsonDocuments(lists: Lists = 'always'): Framer {
  const cutter = new JsonCutter(lists);
  return buffered((window) => cutter.cut(window));
}

/** Each step gives the offset to go on from, or nothing when it needs more bytes or the file is beyond help. */
type Step = Generator<Frame, number | undefined>;

class JsonCutter {
  /** The top-level array that is open: how many items it has had, and whether a comma is due. */
  private list: { items: number; afterItem: boolean } | undefined;
  /** Set while the rest of a message that is past a limit is dropped. */
  private refusing = false;
  private atLineStart = true;
  private indent = 0;
  private last = { line: 0, index: 0 };

  constructor(private readonly lists: Lists) {}

  *cut(window: Window): Generator<Frame, number> {
    const { bytes, follows, lineAt } = window;
    let at = 0;
    for (;;) {
      if (this.refusing) {
        const restart = findRestart(bytes, at, this.indent, isOpener);
        if (restart === -1) return this.withoutLastIndent(bytes, at);
        [at, this.refusing] = [restart, false];
      }
      at = this.skipSpace(bytes, at);
      if (at === bytes.length) break;
      const next = yield* this.list ? this.inList(window, at, this.list) : this.atTop(window, at);
      if (next === undefined) return at;
      [at, this.atLineStart] = [next, false];
    }
    if (this.list && follows === 'end') {
      yield { error: 'the file is cut off: its array has no closing "]"', line: lineAt(at) };
    }
    return at;
  }

  private skipSpace(bytes: Buffer, from: number): number {
    let at = from;
    for (; isSpace(bytes[at]); at++) {
      if (bytes[at] === LF) [this.atLineStart, this.indent] = [true, 0];
      else if (this.atLineStart) this.indent++;
    }
    return at;
  }

  /** The end of the bytes, short of a last line that is blank so far and so may start the next message. */
  private withoutLastIndent(bytes: Buffer, from: number): number {
    const newline = bytes.lastIndexOf(LF);
    const mayStart = newline >= from && bytes.length - newline - 1 <= this.indent;
    return mayStart ? newline : bytes.length;
  }

  private *atTop(window: Window, start: number): Step {
    const { bytes, follows, lineAt } = window;
    if (skipMark(bytes, start) > start) return skipMark(bytes, start);
    if (bytes[start] === OPEN_ARRAY) {
      const first = this.lists === 'always' ? start : skipSpace(bytes, start + 1);
      if (first === bytes.length && follows === 'more' && first - start <= MAX_MESSAGE_BYTES)
        return undefined;
      if (bytes[first] === OPEN_ARRAY) {
        this.list = { items: 0, afterItem: false };
        return start + 1;
      }
    }
    if (this.atLineStart) {
      const run = scanLines(bytes, start, LONGEST_UNSCANNED_LINE);
      if (run.at > start) {
        yield { bytes: bytes.subarray(start, run.at), line: lineAt(start), lines: true };
        return run.at;
      }
      if (run.undecided && follows === 'more') return undefined;
    }
    const line = lineAt(start);
    const index = line === this.last.line ? this.last.index + 1 : 1;
    const end = yield* this.message(window, start, index === 1 ? { line } : { line, index });
    if (end !== undefined) this.last = { line, index };
    return end;
  }

  private *inList(window: Window, start: number, list: { items: number; afterItem: boolean }): Step {
    const byte = window.bytes[start];
    const place = { line: window.lineAt(start), index: list.items + 1 };
    if (byte === CLOSE_ARRAY) {
      this.list = undefined;
      return start + 1;
    }
    if (byte === COMMA) {
      if (!list.afterItem) yield { ...place, error: 'invalid JSON: expected a value, found ","' };
      list.afterItem = false;
      return start + 1;
    }
    if (list.afterItem) {
      yield { ...place, error: 'invalid JSON: expected "," or "]" before this item' };
      list.afterItem = false;
    }
    const end = yield* this.message(window, start, place);
    if (end !== undefined) list.items++;
    return end;
  }

  private *message({ bytes, follows }: Window, start: number, place: FrameOrigin): Step {
    const isDocument = isOpener(bytes[start]);
    // At the top level, what has no brackets is a scalar or a stray line, and ends with its line.
    const scan =
      isDocument || this.list ? scanValue(bytes, start) : ({ outcome: 'broken', at: start } as const);
    const isWhole = scan.outcome === 'closed' && scan.at > start;
    let end = scan.at;
    if (!isWhole && scan.outcome !== 'deep') {
      end = findRestart(bytes, scan.at, this.indent, isDocument ? isOpener : () => true);
    }

    const isTooLarge = (end === -1 ? bytes.length : end) - start > MAX_MESSAGE_BYTES;
    if (isTooLarge || scan.outcome === 'deep') {
      const error = isTooLarge ? TOO_LARGE : tooDeep(MAX_JSON_DEPTH);
      yield this.list ? { ...place, ...endsFile(error) } : { ...place, error };
      [this.refusing, this.list] = [true, undefined];
      return isTooLarge ? start + MAX_MESSAGE_BYTES : end;
    }
    if (end === -1 && follows !== 'end') return undefined;
    if (end === -1) end = bytes.length;

    const message = bytes.subarray(start, end);
    const isLines = !isWhole && !this.list && startsLines(message);
    yield isLines ? { line: place.line, bytes: message, lines: true } : { ...place, bytes: message };
    if (this.list) this.list.afterItem = isWhole;
    // Its own error says that the file is cut off.
    if (!isWhole && end === bytes.length) this.list = undefined;
    return end;
  }
}

/** Whether a broken document is a cut-off line that took the good lines after it for its values. */
function startsLines(message: Buffer): boolean {
  const newline = message.indexOf(LF);
  const isLoneBracket = skipSpace(message, 1) > newline;
  return (
    !isLoneBracket &&
    newline !== -1 &&
    findRestart(message, newline, 0, (byte) => byte === OPEN_OBJECT) !== -1
  );
}
