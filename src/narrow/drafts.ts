// A slot before it is judged: what the corpus showed there, and what families and the settings add to that.
import { addAll, total, UNSET, type Counts, type Profile } from '../profile/profile.js';
import { fieldSlot, findSlot, itemsField, type Slot } from '../profile/slots.js';
import type { Field, Schema } from '../schema/schema.js';
import { remember } from '../support/remember.js';
import { sortedByKey } from '../support/words.js';
import type { Verdict } from './claim.js';
import type { Family, Origin, SlotType } from './types.js';

export interface Draft extends Slot {
  readonly counts: Counts;
  readonly allowed: ReadonlyMap<string, Origin>;
  readonly flaw?: 'unfilled' | 'generic';
  readonly family?: Family;
  readonly hasAddedFamily?: boolean;
  /** For a container's one slot, the ids of the slots whose counts it has. */
  readonly sumOf?: readonly string[];
}

/** By slot id. A slot that is missing was never filled. */
export type Drafts = Map<string, Draft>;

export type Judged = Draft & Pick<SlotType, 'verdict' | 'opened'>;

/** A slot that allows exactly what was seen in it. */
export function asSeen(slot: Slot, counts: Counts = new Map()): Draft {
  const allowed = new Map([...counts.keys()].map((name) => [name, 'seen' as const]));
  // A oneof is unset by default, so that alone says nothing of what it can hold.
  const isFilled = total(counts) > (slot.kind === 'oneof' ? (counts.get(UNSET) ?? 0) : 0);
  return { ...slot, counts, allowed, family: undefined, flaw: isFilled ? undefined : 'unfilled' };
}

/** Allows more variants. One that is allowed already keeps its origin. */
export function allow<Some extends Draft>(draft: Some, variants: Iterable<string>, origin: Origin): Some {
  const allowed = new Map(draft.allowed);
  for (const name of variants) if (!allowed.has(name)) allowed.set(name, origin);
  return { ...draft, allowed };
}

/** Each slot as it was seen. Each holder of a container narrows its items, or else one slot takes those of all. */
export function draftsOf(schema: Schema, profile: Profile, byHolder: boolean): Drafts {
  // Sorted, so that nothing later can depend on the order of the corpus.
  const drafts: Drafts = new Map(
    sortedByKey(profile.slots).map(([id, counts]) => [
      id,
      asSeen(findSlot(schema, id), new Map(sortedByKey(counts))),
    ]),
  );
  for (const { own, holders } of byContainer(drafts)) {
    drafts.set(
      own.id,
      byHolder ? { ...(drafts.get(own.id) ?? asSeen(own)), flaw: 'generic' } : pooled(drafts, own, holders),
    );
  }
  return drafts;
}

/** A container that allows the same items wherever it was filled needs no type parameter, and gets one slot. */
export function poolAlikeContainers(slots: Map<string, Judged>): void {
  for (const { own, holders } of byContainer(slots)) {
    const generic = slots.get(own.id);
    const filled = holders.filter((holder) => holder !== generic || total(holder.counts) > 0);
    const [first] = filled;
    const isAlike = (other: Judged) =>
      (other === generic || other.verdict.accepted) &&
      other.allowed.size === first?.allowed.size &&
      [...other.allowed.keys()].every((name) => first.allowed.has(name));
    if (generic?.verdict.why.is !== 'generic' || !first || !filled.every(isAlike)) continue;
    const verdict: Verdict = { ...first.verdict, accepted: true, why: { is: 'lent' } };
    let one: Judged = { ...pooled(slots, own, holders), family: first.family, verdict };
    for (const [name, origin] of [...first.allowed, ...generic.allowed]) one = allow(one, [name], origin);
    slots.set(own.id, one);
  }
}

/** For each container that was filled: its own slot, and the slots of all who hold it. */
function byContainer<Some extends Draft>(
  drafts: ReadonlyMap<string, Some>,
): { own: Slot; holders: Some[] }[] {
  const found = new Map<Field, { own: Slot; holders: Some[] }>();
  for (const draft of drafts.values()) {
    const field = itemsField(draft);
    const own = field && fieldSlot(field);
    if (own) remember(found, field, () => ({ own, holders: [] })).holders.push(draft);
  }
  return [...found.values()];
}

/** Takes a container's holders out, and gives one slot with all their counts. */
function pooled(drafts: Map<string, unknown>, own: Slot, holders: readonly Draft[]): Draft {
  const counts = new Map<string, number>();
  for (const holder of holders) {
    addAll(counts, holder.counts);
    drafts.delete(holder.id);
  }
  return { ...asSeen(own, counts), sumOf: holders.map(({ id }) => id) };
}
