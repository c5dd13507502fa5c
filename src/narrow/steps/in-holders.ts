import type { ContextCounts, Holder } from '../../profile/contexts.js';
import { fieldSlot, itemsField } from '../../profile/slots.js';
import type { Context } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import { slotOf, type ContextType, type Family, type Fields, type HolderType, type Model } from '../types.js';
import { Narrowing } from './apply.js';
import { seenCases, tagOf } from './choose-tag.js';

/** The types of a message in those holders where it is another thing than elsewhere. */
export function inHolders(type: ContextType, whole: Context, model: Model): HolderType[] {
  const { settings } = whole.learner.judge;
  if (!settings.isOn('holders')) return [];
  const isAlikeEverywhere = holdsItsFamily(type, model);
  return holdersOf(whole, model).flatMap((holder) => {
    const slot = holder.slot && model.slots.get(holder.slot.id);
    if (holder.slot && (!slot || slot.wide)) return [];
    if (settings.tellsApart(type.message, holder)) return withItsCases(type, whole, holder, 0);
    const inFamily = holder.member && slot?.family?.variants.has(holder.member.name);
    const leastRoots = whole.learner.judge.minRoots * THRESHOLDS.rootsInHolder;
    return inFamily || isAlikeEverywhere ? [] : withItsCases(type, whole, holder, leastRoots);
  });
}

/** The types in one holder: whatever the case of its message, and then under each case. */
function withItsCases(type: ContextType, whole: Context, holder: Holder, leastRoots: number): HolderType[] {
  const { learner, message } = whole;
  const narrow = (wider: ContextType, here: Holder, around: ContextCounts): HolderType[] => {
    const counts = learner.contexts.at(message, here);
    if (!counts || counts.roots < leastRoots) return [];
    const held = inHolder(wider, {
      ...whole,
      holder: here,
      counts,
      within: { rule: 'holders', counts: around },
    });
    return held ? [{ ...held, message, holder: here, counts }] : [];
  };
  const all = learner.contexts.at(message, holder);
  if (!all || all.roots < leastRoots) return [];
  const inAnyCase = narrow(type, holder, whole.counts);
  const inCases = holder.sumOf ? [] : learner.contexts.inCases(message, holder);
  return [...inAnyCase, ...inCases.flatMap((each) => narrow(inAnyCase[0] ?? type, each, all))];
}

/** A container that holds the same everywhere has one slot for its items, and so is one holder. */
function holdersOf({ learner, message }: Context, model: Model): Holder[] {
  const holders: Holder[] = [];
  const sums = new Map<string, Holder>();
  for (const holder of learner.contexts.holders(message)) {
    const field = holder.slot && itemsField(holder.slot);
    const slot = field && fieldSlot(field);
    if (!field || !slot || model.messages.get(field.parent)?.kind === 'container') holders.push(holder);
    else {
      const id = `${slot.id}/${holder.member?.name}`;
      sums.set(id, { ...holder, id, field, slot, sumOf: [...(sums.get(id)?.sumOf ?? []), holder.id] });
    }
  }
  return [...holders, ...sums.values()];
}

/** A query or an expression holds more of its own kind, and is the same wherever it stands. */
function holdsItsFamily({ message, fields }: ContextType, { families }: Model): boolean {
  const isMember = (family: Family) =>
    family.message.fields.some(({ name, type }) => type === message && family.variants.has(name));
  return [...fields.values()].some(({ value }) => slotOf(value)?.family) && families.some(isMember);
}

/** Undefined if the message is no narrower here. */
function inHolder(wider: ContextType, at: Context): (Fields & Pick<ContextType, 'tag'>) | undefined {
  const narrowing = new Narrowing(at);
  const here = narrowing.fields(wider);
  const { tag } = wider;
  if (!tag) return narrowing.gains.length > 0 ? here : undefined;

  // A case starts from what it holds in any holder. One that was never seen here keeps just that.
  const isString = tag.field.type.kind === 'scalar';
  const anywhere = new Map(tag.isSplit || isString ? tag.cases.map((each) => [each.value, each]) : []);
  const inAnyCase = new Narrowing(at, tag.field);
  const seen = seenCases(tag.field, wider, at, (value) => {
    const before = anywhere.get(value);
    return before ? inAnyCase.fields(before) : here;
  });
  const next = tagOf(tag.field, here, at, seen.cases, wider, anywhere);
  // A string that is open elsewhere and closed here gains all that its cases hold.
  const isSplit = tag.isSplit || (next.isSplit && (isString || seen.gains.length >= THRESHOLDS.gainOfUnion));
  return narrowing.gains.length > 0 || (isSplit && seen.gains.length > 0)
    ? { ...here, tag: { ...next, isSplit } }
    : undefined;
}
