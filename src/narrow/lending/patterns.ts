// What most cases of a tag do is lent to each of them. If 30 kinds of event each come with a payload of their own, so
// does a 31st that was seen once.
import type { ContextCounts } from '../../profile/contexts.js';
import { UNSET, type Counts } from '../../profile/profile.js';
import { memberId } from '../../profile/slots.js';
import type { Field } from '../../schema/schema.js';
import { presentIn, valuesId, valuesIn, variantsIn } from '../context.js';
import { THRESHOLDS, type Judge } from '../judge.js';
import { inFamily, slotOf, withItems, type Fields, type FieldType } from '../types.js';

/** For each case, the ids of the fields and slots that one instance is enough to be sure of. */
export type Lent = ReadonlyMap<ContextCounts, ReadonlySet<string>>;

export function lentToCases(
  judge: Judge,
  tag: Field,
  message: Fields,
  cases: readonly ContextCounts[],
): Lent {
  const lent = new Map(cases.map((counts) => [counts, new Set<string>()]));
  const pairs = pairsOf(
    judge,
    [...message.fields.keys()].filter((field) => field !== tag),
    cases,
  );
  for (const [counts, own] of pairs) {
    for (const field of pairs.values()) if (!field.oneof) lent.get(counts)?.add(memberId(field));
    if (own.oneof) lent.get(counts)?.add(memberId(own.oneof));
  }
  const slots = [
    ...message.oneofs,
    ...[...message.fields.values()].flatMap(({ value }) => slotOf(value) ?? []),
  ];
  for (const slot of slots.flatMap(withItems)) {
    const isShared = (name: string) => inFamily(slot, name);
    for (const counts of withOneKind(judge, cases, (each) => variantsIn(each, slot), isShared))
      lent.get(counts)?.add(slot.id);
  }
  return lent;
}

/** The same for the keys of a map. */
export function lentToKeys(judge: Judge, { field, value }: FieldType, keys: readonly ContextCounts[]): Lent {
  const lent = new Map(keys.map((counts) => [counts, new Set<string>()]));
  const lend = (id: string, kindsIn: (counts: ContextCounts) => Counts) =>
    withOneKind(judge, keys, kindsIn).forEach((counts) => lent.get(counts)?.add(id));
  for (const slot of withItems(slotOf(value))) lend(slot.id, (counts) => variantsIn(counts, slot));
  lend(valuesId(field), (counts) => valuesIn(counts, field));
  return lent;
}

/** The field that each case alone has, and always has, if the cases and the fields pair off in this way. */
function pairsOf(
  { minRoots }: Judge,
  fields: readonly Field[],
  cases: readonly ContextCounts[],
): Map<ContextCounts, Field> {
  const own = new Map<ContextCounts, Field[]>();
  for (const field of fields) {
    const [only, other] = cases.filter((counts) => presentIn(counts, field) > 0);
    if (only && !other && presentIn(only, field) === only.instances)
      own.set(only, [...(own.get(only) ?? []), field]);
  }
  const pairs = new Map<ContextCounts, Field>();
  for (const [counts, all] of own) {
    const members = all.filter(({ oneof }) => oneof);
    const [field, other] = members.length > 0 ? members : all;
    if (field && !other) pairs.set(counts, field);
  }
  const instances = [...pairs.keys()].reduce((sum, counts) => sum + counts.instances, 0);
  const isPattern =
    pairs.size >= Math.max(THRESHOLDS.pairs, cases.length * THRESHOLDS.shareOfCases) &&
    instances >= minRoots * THRESHOLDS.shareOfRootsForPairs;
  return isPattern ? pairs : new Map<ContextCounts, Field>();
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
