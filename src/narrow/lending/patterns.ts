// What most cases of a tag do is lent to each of them. If 30 kinds of event each come with a payload of their own, so
// does a 31st that was seen once.
import type { ContextCounts } from '../../profile/contexts.js';
import { UNSET, type Counts } from '../../profile/profile.js';
import { isField, memberId } from '../../profile/slots.js';
import type { Field, Oneof } from '../../schema/schema.js';
import { presentIn, valuesId, valuesIn, variantsIn } from '../context.js';
import { THRESHOLDS, type Judge } from '../judge.js';
import {
  inFamily,
  isOpenedBySources,
  slotOf,
  withItems,
  type Fields,
  type FieldType,
  type SlotType,
} from '../types.js';

/** For each case, the ids of the fields and slots that one instance is enough to be sure of. */
export type Lent = ReadonlyMap<ContextCounts, ReadonlySet<string>>;

export function lentToCases(
  judge: Judge,
  tag: Field | Oneof,
  message: Fields,
  cases: readonly ContextCounts[],
): Lent {
  const lent = new Map(cases.map((counts) => [counts, new Set<string>()]));
  const fields = [...message.fields.keys()].filter((field) => field !== tag && field.oneof !== tag);
  const pairs = pairsOf(judge, cases, fields, presentIn, ({ oneof }) => oneof !== undefined);
  for (const [counts, own] of pairs) {
    for (const field of pairs.values()) if (!field.oneof) lent.get(counts)?.add(memberId(field));
    if (own.oneof) lent.get(counts)?.add(memberId(own.oneof));
  }
  const slots = [
    ...message.oneofs.filter(({ holder }) => holder !== tag),
    ...[...message.fields.values()].flatMap(({ value }) => slotOf(value) ?? []),
  ];
  for (const slot of slots.flatMap(narrowable)) {
    const kindsIn = (counts: ContextCounts) => variantsIn(counts, slot);
    const single = withOneKind(judge, cases, kindsIn, (name) => inFamily(slot, name));
    const paired = isField(tag) ? [] : pairingOff(judge, cases, kindsIn);
    for (const counts of [...single, ...paired]) lent.get(counts)?.add(slot.id);
  }
  return lent;
}

/** The same for the keys of a map. */
export function lentToKeys(judge: Judge, { field, value }: FieldType, keys: readonly ContextCounts[]): Lent {
  const lent = new Map(keys.map((counts) => [counts, new Set<string>()]));
  const lend = (id: string, kindsIn: (counts: ContextCounts) => Counts) =>
    withOneKind(judge, keys, kindsIn).forEach((counts) => lent.get(counts)?.add(id));
  for (const slot of narrowable(slotOf(value))) lend(slot.id, (counts) => variantsIn(counts, slot));
  lend(valuesId(field), (counts) => valuesIn(counts, field));
  return lent;
}

/** The cases in which one kind of value is enough to be sure that there is no other. */
export function withOwnKind(
  judge: Judge,
  cases: readonly ContextCounts[],
  kindsIn: (counts: ContextCounts) => Counts,
): ContextCounts[] {
  return [...withOneKind(judge, cases, kindsIn), ...pairingOff(judge, cases, kindsIn)];
}

function narrowable(slot: SlotType | undefined): SlotType[] {
  return slot && isOpenedBySources(slot.wide) ? [slot] : withItems(slot);
}

/** The cases that each have a kind of value to themselves, if the cases and the kinds pair off in this way. */
function pairingOff(
  judge: Judge,
  cases: readonly ContextCounts[],
  kindsIn: (counts: ContextCounts) => Counts,
): ContextCounts[] {
  const kinds = new Map(cases.map((counts) => [counts, kindsIn(counts)]));
  const single = cases.filter((counts) => kinds.get(counts)?.size === 1);
  const names = new Set(single.flatMap((counts) => [...(kinds.get(counts)?.keys() ?? [])]));
  // A case that goes with many kinds, such as "aborted", does not speak against the pairs.
  const timesIn = (counts: ContextCounts, name: string) =>
    kinds.get(counts)?.size === 1 && kinds.get(counts)?.has(name) ? counts.instances : 0;
  return [...pairsOf(judge, cases, [...names], timesIn).keys()];
}

/** The thing that each case alone has, and always has, if the cases and the things pair off in this way. */
function pairsOf<Thing>(
  { minRoots }: Judge,
  cases: readonly ContextCounts[],
  things: readonly Thing[],
  timesIn: (counts: ContextCounts, thing: Thing) => number,
  isPreferred: (thing: Thing) => boolean = () => false,
): Map<ContextCounts, Thing> {
  const own = new Map<ContextCounts, Thing[]>();
  for (const thing of things) {
    const [only, other] = cases.filter((counts) => timesIn(counts, thing) > 0);
    if (only && !other && timesIn(only, thing) === only.instances)
      own.set(only, [...(own.get(only) ?? []), thing]);
  }
  const pairs = new Map<ContextCounts, Thing>();
  for (const [counts, all] of own) {
    const preferred = all.filter(isPreferred);
    const [thing, other] = preferred.length > 0 ? preferred : all;
    if (thing !== undefined && other === undefined) pairs.set(counts, thing);
  }
  const instances = [...pairs.keys()].reduce((sum, counts) => sum + counts.instances, 0);
  const isPattern =
    pairs.size >= Math.max(THRESHOLDS.pairs, cases.length * THRESHOLDS.shareOfCases) &&
    instances >= minRoots * THRESHOLDS.shareOfRootsForPairs;
  return isPattern ? pairs : new Map<ContextCounts, Thing>();
}

/**
 * The cases that show one kind of value, if most do, and not all the same one. A case that recurs and shows no
 * second kind is evidence for all of them. A kind that `isShared`, and that some case mixes with others, is left out.
 */
function withOneKind(
  { minRoots }: Judge,
  cases: readonly ContextCounts[],
  kindsIn: (counts: ContextCounts) => Counts,
  isShared: (kind: string) => boolean = () => false,
): ContextCounts[] {
  const filled = cases
    .map((counts) => ({ counts, kinds: [...kindsIn(counts).keys()] }))
    .filter(({ kinds }) => kinds.some((kind) => kind !== UNSET));
  const single = filled.filter(({ kinds }) => kinds.length === 1);
  const repeats = single.reduce((sum, { counts }) => sum + counts.roots - 1, 0);
  const recurring = filled.filter(({ counts }) => counts.roots > 1);
  const recurringKinds = new Set(recurring.flatMap(({ kinds }) => (kinds.length === 1 ? kinds : [])));
  const isMost =
    recurring.filter(({ kinds }) => kinds.length === 1).length >= recurring.length * THRESHOLDS.shareOfCases;
  if (!isMost || repeats < minRoots || recurringKinds.size < 2) return [];
  const isMixed = filled.some(({ kinds }) => kinds.filter(isShared).length > 1);
  return single.filter(({ kinds }) => !(isMixed && kinds.some(isShared))).map(({ counts }) => counts);
}
