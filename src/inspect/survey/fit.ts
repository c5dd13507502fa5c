import type { Entry } from '../../corpus/corpus.js';
import { Counter } from '../../profile/counter.js';
import { isObject } from '../../runtime/leaves.js';
import type { Message, Schema } from '../../schema/schema.js';
import { isAny } from '../../schema/traits.js';
import { remember } from '../../support/remember.js';

// An envelope can look like a message with one known field. Its unknown ones must outweigh that.
const COST_OF_UNKNOWN = 2;

/** How well some messages fit a root type. */
export interface Fit {
  /** The fields that the type accounts for, at any depth, less a cost for each unknown name. */
  readonly score: number;
  /** Invalid messages and unknown names. */
  readonly faults: number;
}

export function fitOf(schema: Schema, type: Message, entries: readonly Entry[]): Fit {
  const counter = new Counter(schema, true, { contexts: false });
  let [invalid, unknown, known] = [0, 0, 0];
  for (const entry of entries) {
    if ('error' in entry || counter.count(type, entry.value) !== undefined) invalid++;
    else unknown += counter.unknowns.length;
  }
  for (const counts of counter.profile().fields.values()) known += counts.get('present') ?? 0;
  // A few valid pieces among many that are not are chance.
  const isMostlyValid = invalid * 2 <= entries.length;
  return { score: isMostlyValid ? known - COST_OF_UNKNOWN * unknown : 0, faults: invalid + unknown };
}

/** Makes the function that gives the few types worth trying on some messages, by the keys at their top. */
export function shortlister(types: readonly Message[]): (entries: readonly Entry[]) => Message[] {
  const byKey = new Map<string, Set<Message>>();
  for (const type of types) {
    // Binary input has only numbers, and its reader passes them on as `#7`.
    const keys = type.fields.flatMap(({ name, jsonName, number }) => [name, jsonName, `#${number}`]);
    for (const key of keys) remember(byKey, key, () => new Set<Message>()).add(type);
  }
  return (entries) => {
    const keys = new Set(
      entries.flatMap((entry) => ('value' in entry && isObject(entry.value) ? Object.keys(entry.value) : [])),
    );
    const known = new Map<Message, number>();
    for (const key of keys) {
      for (const type of byKey.get(key) ?? []) known.set(type, (known.get(type) ?? 0) + 1);
    }
    const most = Math.max(0, ...known.values());
    return types.filter((type) => (isAny(type) ? keys.has('@type') : (known.get(type) ?? 0) > most / 2));
  };
}
