import { textCleaner } from '../support/encoding.js';
import { PROFILE_MARK } from './corpus.js';

/** How many of a file's first bytes it takes to tell what it is. */
export const HEAD_SIZE = 256;

const PROFILE_START = new RegExp(`^\\s*\\{\\s*"${PROFILE_MARK}"`);

const COMPRESSIONS = {
  zip: '504b0304',
  zstd: '28b52ffd',
  xz: 'fd377a585a00',
  bzip2: '425a68',
};

export function startsProfile(head: Buffer): boolean {
  return PROFILE_START.test(textOf(head));
}

/** Whether this is JSON that is not a message a line: an array of messages, or an indented document. */
export function startsMultilineJson(head: Buffer): boolean {
  return /^\s*(?:\[\s*[{\]]|\{\s*\n\s*")/.test(textOf(head));
}

function textOf(head: Buffer): string {
  return textCleaner()(head.subarray(0, HEAD_SIZE), true).toString('latin1');
}

/** The name of a compression that we do not read. */
export function otherCompression(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 8);
  return Object.entries(COMPRESSIONS).find(([, magic]) => start.startsWith(magic))?.[0];
}

const TEXT_STARTS = [
  ['json', /^\s*(?:\{\s*["}]|\[\s*\{)/],
  ['xml', /^\s*<[?!\w]/],
  ['text', /^\s*(?:#|\[[\w./]+\]|[a-z_]\w*\s*[:{<])/i],
] as const;

/** A sentence, with a space before it, for a file that failed as binary and starts as a format of text does. */
export function adviceOnText(bytes: Buffer): string {
  const text = textOf(bytes);
  // eslint-disable-next-line no-control-regex -- binary is sure to have some
  const found = /[\x00-\x08\x0e-\x1f]/.test(text)
    ? undefined
    : TEXT_STARTS.find(([, start]) => start.test(text));
  return found ? ` The file looks like text: give --format ${found[0]}.` : '';
}

/** Whether it has `spec_version: "1.0"` as protobuf writes it. No JSON has these control characters. */
export function isProtobufEvent(head: Buffer): boolean {
  return head.includes('\x1a\x031.0');
}
