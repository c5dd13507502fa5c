import { isAscii } from 'node:buffer';
import { parseXml, type XmlElement, XmlError } from '@rgrove/parse-xml';
import { firstBadLine, toUtf8, utf8Text } from '../../../support/encoding.js';
import { causeOf } from '../../../support/errors.js';
import { lineAt } from '../../../support/json-fault.js';
import { printable, quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import { MAX_DEPTH, MAX_MARKUP_BYTES, MORE_HEAP, tooDeep, tooLarge } from '../../limits.js';
import type { Weigh } from '../../weight.js';

// It matches only in single bytes with no byte-order mark. A mark, or UTF-16, says more than a declaration does.
const DECLARED = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']+)/;
const BEFORE_ROOT = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;
const NOT_UNICODE =
  'the text is not valid UTF-8 or UTF-16. If it is in a legacy code page, declare that, as in <?xml version="1.0" encoding="windows-1252"?>';

/** The text of a document, with `\n` line ends. */
export function textOfXml(bytes: Buffer): string {
  if (bytes.length > MAX_MARKUP_BYTES) throw new Fault(`${tooLarge(MAX_MARKUP_BYTES)} for XML. ${MORE_HEAP}`);
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 256))?.[1];
  const text =
    declared === undefined || /^utf-?(?:8|16)/i.test(declared) ? unicode(bytes) : legacy(bytes, declared);
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

export function rootOf(text: string, weigh: Weigh | undefined): XmlElement {
  refuseDoctype(text);
  // The parser keeps each element, with its attributes and the text around it.
  for (const [mark] of text.matchAll(/<(?!\/)|=/g)) weigh?.(mark === '<' ? 10 : 2);
  try {
    // A document without a root is an error to the parser.
    return parseXml(text, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    if (causeOf(error).includes('call stack')) throw new Fault(tooDeep(MAX_DEPTH));
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.slice(0, error.message.indexOf(' (line ')).slice(0, 200);
    throw new Fault(`invalid XML: ${printable(cause)}`, error.line);
  }
}

function refuseDoctype(text: string): void {
  let at = 0;
  for (BEFORE_ROOT.lastIndex = 0; BEFORE_ROOT.test(text);) at = BEFORE_ROOT.lastIndex;
  if (!text.startsWith('<!DOCTYPE', at)) return;
  throw new Fault(
    'a DOCTYPE is refused, since its entities could stand for anything. Remove it',
    lineAt(text, at),
  );
}

function unicode(bytes: Buffer): string {
  const utf8 = toUtf8()(bytes, true);
  const text = utf8Text(utf8);
  if (text === undefined) throw new Fault(NOT_UNICODE, firstBadLine(utf8));
  return text;
}

function legacy(bytes: Buffer, encoding: string): string {
  // The decoder follows browsers, which take these two names for Windows-1252.
  if (/^(?:iso-8859-1|latin1)$/i.test(encoding)) return bytes.toString('latin1');
  try {
    if (!/ascii$/i.test(encoding) || isAscii(bytes)) {
      const decoder = new TextDecoder(encoding, { fatal: true });
      // As a stream, because some versions of Node.js otherwise read Windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    }
  } catch (error) {
    if ((error as Error).name === 'RangeError')
      throw new Fault(`the encoding ${quote(encoding)} is not known. Save the file as UTF-8`);
  }
  throw new Fault(`the text is not valid in its declared encoding, ${quote(encoding)}`);
}
