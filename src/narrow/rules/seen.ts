import { UNSET } from '../../profile/model.js';
import { findSlot } from '../../profile/slots.js';
import { sortedByKey } from '../../support/words.js';
import { draftOf, type Draft, type Drafts, type RuleInput } from '../draft.js';

/** The start: each slot allows exactly what was seen in it. */
export function seen({ schema, profile }: RuleInput): Drafts {
  // Sorted, so that no later rule can depend on the order of the corpus.
  const slots = sortedByKey(profile.slots);
  return new Map(
    slots.map(([id, counts]): [string, Draft] => {
      const sorted = new Map(sortedByKey(counts));
      const draft = draftOf(findSlot(schema, id), sorted);
      // A oneof is unset by default, so that alone says nothing of what it can hold.
      const isUnfilled = draft.site.kind === 'oneof' && counts.size === 1 && counts.has(UNSET);
      return [id, isUnfilled ? { ...draft, wide: 'unfilled' } : draft];
    }),
  );
}
