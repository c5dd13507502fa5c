import { remember } from '../support/remember.js';

export type Counts = ReadonlyMap<string, number>;

/** Counts by name, for each of many places. */
export type CountTable = ReadonlyMap<string, Counts>;

/** What was counted in a corpus. Every key is a name that the schema declares, and no count is zero. */
export interface Profile {
  /** Whole messages, by root type. */
  readonly roots: Counts;
  /** Instances of each message, at any depth. */
  readonly messages: Counts;
  /** For each field, its `FIELD_COUNTS`. */
  readonly fields: CountTable;
  /** For each enum field, its values. */
  readonly enumValues: CountTable;
  /** For each slot, its variants: a member's name, a payload's full name, or `UNSET`. */
  readonly slots: CountTable;
}

export { UNSET } from '../runtime/variants.js';

/**
 * `present` and `null` count messages, and `protoKey` how many of those used the proto name as the key.
 * The rest count values by their spelling. `otherPrefix` is an `Any` with a type URL of its writer's own.
 */
export const FIELD_COUNTS = [
  'present',
  'null',
  'protoKey',
  'number',
  'string',
  'nonFinite',
  'otherPrefix',
] as const;

export type FieldCount = (typeof FIELD_COUNTS)[number];

export const FLAT_SECTIONS = ['roots', 'messages'] as const;
export const TABLE_SECTIONS = ['fields', 'enumValues', 'slots'] as const;

export function total(counts: Counts | undefined): number {
  let sum = 0;
  for (const count of counts?.values() ?? []) sum += count;
  return sum;
}

/** A profile that is still being added to. */
export class ProfileSum implements Profile {
  readonly roots = new Map<string, number>();
  readonly messages = new Map<string, number>();
  readonly fields = new Map<string, Map<string, number>>();
  readonly enumValues = new Map<string, Map<string, number>>();
  readonly slots = new Map<string, Map<string, number>>();

  add(section: (typeof FLAT_SECTIONS)[number], name: string, count: number): void {
    if (count !== 0) increase(this[section], name, count);
  }

  addAt(section: (typeof TABLE_SECTIONS)[number], id: string, name: string, count: number): void {
    if (count === 0) return;
    const counts = remember(this[section], id, () => new Map<string, number>());
    increase(counts, name, count);
  }

  addProfile(other: Profile): void {
    for (const section of FLAT_SECTIONS) {
      for (const [name, count] of other[section]) this.add(section, name, count);
    }
    for (const section of TABLE_SECTIONS) {
      for (const [id, counts] of other[section]) {
        for (const [name, count] of counts) this.addAt(section, id, name, count);
      }
    }
  }
}

export function increase<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Adds profiles up. The order makes no difference. */
export function mergeProfiles(profiles: Iterable<Profile>): Profile {
  const sum = new ProfileSum();
  for (const profile of profiles) sum.addProfile(profile);
  return sum;
}
