import { createHash, randomUUID } from 'node:crypto';
import { Counter } from '../../profile/counter.js';
import { ProfileSum, UNNAMED, type Profile } from '../../profile/profile.js';
import type { ReadOptions, Visitor } from '../../profile/run/reading.js';
import type { Schema } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';
import { partOf, type Split } from './split.js';

interface Data extends Pick<ReadOptions, 'tags'> {
  readonly split: Split;
  /** By file. */
  readonly sources: ReadonlyMap<string, string>;
}

interface Counted {
  readonly parts: readonly [part: number, Profile][];
  /** One for each different message, until they are more than few. */
  readonly digests: readonly string[];
}

export const FEW_DISTINCT = 20;

export const COUNT_PARTS = { module: __filename, createVisitor };

/** Counts each part into a profile of its own. */
export function createVisitor(schema: Schema, { split, sources, tags }: Data): Visitor<Counted> {
  const sums = new Map<number, ProfileSum>();
  const counters = new Map<number, Counter>();
  const digests = new Set<string>();
  let source = UNNAMED;
  function turnTo(next: string): void {
    for (const [part, counter] of counters)
      remember(sums, part, () => new ProfileSum()).addProfile(counter.profile(), source);
    counters.clear();
    source = next;
  }
  return {
    visit(type, value, origin) {
      const own = sources.get(origin.file) ?? UNNAMED;
      if (own !== source) turnTo(own);
      if (digests.size <= FEW_DISTINCT) digests.add(digestOf(value));
      // The message is valid, so it can hold an unknown name only if those are to be ignored.
      remember(counters, partOf(split, origin), () => new Counter(schema, true, { tags })).count(type, value);
    },
    flush: () => ({ parts: [], digests: [] }),
    finish() {
      turnTo(UNNAMED);
      return { parts: [...sums], digests: [...digests] };
    },
  };
}

/** A message too deep to be written counts as one of its own. */
function digestOf(value: unknown): string {
  try {
    const text = JSON.stringify(value, (_, each: unknown) =>
      typeof each === 'bigint' ? String(each) : each,
    );
    return createHash('sha256').update(text).digest('hex');
  } catch {
    return randomUUID();
  }
}
