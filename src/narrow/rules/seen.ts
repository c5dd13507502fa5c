import { UNSET } from '../../profile/model.js';
import { findSlot } from '../../profile/slots.js';
import { sortedByKey } from '../../support/words.js';
import { asSeen, type Decision, type Decisions, type RuleInput } from '../decision.js';

/** The start: each slot allows exactly what was seen in it. */
export function seen({ schema, profile }: RuleInput): Decisions {
  // Sorted, so that no later rule can depend on the order of the corpus.
  const slots = sortedByKey(profile.slots);
  return new Map(
    slots.map(([id, counts]): [string, Decision] => {
      const sorted = new Map(sortedByKey(counts));
      const decision = asSeen(findSlot(schema, id), sorted);
      // A oneof is unset by default, so that alone says nothing of what it can hold.
      const isUnfilled = decision.kind === 'oneof' && counts.size === 1 && counts.has(UNSET);
      return [id, isUnfilled ? { ...decision, wide: 'unfilled' } : decision];
    }),
  );
}
