import type { Framer, TextFormat } from '../../format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';
import { buffered } from '../../buffered.js';
import { format as json } from './read.js';
import { LF } from './scan.js';

export const format: TextFormat = { ...json, framer: lines };

/** Frames one message a line. */
export function lines(): Framer {
  let inRefusedLine = false;
  return buffered(function* ({ bytes, follows, lineAt }) {
    const end = follows === 'end' ? bytes.length : bytes.lastIndexOf(LF) + 1;
    let start = 0;
    while (start < bytes.length) {
      const newline = bytes.indexOf(LF, start);
      const lineEnd = newline === -1 ? bytes.length : newline;
      if (inRefusedLine || lineEnd - start > MAX_MESSAGE_BYTES) {
        if (!inRefusedLine) yield { error: TOO_LARGE, line: lineAt(start) };
        inRefusedLine = newline === -1;
        start = Math.min(lineEnd + 1, bytes.length);
      } else if (start < end) {
        const stop = end - start > MAX_MESSAGE_BYTES ? lineEnd + 1 : end;
        yield { bytes: bytes.subarray(start, stop), line: lineAt(start), lines: true };
        start = stop;
      } else break;
    }
    return start;
  });
}
