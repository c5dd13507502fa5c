import { PROFILE_MARK } from '../../corpus/corpus.js';
import { BYTE, UNSURE, type Text } from './text.js';

const { COMMA, OPEN_OBJECT, CLOSE_OBJECT } = BYTE;

/** Takes notes on the value at an offset, and gives its end. */
export type Scan = (start: number) => number;

/** Makes a scan of envelopes from one of their messages. Nothing, unless `--select` is a path of plain keys. */
export function selecting(select: string, text: Text, message: Scan): Scan | undefined {
  if (!/^[\w-]+(\.[\w-]+)*$/.test(select)) return undefined;
  return select
    .split('.')
    .reduceRight((inner, step) => (start) => envelope(text, start, step, inner), message);
}

function envelope(text: Text, start: number, step: string, inner: Scan): number {
  if (text.bytes[start] !== OPEN_OBJECT) return UNSURE;
  let isFound = false;
  let at = text.space(start + 1);
  for (;;) {
    if ((at = text.key(at)) === UNSURE) return UNSURE;
    const key = text.parsed as string;
    // A key with a dot in it may stand for several steps.
    if (key === PROFILE_MARK || key.startsWith(`${step}.`) || (key === step && isFound)) return UNSURE;
    isFound ||= key === step;
    if ((at = key === step ? inner(at) : text.parse(at)) === UNSURE) return UNSURE;
    at = text.space(at);
    if (text.bytes[at] === CLOSE_OBJECT) return isFound ? at + 1 : UNSURE;
    if ((at = text.past(COMMA, at)) === UNSURE) return UNSURE;
  }
}
