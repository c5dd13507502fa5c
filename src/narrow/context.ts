import { fact, OTHER, type ContextCounts, type Contexts } from '../profile/contexts.js';
import { total, UNSET, type Counts, type Profile } from '../profile/profile.js';
import { memberId, membersOf } from '../profile/slots.js';
import type { Spelling } from '../profile/spelling.js';
import { hasContexts } from '../profile/tags.js';
import { firstNames } from '../schema/enum-names.js';
import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { oncePer, remember } from '../support/remember.js';
import type { Claim, Evidence, Place, Testimony } from './claim.js';
import type { Judge } from './judge.js';
import type { StrictRule } from './options.js';
import type { SlotType } from './types.js';

/** What all rules and steps work from. */
export interface Learner {
  readonly schema: Schema;
  readonly profile: Profile;
  readonly contexts: Contexts;
  readonly spelling: (field: Field) => Spelling;
  readonly judge: Judge;
}

/** A message in one holder and one case, with what the corpus showed there. */
export interface Context extends Place {
  readonly learner: Learner;
  readonly message: Message;
  readonly counts: ContextCounts;
  /** Missing for the message as a whole. */
  readonly within?: {
    /** The rule that tells this context from the rest of a wider one, and the counts of that one. */
    readonly rule: StrictRule;
    readonly counts: ContextCounts;
    /** The other cases of the same tag. */
    readonly siblings?: readonly ContextCounts[];
    /** The ids of the fields and slots for which a pattern vouches. */
    readonly lent?: ReadonlySet<string> | undefined;
  };
}

/** Proposes claims about a field or a slot, the strongest first. The first that the judge accepts is applied. */
export type Rule<Type> = (type: Type, at: Context) => Claim[];

export function lentTo({ within }: Context, id: string): 'lent' | undefined {
  return within?.lent?.has(id) ? 'lent' : undefined;
}

/**
 * Has each source that knows a context tell what it showed there. `breaks` tells of any context whether something in
 * it goes against the claim.
 */
export function askingSources(
  { learner: { contexts }, counts, within }: Context,
  ask: (counts: ContextCounts) => Testimony | false,
  breaks?: (counts: ContextCounts) => boolean,
): Evidence['bySource'] {
  return () =>
    new Map(
      [...contexts.bySource(counts)].flatMap(([source, own]) => {
        const testimony = ask(own);
        const around = within && contexts.bySource(within.counts).get(source);
        return testimony ? [[source, { ...testimony, differsElsewhere: around && breaks?.(around) }]] : [];
      }),
    );
}

/** The testimony of a source that showed these values or variants, if it showed any. */
export function showing(seen: Counts, isLent: (name: string) => boolean = () => false): Testimony | false {
  return seen.size > 0 && { seen: [...seen.keys()].filter((name) => !isLent(name)) };
}

/** The oneofs of a message that may be its tag. */
export function oneofTags({ judge, spelling }: Learner, message: Message): readonly Oneof[] {
  const hasOneKeyEach = ({ fields }: Oneof) => fields.every((field) => spelling(field).keys.length === 1);
  return judge.settings.isOn('oneofs') && hasContexts(message) ? message.oneofs.filter(hasOneKeyEach) : [];
}

/** Names a field's values among what is lent, where its id alone names its presence. */
export function valuesId(field: Field): string {
  return `${memberId(field)}=`;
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

const valueFacts = oncePer((field: Field) => {
  const names = field.type.kind === 'enum' ? [...firstNames(field.type), OTHER] : [];
  return factReader(names, (name) => fact.value(field, name));
});

export function valuesIn(counts: ContextCounts, field: Field): Counts {
  return valueFacts(field)(counts);
}

/** How many root messages stand behind a count. The instances in one root are near copies, and count once. */
export function inRoots({ roots, instances }: ContextCounts, count: number, values = instances): number {
  return (count * roots) / Math.max(instances, values, 1);
}

/** The share of the values in the wider context that are of a kind which would be dropped here. */
export function unseenShare(around: Counts, isDropped: (name: string) => boolean): number {
  let dropped = 0;
  around.forEach((count, name) => (dropped += isDropped(name) ? count : 0));
  return dropped / Math.max(1, total(around));
}
