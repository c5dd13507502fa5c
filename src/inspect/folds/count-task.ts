import { Counter } from '../../profile/counter.js';
import type { Profile } from '../../profile/profile.js';
import type { ReadOptions, Visitor } from '../../profile/run/reading.js';
import type { Schema } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';
import { partOf, type Split } from './split.js';

interface Data extends Pick<ReadOptions, 'tags'> {
  readonly split: Split;
}

export const COUNT_PARTS = { module: __filename, createVisitor };

/** Counts each part into a profile of its own. */
export function createVisitor(schema: Schema, { split, tags }: Data): Visitor<[part: number, Profile][]> {
  const counters = new Map<number, Counter>();
  return {
    visit(type, value, origin) {
      // The message is valid, so it can hold an unknown name only if those are to be ignored.
      remember(counters, partOf(split, origin), () => new Counter(schema, true, { tags })).count(type, value);
    },
    flush: () => [],
    finish: () => [...counters].map(([part, counter]) => [part, counter.profile()]),
  };
}
