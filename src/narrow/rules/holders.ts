import type { ContextCounts, Holder } from '../../profile/contexts.js';
import { fieldSlot, itemsField } from '../../profile/slots.js';
import { slotOf, type ContextType, type Fields, type HolderType, type MessageType } from '../model.js';
import type { Context } from '../strict/context.js';
import { fieldsNarrower, gainOver, narrowFields } from '../strict/fields.js';
import type { StrictInput } from '../strict/input.js';
import { EXPECTED_IN_CASE, LEAST_GAIN, seenCases, tagOf } from './cases.js';

/**
 * What a holder lacks would have occurred this often, at its rate in the other holders. That is far beyond
 * chance, because people write the same few things in each place, and a holder looks stricter than it is.
 */
const EXPECTED_IN_HOLDER = 30;

/** A holder needs this many times the roots that a case does. */
const ROOTS_IN_HOLDER = 5;

/** The types of a message in those holders where it is another thing than elsewhere. */
export function holders(type: MessageType, whole: Context): HolderType[] {
  const { input } = whole;
  if (!input.isOn('holders')) return [];
  const isAlikeEverywhere = holdsItsFamily(type, input);
  return holdersOf(whole).flatMap((holder) => {
    const slot = holder.slot && input.model.slots.get(holder.slot.id);
    if (holder.slot && (!slot || slot.wide)) return [];
    const isNamed = isToldApart(whole, holder);
    const inFamily = holder.member && slot?.family?.variants.has(holder.member.name);
    return isNamed || !(inFamily || isAlikeEverywhere) ? withItsCases(type, whole, holder, isNamed) : [];
  });
}

/** The types in one holder: whatever the case of its message, and then under each case. */
function withItsCases(type: MessageType, whole: Context, holder: Holder, isNamed: boolean): HolderType[] {
  const { input, message } = whole;
  const leastRoots = isNamed ? 0 : input.minRoots * ROOTS_IN_HOLDER;
  const expected = isNamed ? 0 : EXPECTED_IN_HOLDER;
  const narrow = (wider: ContextType, here: Holder, around: ContextCounts): HolderType[] => {
    const counts = input.contexts.at(message, here);
    if (!counts || counts.roots < leastRoots) return [];
    const held = inHolder(wider, {
      ...whole,
      holder: here,
      counts,
      part: { rule: 'holders', around, expected },
    });
    return held ? [{ ...held, message, holder: here }] : [];
  };

  const all = input.contexts.at(message, holder);
  if (!all || all.roots < leastRoots) return [];
  const inAnyCase = narrow(type, holder, whole.counts);
  const inCases = holder.sumOf ? [] : input.contexts.inCases(message, holder);
  return [...inAnyCase, ...inCases.flatMap((each) => narrow(inAnyCase[0] ?? type, each, all))];
}

/** A container that holds the same everywhere has one slot for its items, and so is one holder. */
function holdersOf({ input: { contexts, model }, message }: Context): Holder[] {
  const holders: Holder[] = [];
  const sums = new Map<string, Holder>();
  for (const holder of contexts.holders(message)) {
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

function isToldApart({ input: { named }, message }: Context, { field }: Holder): boolean {
  const isHere = (each: (typeof named.holders)[number]) => each.message === message && each.holder === field;
  return (
    named.holders.some((each) => isHere(each) || (each.message === message && !each.holder)) ||
    named.closed.some(isHere) ||
    named.require.some(isHere)
  );
}

/** A query or an expression holds more of its own kind, and is the same wherever it stands. */
function holdsItsFamily({ message, fields }: MessageType, { model }: StrictInput): boolean {
  const isMember = (family: (typeof model.families)[number]) =>
    family.message.fields.some(({ name, type }) => type === message && family.variants.has(name));
  const holdsFamily = [...fields.values()].some(({ value }) => slotOf(value)?.family);
  return holdsFamily && model.families.some(isMember);
}

/** Undefined if the message is no narrower here. */
function inHolder(wider: ContextType, context: Context): ContextType | undefined {
  const here = narrowFields(wider, context);
  const { tag } = wider;
  if (!tag) return gainOver(wider, here) > 0 ? here : undefined;

  // A case starts from what it holds in any holder. One that was never seen here keeps just that.
  const isString = tag.field.type.kind === 'scalar';
  const byValue = new Map(tag.isSplit || isString ? tag.cases.map((each) => [each.value, each]) : []);
  const before = (value: string | undefined): Fields => byValue.get(value) ?? wider;
  const narrowHere = fieldsNarrower({ ...context, skip: tag.field });
  const start = (value: string | undefined) => (byValue.has(value) ? narrowHere(before(value)) : here);
  const expected = Math.max(context.part?.expected ?? 0, EXPECTED_IN_CASE);
  const seen = seenCases(tag.field, wider, context, start, expected);
  const next = tagOf(tag.field, here, context, seen, before);
  const gain = seen.reduce((sum, each) => sum + gainOver(start(each.value), each), 0);
  // A string that is open elsewhere and closed here gains all that its cases hold.
  const isSplit = tag.isSplit || (next.isSplit && (isString || gain >= LEAST_GAIN));
  return gainOver(wider, here) > 0 || (isSplit && gain > 0)
    ? { ...here, tag: { ...next, isSplit } }
    : undefined;
}
