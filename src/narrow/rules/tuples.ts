import { fact, LONGEST_TUPLE, type ContextCounts } from '../../profile/contexts.js';
import { total, type Counts } from '../../profile/profile.js';
import type { Claim } from '../claim.js';
import { askingSources, factReader, inRoots, oncePerSlot, showing, type Rule } from '../context.js';
import { inFamily, type SlotType, type Variant } from '../types.js';

const LENGTHS = Array.from({ length: LONGEST_TUPLE + 2 }, (_, length) => String(length));

const lengthsIn = oncePerSlot((items) => factReader(LENGTHS, (length) => fact.length(items, Number(length))));

/** A container that always has the same few items is a tuple. One that is never empty has its field required. */
export const tuples: Rule<SlotType> = (items, at) => {
  const lengths = lengthsIn(at.counts, items);
  if (lengths.size === 0 || lengths.has('0')) return [];
  const evidence = {
    support: inRoots(at.counts, total(lengths), total(lengths)),
    bySource: askingSources(at, (own) => lengthsIn(own, items).size > 0 && {}),
  };
  const claim = (rule: Claim['rule'], says: Claim['says']): Claim => ({
    rule,
    at,
    about: items,
    says,
    evidence,
  });
  const filled = items.isFilled ? [] : [claim(at.within?.rule ?? 'presence', { kind: 'filled' })];

  const length = Number([...lengths.keys()][0]);
  if (lengths.size > 1 || length > LONGEST_TUPLE) return filled;
  const kinds = new Set(
    Array.from({ length }, (_, index) => [...seenAt(at.counts, items, index).keys()]).flat(),
  );
  return [claim('tuples', { kind: 'length', length, areAlike: length === 1 || kinds.size === 1 }), ...filled];
};

/** Each item of a tuple holds what was seen at its index. */
export const tupleItems: Rule<{ items: SlotType; index: number }> = ({ items, index }, at) => {
  const seen = seenAt(at.counts, items, index);
  const keepsFamily = [...seen.keys()].some((name) => inFamily(items, name));
  const isKept = ({ name, origin }: Variant) =>
    seen.has(name) || (inFamily(items, name) ? keepsFamily : origin === 'config');
  const says = { kind: 'variants', only: items.variants.filter(isKept).map(({ name }) => name) } as const;
  const evidence = {
    support: inRoots(at.counts, total(seen), total(seen)),
    seen: new Map([...seen].filter(([name]) => !inFamily(items, name))),
    bySource: askingSources(at, (own) => showing(seenAt(own, items, index), (name) => inFamily(items, name))),
  };
  return [{ rule: 'tuples', at, about: items, says, evidence }];
};

function seenAt(counts: ContextCounts, items: SlotType, index: number): Counts {
  return factReader(items.counts.keys(), (name) => fact.item(items, index, name))(counts);
}
