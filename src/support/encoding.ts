import { isAscii, isUtf8 } from 'node:buffer';

export const NOT_TEXT =
  'the text is not valid UTF-8 or UTF-16. If it is in a legacy code page such as Windows-1252, save it as UTF-8';

const LF = 0x0a;
const CR = 0x0d;
const EMPTY = Buffer.alloc(0);
const MARK = Buffer.from('\uFEFF');
const NEVER_IN_UTF8 = Buffer.of(0xff);

/** The text of UTF-8 bytes. Undefined when they are not UTF-8. */
export function utf8Text(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1');
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** A step of a stream. It may hold back the end of a chunk, unless that is the last. */
type Step = (chunk: Buffer, last: boolean) => Buffer;

/**
 * Turns the chunks of a text file into UTF-8 with `\n` line ends and no byte-order marks. What is not Unicode
 * comes out as invalid UTF-8 in its place, so that the reader can refuse just that line.
 */
export function textCleaner(): Step {
  const steps = [toUtf8(), toLineFeeds(), withoutMarks()];
  return (chunk, last) => steps.reduce((bytes, step) => step(bytes, last), chunk);
}

function joined(held: Buffer, chunk: Buffer): Buffer {
  return held.length === 0 ? chunk : Buffer.concat([held, chunk]);
}

/** Without a mark, the first character tells: in every format that we read it is ASCII. */
function encodingOf([a, b, c, d]: Buffer): 'utf8' | 'utf16le' | 'utf16be' | 'other' {
  if (a === 0 && b === 0) return c === 0 && d === 0 ? 'utf8' : 'other';
  if ((a === 0xff && b === 0xfe) || b === 0) return c === 0 && d === 0 ? 'other' : 'utf16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== undefined) ? 'utf16be' : 'utf8';
}

/** The first step of `textCleaner` alone. */
export function toUtf8(): Step {
  let encoding: ReturnType<typeof encodingOf> | undefined;
  let held: Buffer = EMPTY;
  return (chunk, last) => {
    const bytes = joined(held, chunk);
    held = EMPTY;
    if (encoding === undefined) {
      if (bytes.length < 4 && !last) {
        held = bytes;
        return EMPTY;
      }
      encoding = encodingOf(bytes);
      if (encoding === 'other') return NEVER_IN_UTF8;
    }
    if (encoding === 'utf8') return bytes;
    if (encoding === 'other') return EMPTY;

    const units = bytes.subarray(0, bytes.length & ~1);
    let text = (encoding === 'utf16be' ? Buffer.from(units).swap16() : units).toString('utf16le');
    const endsInHalfAPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    if (endsInHalfAPair) text = text.slice(0, -1);
    held = bytes.subarray(2 * text.length);

    const sound = text.split(/\p{Surrogate}/u);
    if (last && held.length > 0) sound.push('');
    return Buffer.concat(sound.flatMap((part) => [NEVER_IN_UTF8, Buffer.from(part)]).slice(1));
  };
}

function toLineFeeds(): Step {
  let afterReturn = false;
  return (chunk) => {
    if (chunk.length === 0) return chunk;
    const bytes = afterReturn && chunk[0] === LF ? chunk.subarray(1) : chunk;
    afterReturn = chunk.at(-1) === CR;
    if (!bytes.includes(CR)) return bytes;
    return Buffer.from(bytes.toString('latin1').replace(/\r\n?/g, '\n'), 'latin1');
  };
}

/** Files that were joined end to end keep their marks, so one may start any line. */
function withoutMarks(): Step {
  let held: Buffer = EMPTY;
  let atLineStart = true;
  return (chunk, last) => {
    const bytes = joined(held, chunk);
    const partial = last ? 0 : bytes.at(-1) === MARK[0] ? 1 : bytes.at(-2) === MARK[0] ? 2 : 0;
    const whole = bytes.subarray(0, bytes.length - partial);
    held = bytes.subarray(whole.length);

    const kept: Buffer[] = [];
    let from = 0;
    for (let at = whole.indexOf(MARK); at !== -1; at = whole.indexOf(MARK, at + MARK.length)) {
      if (at === from ? from > 0 || atLineStart : whole[at - 1] === LF) {
        kept.push(whole.subarray(from, at));
        from = at + MARK.length;
      }
    }
    const clean = from === 0 ? whole : Buffer.concat([...kept, whole.subarray(from)]);
    if (clean.length > 0) atLineStart = clean.at(-1) === LF;
    return clean;
  };
}

/** The first line, from 1, that is not UTF-8. */
export function firstBadLine(bytes: Buffer): number {
  let line = 1;
  for (let from = 0, to; (to = bytes.indexOf(LF, from)) !== -1; from = to + 1, line++) {
    if (!isUtf8(bytes.subarray(from, to))) break;
  }
  return line;
}
