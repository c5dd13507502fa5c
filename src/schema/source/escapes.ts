import { SyntaxFault, type Token } from './tokens.js';

const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
);

// A run of `\u` escapes is one piece, because two of them may be the halves of one character.
const PIECES = /[^\\]+|(?:\\u[\da-fA-F]{4})+|\\(?:U[\da-fA-F]{8}|[xX][\da-fA-F]{1,2}|[0-7]{1,3}|.)/gs;

const HALF_A_PAIR = /\p{Surrogate}/u;

/** The bytes that a string token stands for. Half of a surrogate pair is an error in text format, but not to protoc. */
export function unescapeString(token: Token, { refuseHalves = false } = {}): Uint8Array {
  const body = token.text.slice(1, -1);
  // No escape is shorter than what it stands for. One buffer, as a message may hold millions of them.
  const all = Buffer.from(body);
  if (!body.includes('\\')) return all;
  let size = 0;
  for (const [piece] of body.matchAll(PIECES)) {
    const meant = piece.startsWith('\\') ? unescape(piece.slice(1)) : piece;
    if (meant === undefined) throw new SyntaxFault(token, `this string has the unknown escape ${piece}`);
    if (refuseHalves && typeof meant === 'string' && HALF_A_PAIR.test(meant)) {
      throw new SyntaxFault(token, 'this string holds half of a surrogate pair');
    }
    const bytes = typeof meant === 'string' ? Buffer.from(meant) : meant;
    all.set(bytes, size);
    size += bytes.length;
  }
  return all.subarray(0, size);
}

function unescape(escape: string): Uint8Array | string | undefined {
  if (/^[0-7]/.test(escape)) return Uint8Array.of(parseInt(escape, 8));
  if (/^x./i.test(escape)) return Uint8Array.of(parseInt(escape.slice(1), 16));
  if (/^u./.test(escape)) return JSON.parse(`"\\${escape}"`) as string;
  if (/^U./.test(escape)) {
    const codePoint = parseInt(escape.slice(1), 16);
    return codePoint > 0x10ffff ? undefined : String.fromCodePoint(codePoint);
  }
  return `\\'"?`.includes(escape) ? escape : NAMED.get(escape);
}

/** Bytes as a descriptor spells them in a default value. */
export function escapeBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const char = String.fromCharCode(byte);
    if (char === "'") return "\\'";
    if ('\n\r\t"\\'.includes(char)) return JSON.stringify(char).slice(1, -1);
    return char >= ' ' && char <= '~' ? char : `\\${byte.toString(8).padStart(3, '0')}`;
  }).join('');
}
