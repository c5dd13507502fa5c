import type { ContextCounts } from '../../profile/contexts.js';
import { total } from '../../profile/profile.js';
import type { Claim } from '../claim.js';
import { askingSources, inRoots, lentTo, showing, unseenShare, variantsIn, type Rule } from '../context.js';
import { isSettled } from '../judge.js';
import { inFamily, type SlotType, type Variant } from '../types.js';

/** In a case, in a holder or under a key, a slot holds what was seen there. */
export const variants: Rule<SlotType> = (slot, at) => {
  const { counts, within } = at;
  if (!within) return [];
  const seen = variantsIn(counts, slot);
  const vouched = lentTo(at, slot.id);
  const claim = (
    kind: 'exactly' | 'variants',
    keeps: (variant: Variant) => boolean,
    evidence: Claim['evidence'],
  ): Claim => {
    const only = slot.variants.filter(keeps).map(({ name }) => name);
    return { rule: within.rule, at, about: slot, says: { kind, only }, evidence };
  };
  // What the settings add stays. But a member that was added to a oneof is for the cases that were never seen.
  const isAdded = ({ name, origin }: Variant) =>
    origin === 'config' && (slot.hasAddedFamily === true || !inFamily(slot, name));
  const isOwn = (variant: Variant) =>
    seen.has(variant.name) || (isAdded(variant) && !(vouched && slot.kind === 'oneof'));

  const roots = new Map([...seen].map(([name, count]) => [name, inRoots(counts, count, total(seen))]));
  // Where one expression can stand, so can the others, even if few of them were seen.
  const keepsFamily = [...seen.keys()].some((name) => inFamily(slot, name)) && !isSettled(roots);
  const isKept = (name: string) => seen.has(name) || (keepsFamily && inFamily(slot, name));
  const shareDropped = (each: ContextCounts) => unseenShare(variantsIn(each, slot), (name) => !isKept(name));
  return [
    claim('exactly', isOwn, { support: total(roots), vouched }),
    claim('variants', (variant) => isOwn(variant) || isKept(variant.name), {
      support: total(roots),
      seen: new Map([...seen].filter(([name]) => !inFamily(slot, name))),
      rateElsewhere: () => shareDropped(within.counts),
      bySource: askingSources(
        at,
        (own) => showing(variantsIn(own, slot), (name) => inFamily(slot, name)),
        (each) => shareDropped(each) > 0,
      ),
    }),
  ];
};
