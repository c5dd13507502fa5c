import { addAll, total } from '../../profile/model.js';
import { fieldSlot, itemsField, type Slot } from '../../profile/slots.js';
import type { Field } from '../../schema/model.js';
import { remember } from '../../support/remember.js';
import { allow, asSeen, replace, type Decision, type Decisions, type Rule } from '../decision.js';

/** For each container that was filled: its own slot, and the slots of all who hold it. */
function byContainer(decisions: Decisions): { own: Slot; holders: Decision[] }[] {
  const found = new Map<Field, { own: Slot; holders: Decision[] }>();
  for (const decision of decisions.values()) {
    const field = itemsField(decision);
    const own = field && fieldSlot(field);
    if (!own) continue;
    remember(found, field, () => ({ own, holders: [] })).holders.push(decision);
  }
  return [...found.values()];
}

/** Takes a container's holders out of the decisions, and gives one slot with all their counts. */
function takeOut(decisions: Map<string, Decision>, own: Slot, holders: readonly Decision[]): Decision {
  const counts = new Map<string, number>();
  for (const holder of holders) {
    addAll(counts, holder.counts);
    decisions.delete(holder.id);
  }
  return asSeen(own, counts);
}

/** Each holder narrows a container's items. The container's own field stays wide, as the default. */
export const containers: Rule = (decisions) =>
  replace(
    decisions,
    byContainer(decisions).map(({ own }) => ({ ...(decisions.get(own.id) ?? asSeen(own)), wide: 'generic' })),
  );

/** In its place when it is switched off: one slot takes the items of every holder. */
export const sharedContainers: Rule = (decisions) => {
  const result = new Map(decisions);
  for (const { own, holders } of byContainer(decisions)) result.set(own.id, takeOut(result, own, holders));
  return result;
};

/** A container that allows the same items wherever it was filled needs no type parameter. */
export const uniformContainers: Rule = (decisions) => {
  const result = new Map(decisions);
  for (const { own, holders } of byContainer(decisions)) {
    const generic = decisions.get(own.id);
    const filled = holders.filter((holder) => holder !== generic || total(holder.counts) > 0);
    const [first] = filled;
    const isAlike = (other: Decision) =>
      (other === generic || !other.wide) &&
      other.allowed.size === first?.allowed.size &&
      [...other.allowed.keys()].every((name) => first.allowed.has(name));
    if (generic?.wide !== 'generic' || !first || !filled.every(isAlike)) continue;
    let merged: Decision = { ...takeOut(result, own, holders), family: first.family };
    for (const [name, reason] of [...first.allowed, ...generic.allowed])
      merged = allow(merged, [name], reason);
    result.set(own.id, merged);
  }
  return result;
};
