import { schemaWidth } from '../narrow/figures.js';
import type { Model, Slot } from '../narrow/model.js';

/**
 * For each slot, the chance that its next value is a variant that its type lacks.
 *
 * Good and Turing estimate it as the share of values that the type would lack had they been left out: those of
 * variants that were seen once and that no family has. Most slots have none, and yet their chance is not zero.
 * So a slot's number of them is averaged with the mean of all narrowed slots, to which half a variant is added.
 */
export function missChances(model: Model): (slot: Slot) => number {
  const isOpen = (slot: Slot) => !slot.wide && slot.variants.length < schemaWidth(model, slot);
  const open = [...model.slots.values()].filter(isOpen);
  const mean = open.reduce((sum, slot) => sum + singletons(slot), 0.5) / (open.length + 1);
  return (slot) => (isOpen(slot) ? (singletons(slot) + mean) / 2 / (slot.evidence + 1) : 0);
}

function singletons({ counts, family }: Slot): number {
  return [...counts].filter(([name, count]) => count === 1 && !family?.variants.has(name)).length;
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
