import type { ContextCounts } from '../../profile/contexts.js';
import { UNSET, type Counts } from '../../profile/model.js';
import { memberId } from '../../profile/slots.js';
import type { Field } from '../../schema/model.js';
import { slotOf, type Fields, type SlotType } from '../model.js';
import { presentIn, variantsIn } from './context.js';
import type { StrictInput } from './input.js';

/** The share of a tag's cases that must follow a pattern for the pattern to vouch for each of them. */
const MOST_CASES = 2 / 3;
const LEAST_PAIRS = 3;

/**
 * What a tag decides, by case: the ids of fields and slots that one instance is enough to be sure of.
 * If 30 kinds of event each come with a payload of their own, so does a 31st that was seen once.
 */
export function decidedBy(
  input: StrictInput,
  tag: Field,
  message: Fields,
  cases: readonly ContextCounts[],
): Map<ContextCounts, Set<string>> {
  const decided = new Map(cases.map((counts) => [counts, new Set<string>()]));
  const pairs = pairsOf(
    input,
    [...message.fields.keys()].filter((field) => field !== tag),
    cases,
  );
  for (const [counts, own] of pairs) {
    for (const field of pairs.values()) if (!field.oneof) decided.get(counts)?.add(memberId(field));
    if (own.oneof) decided.get(counts)?.add(memberId(own.oneof));
  }
  const slots = [
    ...message.oneofs,
    ...[...message.fields.values()].flatMap(({ value }) => slotOf(value) ?? []),
  ];
  for (const slot of slots.flatMap(withItems)) {
    const isShared = (name: string) => slot.family?.variants.has(name) === true;
    for (const counts of withOneKind(input, cases, (each) => variantsIn(each, slot), isShared))
      decided.get(counts)?.add(slot.id);
  }
  return decided;
}

export function withItems(slot: SlotType): SlotType[] {
  return slot.wide ? [] : [slot, ...slot.variants.flatMap(({ items }) => (items ? withItems(items) : []))];
}

/** The field that each case alone has, and always has, if the cases and the fields pair off in this way. */
function pairsOf(
  { minRoots }: StrictInput,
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
    pairs.size >= Math.max(LEAST_PAIRS, cases.length * MOST_CASES) && instances >= minRoots / 2;
  return isPattern ? pairs : new Map<ContextCounts, Field>();
}

/**
 * The cases that show one kind of value, if most do, and not all the same one. A case that recurs and shows no
 * second kind is evidence for all of them. A kind that `isShared`, and that some case mixes with others, is left out.
 */
export function withOneKind(
  { minRoots }: StrictInput,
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
  const isMost = recurring.filter(({ kinds }) => kinds.length === 1).length >= recurring.length * MOST_CASES;
  if (!isMost || repeats < minRoots || recurringKinds.size < 2) return [];
  const isMixed = filled.some(({ kinds }) => kinds.filter(isShared).length > 1);
  return single.filter(({ kinds }) => !(isMixed && kinds.some(isShared))).map(({ counts }) => counts);
}
