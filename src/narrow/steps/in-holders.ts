import type { ContextCounts, Holder } from '../../profile/contexts.js';
import { fieldSlot, isField, itemsField } from '../../profile/slots.js';
import { isStringTag } from '../../profile/tags.js';
import { oncePer } from '../../support/remember.js';
import { oneofTags, type Context } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import { withOwnKind } from '../lending/patterns.js';
import { EXTENSIONS_ID, extensionsIn } from '../rules/extensions.js';
import { slotOf, type ContextType, type Family, type Fields, type HolderType, type Model } from '../types.js';
import { Narrowing } from './apply.js';
import { seenCases, tagOf } from './choose-tag.js';

/** The types of a message in those holders where it is another thing than elsewhere. */
export function inHolders(type: ContextType, whole: Context, model: Model): HolderType[] {
  const { settings, minRoots } = whole.learner.judge;
  const hasExtensions = settings.isOn('extensions') && type.message.fields.some((each) => each.isExtension);
  if (!settings.isOn('holders') && !hasExtensions) return [];
  const isAlikeEverywhere = holdsItsFamily(type, model);
  return holdersOf(whole, model).flatMap((holder) => {
    const slot = holder.slot && model.slots.get(holder.slot.id);
    if (holder.slot && (!slot || slot.wide)) return [];
    const inFamily = holder.member && slot?.family?.variants.has(holder.member.name);
    const usual = inFamily || isAlikeEverywhere ? Infinity : minRoots * THRESHOLDS.rootsInHolder;
    const leastRoots = settings.tellsApart(type.message, holder) ? 0 : usual;
    return withItsCases(type, whole, holder, ({ roots }) => {
      if (settings.isOn('holders') && roots >= leastRoots) return 'holders';
      return hasExtensions ? 'extensions' : undefined;
    });
  });
}

/** The types in one holder: whatever the case of its message, and then under each case. */
function withItsCases(
  type: ContextType,
  whole: Context,
  holder: Holder,
  ruleFor: (counts: ContextCounts) => 'holders' | 'extensions' | undefined,
): HolderType[] {
  const { learner, message } = whole;
  const { contexts } = learner;
  const narrow = (wider: ContextType, here: Holder, around: ContextCounts, isLent = false): HolderType[] => {
    const counts = contexts.at(message, here);
    const rule = counts && ruleFor(counts);
    if (!counts || !rule) return [];
    const within = { rule, counts: around, lent: isLent ? new Set([EXTENSIONS_ID]) : undefined };
    const held = inHolder(wider, { ...whole, holder: here, counts, within });
    return held ? [{ ...held, message, holder: here, counts }] : [];
  };
  const all = contexts.at(message, holder);
  if (!all || !ruleFor(all)) return [];
  const inAnyCase = narrow(type, holder, whole.counts);
  const inCases = holder.sumOf
    ? []
    : contexts.inCases(message, holder, oneofTags(learner, holder.field.parent));
  const lent = withOwnExtension(whole, inCases);
  return [
    ...inAnyCase,
    ...inCases.flatMap((each) => narrow(inAnyCase[0] ?? type, each, all, lent.has(each))),
  ];
}

/** The cases of a holder that follow the pattern of one extension to a case. */
function withOwnExtension({ learner, message }: Context, inCases: readonly Holder[]): Set<Holder> {
  if (!learner.judge.settings.isOn('extensions')) return new Set();
  const countsOf = oncePer((holder: Holder) => learner.contexts.at(message, holder) as ContextCounts);
  const lent = new Set(
    [...new Set(inCases.map((each) => each.case?.tag))].flatMap((tag) => {
      const cases = inCases.filter((each) => each.case?.tag === tag).map(countsOf);
      return withOwnKind(learner.judge, cases, (counts) => extensionsIn(counts, message));
    }),
  );
  return new Set(inCases.filter((each) => lent.has(countsOf(each))));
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
  const isString = isStringTag(tag.field);
  const anywhere = new Map(tag.isSplit || isString ? tag.cases.map((each) => [each.value, each]) : []);
  const inAnyCase = new Narrowing(at, tag.field);
  const seen = seenCases(tag.field, wider, at, (value) => {
    const before = anywhere.get(value);
    return before ? inAnyCase.fields(before) : here;
  });
  // A oneof is seldom counted by holder. What holds here in any case then holds in each.
  if (!isField(tag.field))
    for (const [value, each] of anywhere) anywhere.set(value, { value, ...inAnyCase.fields(each) });
  const next = tagOf(tag.field, here, at, seen.cases, wider, anywhere);
  // A string that is open elsewhere and closed here gains all that its cases hold.
  const isSplit = tag.isSplit || (next.isSplit && (isString || seen.gains.length >= THRESHOLDS.gainOfUnion));
  return narrowing.gains.length > 0 || (isSplit && seen.gains.length > 0)
    ? { ...here, tag: { ...next, isSplit } }
    : undefined;
}
