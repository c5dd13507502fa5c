import type { Entry } from '../../corpus/corpus.js';
import { Counter } from '../../profile/counter.js';
import { runtimeMark } from '../../profile/runtime-objects.js';
import { fieldsByKey } from '../../profile/slots.js';
import { isObject } from '../../runtime/leaves.js';
import { payloadName } from '../../runtime/variants.js';
import type { Field, Message, Schema } from '../../schema/schema.js';
import { isAny, leafOf } from '../../schema/traits.js';
import { oncePer, remember } from '../../support/remember.js';
import { pascalCase } from '../../support/words.js';

// An envelope can look like a message with one known field. Its unknown ones must outweigh that.
const COST_OF_UNKNOWN = 2;

/** How well some messages fit a root type. */
export interface Fit {
  /** The sum of `scoreOf` over those that fit at all. */
  readonly score: number;
  /** Invalid messages and unknown names. */
  readonly faults: number;
  /** Whether most of them are valid as they are. */
  readonly isWhole: boolean;
}

const counterOf = oncePer((schema: Schema) => new Counter(schema, true, { contexts: false }));
const keysOf = oncePer(fieldsByKey);

export function fitOf(schema: Schema, type: Message, entries: readonly Entry[]): Fit {
  let [score, faults, whole, unread, all] = [0, 0, 0, 0, 0];
  for (const entry of entries) {
    if ('isLeftOut' in entry) continue;
    const own = 'error' in entry ? 1 : faultsIn(schema, type, entry.value);
    [faults, whole, all] = [faults + own, whole + Number(own === 0), all + 1];
    if ('error' in entry) unread++;
    else score += Math.max(0, scoreOf(schema, type, entry.value));
  }
  // A few pieces that can be read among many that cannot are chance.
  return { score: unread * 2 > all ? 0 : score, faults, isWhole: whole * 2 > all };
}

function faultsIn(schema: Schema, type: Message, value: unknown): number {
  const counter = counterOf(schema);
  return counter.count(type, value) === undefined ? counter.unknowns.length : 1;
}

/**
 * The keys that a type accounts for, at any depth, less a cost for each that it lacks. It does not look at values, so
 * that one bad value cannot make a part of a message fit better than the whole.
 */
export function scoreOf(schema: Schema, root: Message, message: unknown): number {
  let score = 0;
  const pending: [Field['type'] | undefined, unknown][] = [[root, message]];
  for (const [declared, value] of pending) {
    if (!declared || !isObject(value)) continue;
    const type = isAny(declared) ? schema.messages.get(payloadName(String(value['@type']))) : declared;
    if (type?.kind !== 'message' || leafOf(type)) continue;
    for (const [key, held] of Object.entries(value)) {
      const field = keysOf(type).get(key);
      score += field || key === '@type' || runtimeMark(type, key, held) ? 1 : -COST_OF_UNKNOWN;
      const items =
        field?.cardinality !== 'single' && typeof held === 'object' ? Object.values(held ?? {}) : [held];
      if (field?.type.kind === 'message') for (const item of items) pending.push([field.type, item]);
    }
  }
  return score;
}

/** The share of the keys at the top of some documents that a type has. An envelope shares a key or two by chance. */
export function knownAtTop(type: Message, documents: readonly Entry[]): number {
  const keys = documents.flatMap(topKeys);
  return keys.filter((key) => keysOf(type).has(key) || key === '@type').length / Math.max(1, keys.length);
}

function topKeys(entry: Entry): string[] {
  return 'value' in entry && isObject(entry.value) ? Object.keys(entry.value) : [];
}

/** Makes the function that gives the few types worth trying on some messages, by the keys at their top. */
export function shortlister(types: readonly Message[]): (entries: readonly Entry[]) => Message[] {
  const byKey = new Map<string, Set<Message>>();
  for (const type of types) {
    // Binary input has only numbers, and its reader passes them on as `#7`.
    const keys = type.fields.flatMap(({ name, jsonName, number }) => [name, jsonName, `#${number}`]);
    for (const key of [...keys, ...type.oneofs.flatMap(({ name }) => [name, pascalCase(name)])])
      remember(byKey, key, () => new Set<Message>()).add(type);
  }
  return (entries) => {
    const keys = new Set(entries.flatMap(topKeys));
    const known = new Map<Message, number>();
    for (const key of keys) {
      for (const type of byKey.get(key) ?? []) known.set(type, (known.get(type) ?? 0) + 1);
    }
    const most = Math.max(0, ...known.values());
    return types.filter((type) => (isAny(type) ? keys.has('@type') : (known.get(type) ?? 0) > most / 2));
  };
}
