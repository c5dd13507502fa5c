import type { Profile, Schema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import type { NarrowOptions } from '../../src/narrow/options.js';
import { missChances } from '../../src/inspect/estimate.js';

/** Numbers from 0 up to 1, the same for each seed. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** How many held-out values the estimate expects the types to lack, and how many they do lack. */
export function misses(schema: Schema, learned: Profile, heldOut: Profile, options: NarrowOptions = {}) {
  const model = narrow(schema, learned, options);
  const chanceOf = missChances(model);
  let [expected, observed] = [0, 0];
  for (const [id, slot] of model.slots) {
    for (const [name, count] of slot.wide ? [] : (heldOut.slots.get(id) ?? [])) {
      expected += count * chanceOf(slot);
      if (!slot.variants.some((variant) => variant.name === name)) observed += count;
    }
  }
  return { expected, observed };
}
