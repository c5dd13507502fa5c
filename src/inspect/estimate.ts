import { schemaWidth } from '../narrow/figures.js';
import type { Family, Model, SlotType } from '../narrow/types.js';
import { increase, type Counts } from '../profile/profile.js';

/**
 * For each slot, the chance that its next value is a variant that its type lacks.
 *
 * Good and Turing estimate it as the share of values that the type would lack had they been left out: those of
 * variants that were seen once and that no family lends. Most slots have none, and yet their chance is not zero.
 * So a slot's number of them is averaged with the mean of all narrowed slots, to which half a variant is added.
 */
export function missChances(model: Model): (slot: SlotType) => number {
  const countsOf = unsharedCounts(model);
  const singletons = (slot: SlotType) => countsOf(slot).filter((count) => count === 1).length;
  const isOpen = (slot: SlotType) => !slot.wide && slot.variants.length < schemaWidth(model, slot);
  const open = [...model.slots.values()].filter(isOpen);
  const mean = open.reduce((sum, slot) => sum + singletons(slot), 0.5) / (open.length + 1);
  return (slot) => (isOpen(slot) ? (singletons(slot) + mean) / 2 / (slot.evidence + 1) : 0);
}

/** For each slot, the counts of the variants that it has only because it showed them itself. */
export function unsharedCounts(model: Model): (slot: SlotType) => number[] {
  const totals = new Map(model.families.map((family) => [family, familyCounts(model, family)]));
  return ({ counts, family }) =>
    [...counts].flatMap(([name, count]) =>
      family && (totals.get(family)?.get(name) ?? 0) > count ? [] : count,
    );
}

/** How often each of a family's variants was seen, in all of its slots. */
export function familyCounts({ slots }: Model, family: Family): Counts {
  const counts = new Map<string, number>();
  for (const slot of slots.values()) {
    if (slot.family !== family) continue;
    for (const name of family.variants) increase(counts, name, slot.counts.get(name) ?? 0);
  }
  return counts;
}

/**
 * How many variants a corpus of `scale` times the size is expected to show, given how often each was seen.
 * Up to 1 this is rarefaction. Beyond, it nears Chao's estimate of all that there are, at Good and Turing's rate.
 */
export function discovered(counts: readonly number[], scale: number): number {
  if (scale <= 1) return counts.reduce((sum, count) => sum + 1 - (1 - scale) ** count, 0);
  const once = counts.filter((count) => count === 1).length;
  const twice = counts.filter((count) => count === 2).length;
  if (once === 0) return counts.length;
  const unseen = once ** 2 / (2 * Math.max(twice, 1));
  return counts.length + unseen * (1 - Math.exp((-(scale - 1) * once) / unseen));
}
