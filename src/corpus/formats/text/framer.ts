import { buffered } from '../../buffered.js';
import type { Framer } from '../../format.js';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';

const SEPARATOR = 0x1e;
const LF = 0x0a;

/** A file is one message, unless it has the separator that grpcurl writes between them. */
export function textMessages(): Framer {
  let isFirst = true;
  let followsLine = false;
  return buffered(function* ({ bytes, follows, lineAt }) {
    let start = 0;
    for (let end; (end = bytes.indexOf(SEPARATOR, start)) !== -1; start = end + 1) {
      if (end - start > MAX_MESSAGE_BYTES) break;
      if (end > start) yield { bytes: bytes.subarray(start, end), line: lineAt(start) };
      [isFirst, followsLine] = [false, bytes[end - 1] === LF];
    }
    const rest = bytes.subarray(start);
    if (rest.length > MAX_MESSAGE_BYTES) yield { error: TOO_LARGE, line: lineAt(start), fatal: true };
    // grpcurl ends each message with a line, so a blank one there is an empty message.
    else if (
      follows === 'end' &&
      (isFirst || (followsLine ? rest.length > 0 : rest.toString().trim() !== ''))
    )
      yield { bytes: rest, line: lineAt(start) };
    return start;
  });
}
