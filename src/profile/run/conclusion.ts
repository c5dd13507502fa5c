import { formatOrigin } from '../../corpus/corpus.js';
import { InputError } from '../../support/errors.js';
import { counted, grouped } from '../../support/words.js';
import type { Findings } from './incidents.js';
import type { Reading } from './reading.js';
import { unknownAdvice } from './unknown-names.js';

/** What a run read. It throws for the faults that only the whole corpus shows. */
export function concluded(all: Findings, maxSkipped = 100): Omit<Reading, 'files' | 'passedOver'> {
  const { refusals, unknowns, withUnknowns, leftOut, ...counts } = all.found;
  const { messages, skipped } = counts;
  if (refusals.size > 0) {
    const rest = unknowns.size > refusals.size ? ['The list stops here. There are more.'] : [];
    const total = `${grouped(withUnknowns)} of ${counted(messages, 'message')} ${withUnknowns === 1 ? 'holds' : 'hold'} an unknown name.`;
    throw new InputError(
      [...refusals.values(), ...rest, `${total} ${unknownAdvice(refusals.size)}`].join('\n'),
    );
  }
  const read = messages + skipped.count;
  if (skipped.count * 100 > maxSkipped * read) {
    // Rounded up, so that it never reads as within the limit.
    const share = Math.ceil((skipped.count * 1000) / read) / 10;
    const first = skipped.first.map(({ origin, cause }) => `\n  ${formatOrigin(origin)}: ${cause}`);
    throw new InputError(
      `${share}% of the messages are invalid (${grouped(skipped.count)} of ${grouped(read)}), and --max-skipped allows ${maxSkipped}%. The first:${first.join('')}`,
    );
  }
  return {
    ...counts,
    ...(withUnknowns > 0 && { withUnknowns }),
    ...(leftOut > 0 && { leftOut }),
    unknowns: [...unknowns.values()].sort((a, b) => b.count - a.count),
  };
}
