import { increase, total } from '../profile/model.js';
import { remember } from '../support/remember.js';
import { compareText } from '../support/words.js';

/** The variants that one slot showed, with their counts. Unset is not among them. */
export type Sample = ReadonlyMap<string, number>;

/** Variants that several slots draw on. */
export interface Pool {
  readonly variants: ReadonlySet<string>;
  /** Those that seldom occur outside the pool's slots, so that seeing one says something about a slot. */
  readonly telltales: ReadonlySet<string>;
  /** For each variant, its largest share of any of the pool's slots. */
  readonly topShares: ReadonlyMap<string, number>;
}

/** A variant of one or two slots is their own business. */
const LEAST_SLOTS = 3;
const TELLTALE_SHARE = 2 / 3;
const LEAST_CHANCE = 0.001;
/** Growth settles in a few rounds. This ends it if it swings instead. */
const MOST_ROUNDS = 20;

/** Finds the pools among the slots of one wrapper, the commonest first. */
export function findPools(slots: readonly Sample[]): Pool[] {
  const everywhere = slotsByVariant(slots);
  const isShared = ([name]: [string, number]) => (everywhere.get(name) ?? 0) >= LEAST_SLOTS;
  // A few values of one variant could be of any pool or of none, so they have no say.
  const telling = slots.filter((sample) => sample.size > 1 || isClosed(sample));
  const spread = slotsByVariant(telling);

  const pools: Pool[] = [];
  let free = telling.map((sample): Sample => new Map([...sample].filter(isShared)));
  for (const pair of commonPairs(free)) {
    const seeds = free.filter((sample) => pair.every((name) => sample.has(name)));
    const pool = seeds.length >= LEAST_SLOTS ? grow(seeds, free, spread) : undefined;
    if (!pool) continue;
    pools.push(pool);
    free = free.filter((sample) => !drawsOn(pool, sample));
  }
  return pools;
}

/** Whether a slot should allow the whole pool: it is of that kind, and its counts do not close it. */
export function isOpenTo(pool: Pool, sample: Sample): boolean {
  const shown = [...sample.keys()].filter((name) => pool.variants.has(name));
  const telltales = shown.filter((name) => pool.telltales.has(name)).length;
  // A catch-all slot takes the pool too, once it has shown several of its telltales.
  const isOfKind = telltales >= LEAST_SLOTS || (telltales > 0 && shown.length * 2 >= sample.size);
  return isOfKind && !isClosed(sample) && (sample.size > 1 || couldRepeat(pool, sample));
}

/** Whether any slot of the pool could have given the same variant so many times running. */
function couldRepeat({ topShares }: Pool, sample: Sample): boolean {
  return [...sample].every(([name, count]) => (topShares.get(name) ?? 0) ** count >= LEAST_CHANCE);
}

/** An open slot turns up another variant with each tenfold of data: a second by 100 values, a third by 1,000. */
function isClosed(sample: Sample): boolean {
  return total(sample) >= 10 ** (sample.size + 1);
}

/** Only these slots shape a pool, which is how a catch-all is kept from joining two. */
function drawsOn(pool: Pool, sample: Sample): boolean {
  const shown = [...sample.keys()].filter((name) => pool.variants.has(name)).length;
  return shown >= 2 && shown * 2 > sample.size;
}

/** Takes the pool from its slots and the slots from the pool, in turn, until neither changes. */
function grow(seeds: readonly Sample[], free: readonly Sample[], spread: Sample): Pool | undefined {
  let members = seeds;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pool = poolOf(members, spread);
    const next = free.filter((sample) => drawsOn(pool, sample));
    if (next.length < LEAST_SLOTS) return undefined;
    if (next.length === members.length && next.every((sample, index) => sample === members[index]))
      return pool;
    members = next;
  }
  return undefined;
}

function poolOf(members: readonly Sample[], spread: Sample): Pool {
  const variants = new Set<string>();
  const telltales = new Set<string>();
  for (const [name, inside] of slotsByVariant(members)) {
    if (inside < LEAST_SLOTS) continue;
    if (inside >= TELLTALE_SHARE * (spread.get(name) ?? 0)) telltales.add(name);
    // A variant that is common elsewhere, such as a list, belongs only if most of these slots show it.
    if (telltales.has(name) || inside * 2 > members.length) variants.add(name);
  }
  const topShares = new Map<string, number>();
  for (const sample of members) {
    const sum = total(sample);
    for (const [name, count] of sample) topShares.set(name, Math.max(count / sum, topShares.get(name) ?? 0));
  }
  return { variants, telltales: telltales.size > 0 ? telltales : variants, topShares };
}

function slotsByVariant(samples: readonly Sample[]): Sample {
  const slots = new Map<string, number>();
  for (const sample of samples) for (const name of sample.keys()) increase(slots, name, 1);
  return slots;
}

/** Pairs of variants that share enough slots to start a pool, the commonest first. */
function commonPairs(samples: readonly Sample[]): string[][] {
  const holding = new Map<string, Sample[]>();
  for (const sample of samples)
    for (const name of sample.keys()) remember(holding, name, () => []).push(sample);
  const pairs = [...holding.keys()].sort().flatMap((a) =>
    [...slotsByVariant(holding.get(a) ?? [])]
      .filter(([b, slots]) => a < b && slots >= LEAST_SLOTS)
      .sort(([b], [c]) => compareText(b, c))
      .map(([b, slots]) => ({ pair: [a, b], slots })),
  );
  return pairs.sort((one, other) => other.slots - one.slots).map(({ pair }) => pair);
}
