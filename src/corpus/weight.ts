// A few bytes of input can stand for hundreds on the heap, so a limit on bytes alone would not keep V8 from aborting.
import { Fault } from './fault.js';
import { MAX_WEIGHT, MORE_HEAP } from './limits.js';

/** Adds to the weight of one message, and throws when that is past the limit. */
export type Weigh = (weight: number) => void;

export function newScale(): Weigh {
  let total = 0;
  return (weight) => {
    total += weight;
    if (total > MAX_WEIGHT)
      throw new Fault(`the message has more values than the limit allows. ${MORE_HEAP}`);
  };
}

const HEAVIEST_PER_CHARACTER = 2;

/** Before `JSON.parse`, which cannot be stopped. */
export function weighJson(text: string): void {
  if (text.length * HEAVIEST_PER_CHARACTER <= MAX_WEIGHT) return;
  const weigh = newScale();
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') isInString = !isInString;
    else if (isInString) at += char === '\\' ? 1 : 0;
    else if (char === ',') weigh(1);
    else if (char === '{' || char === '[' || char === ':') weigh(HEAVIEST_PER_CHARACTER);
  }
}
