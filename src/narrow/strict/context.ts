import { fact, OTHER, type ContextCounts } from '../../profile/contexts.js';
import { increase, total, UNSET, type Counts } from '../../profile/model.js';
import { memberId, membersOf } from '../../profile/slots.js';
import { firstNameByNumber } from '../../schema/enum-names.js';
import type { Field, Message } from '../../schema/model.js';
import { oncePer, remember } from '../../support/remember.js';
import type { SlotType } from '../model.js';
import type { StrictRule } from '../options.js';
import type { StrictInput } from './input.js';
import { isAt, overlaps, type Where } from './names.js';

/** A message in one holder and one case, with what the corpus showed there. */
export interface Context extends Where {
  readonly input: StrictInput;
  readonly message: Message;
  readonly counts: ContextCounts;
  /** Missing for the message as a whole. */
  readonly part?: Part;
  /** A field to leave as it is: the tag, while its cases are narrowed. */
  readonly skip?: Field;
}

/** How a context that is a part of a wider one is held against the rest of it. */
export interface Part {
  readonly rule: StrictRule;
  /** The wider context, this one included. */
  readonly around: ContextCounts;
  /** The other cases of the same tag. */
  readonly siblings?: readonly ContextCounts[];
  /** How often something would have occurred here, at its rate in the wider context, before its absence is a fact. */
  readonly expected: number;
  /** The ids of the fields and slots that the tag decides, so that one instance is enough. */
  readonly decided?: ReadonlySet<string>;
}

export function wholeMessage(input: StrictInput, message: Message): Context {
  const counts = input.contexts.isKnown ? input.contexts.at(message) : undefined;
  return { input, message, counts: counts ?? countsOfFields(input, message) };
}

/** For a container, or a profile of format 1. Neither has counts of roots, so the instances stand in for them. */
function countsOfFields({ model: { profile } }: StrictInput, message: Message): ContextCounts {
  const instances = profile.messages.get(message.fullName) ?? 0;
  const facts = new Map<string, number>();
  for (const field of instances > 0 ? message.fields : []) {
    const counts = profile.fields.get(memberId(field));
    facts.set(fact.present(field), counts?.get('present') ?? 0);
    if (field.type.kind !== 'enum') continue;
    const values = profile.enumValues.get(memberId(field));
    const firstName = firstNameByNumber(field.type);
    for (const { name, number } of values ? field.type.values : []) {
      const count = values?.get(name);
      if (count) increase(facts, fact.value(field, firstName.get(number) ?? name), count);
    }
    facts.set(
      fact.value(field, OTHER),
      (counts?.get('number') ?? 0) + (counts?.get('string') ?? 0) - total(values),
    );
  }
  return { instances, roots: Math.min(instances, total(profile.roots)), facts };
}

export function presentIn({ facts }: ContextCounts, field: Field): number {
  return facts.get(fact.present(field)) ?? 0;
}

const NONE: Counts = new Map();

/** Gives, for any context, the counts of those names that occur there. `key` gives a name's fact. */
export function factReader(
  names: Iterable<string>,
  key: (name: string) => string,
): (counts: ContextCounts) => Counts {
  const keys = Array.from(names, (name) => ({ name, key: key(name) }));
  return ({ facts }) => {
    let counts: Map<string, number> | undefined;
    for (const each of keys) {
      const count = facts.get(each.key);
      if (count) (counts ??= new Map()).set(each.name, count);
    }
    return counts ?? NONE;
  };
}

/** Makes a function of a slot in a context work out its result once. A slot's narrowed copies share its counts. */
export function oncePerSlot<Result>(
  reader: (slot: SlotType) => (counts: ContextCounts) => Result,
): (counts: ContextCounts, slot: SlotType) => Result {
  const readers = new WeakMap<Counts, (counts: ContextCounts) => Result>();
  return (counts, slot) => remember(readers, slot.counts, () => oncePer(reader(slot)))(counts);
}

const countedVariantsIn = oncePerSlot((slot) =>
  factReader(slot.counts.keys(), (name) => fact.variant(slot, name)),
);

export function variantsIn(counts: ContextCounts, slot: SlotType): Counts {
  if (slot.kind !== 'oneof') return countedVariantsIn(counts, slot);
  const members = new Map(membersOf(slot).map((member) => [member.name, presentIn(counts, member)]));
  members.set(UNSET, counts.instances - total(members));
  return new Map([...members].filter(([, count]) => count > 0));
}

/** How many root messages stand behind a count. The instances in one root are near copies, and count once. */
export function inRoots({ roots, instances }: ContextCounts, count: number, values = instances): number {
  return (count * roots) / Math.max(instances, values, 1);
}

/** Whether this many roots would have shown something that has this rate in the wider context. */
export function isBeyondChance(
  { input, part }: Context,
  roots: number,
  rateIn: (part: Part) => number,
): boolean {
  // Most contexts are small, and the rate is costly.
  if (roots < input.minRoots) return false;
  if (!part) return true;
  const rate = rateIn(part);
  return rate > 0 && roots * rate >= part.expected;
}

/** The share of the values in the wider context that are of a kind which would be dropped here. */
export function unseenShare(around: Counts, isDropped: (name: string) => boolean): number {
  let dropped = 0;
  around.forEach((count, name) => (dropped += isDropped(name) ? count : 0));
  return dropped / Math.max(1, total(around));
}

/** Whether a setting that makes a claim names this field or slot in just this context. */
export function isNamed(context: Context, setting: 'closed' | 'require', id: string): boolean {
  return context.input.named[setting].some((named) => named.id === id && isAt(named, context));
}

/** Whether a setting keeps the rules off this field or slot. A wider context may not claim what a part may not. */
export function isExempt(context: Context, setting: 'wide' | 'optional', id: string): boolean {
  return context.input.named[setting].some((named) => named.id === id && overlaps(named, context));
}
