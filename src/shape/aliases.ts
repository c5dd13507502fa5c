import type { Family, Model, SlotType, Variant } from '../narrow/types.js';
import { isField } from '../profile/slots.js';
import { isWrapper } from '../schema/traits.js';
import { UsageError } from '../support/errors.js';
import { pascalCase, quote } from '../support/words.js';
import type { Names } from './type-names.js';

const HELPERS = ['Unset', 'OneOf', 'AtMostOneOf', 'JsonValue'] as const;
const STRICT_HELPERS = ['Case', 'Tags', 'Exclusive', 'cases'] as const;

export type Helper = (typeof HELPERS | typeof STRICT_HELPERS)[number];

const MOST_INLINE_ARMS = 3;

/** The types that we name and the schema does not. */
export interface Aliases {
  readonly helpers: ReadonlyMap<Helper, string>;
  readonly families: ReadonlyMap<Family, string>;
  /** Slots that are too long to read inline. */
  readonly slots: ReadonlyMap<SlotType, string>;
}

export function nameAliases(model: Model, names: Names): Aliases {
  const families = new Map<Family, string>();
  for (const family of model.families.filter(({ isNamedByConfig }) => isNamedByConfig)) {
    if (!names.isFree(family.name)) {
      throw new UsageError(
        `In the setting "families": the name ${quote(family.name)} is taken. Choose another.`,
      );
    }
    families.set(family, names.derive(family.name));
  }
  const helpers = new Map<Helper, string>(HELPERS.map((helper) => [helper, names.derive(helper)]));
  for (const family of model.families)
    if (!families.has(family)) families.set(family, names.derive(family.name));

  const slots = new Map<SlotType, string>();
  for (const slot of model.slots.values()) {
    if (!isLong(model, slot)) continue;
    const { holder, via } = slot;
    const steps = [holder, ...via].map(({ name }) => pascalCase(name));
    slots.set(slot, names.derive([names.of(holder.parent), ...steps].join('')));
  }
  // Last, so that `--strict` renames nothing.
  for (const helper of model.strict ? STRICT_HELPERS : []) helpers.set(helper, names.derive(helper));
  return { helpers, families, slots };
}

/** Whether a family's union has this variant, as it stands in some slot. */
export function isShared(
  model: Model,
  family: Family | undefined,
  variant: Pick<Variant, 'name' | 'member' | 'items'>,
): boolean {
  if (!family?.variants.has(variant.name)) return false;
  if (!isContainer(model, variant)) return true;
  const own = containersOf(model, family).find(({ name }) => name === variant.name);
  return !model.strict && own !== undefined && covers(own.items, variant.items);
}

/** The variants of a family's own union. */
export function sharedVariants(model: Model, family: Family): Variant[] {
  const members = [...model.slots.values()].filter((each) => each.family === family);
  const containers = containersOf(model, family);
  const { variants = [] } = members.find(({ id }) => id === family.anchor) ?? members[0] ?? {};
  return variants.filter((variant) =>
    isContainer(model, variant) ? containers.includes(variant) : family.variants.has(variant.name),
  );
}

/** A slot's family, if the family's union takes nothing that the slot does not. */
export function familyUsedBy(
  model: Model,
  { family, variants }: SlotType,
  isToldApart: (variant: Variant) => boolean = () => false,
): Family | undefined {
  if (!family || variants.some((variant) => family.variants.has(variant.name) && isToldApart(variant)))
    return undefined;
  const isCovered = ({ name, items }: Variant) =>
    covers(variants.find((each) => each.name === name)?.items, items);
  return containersOf(model, family).every(isCovered) ? family : undefined;
}

function isContainer({ messages }: Model, { member }: Pick<Variant, 'member'>): boolean {
  return member?.type.kind === 'message' && messages.get(member.type)?.kind === 'container';
}

/** Only a family that the config names has containers: those that were seen in the slot that it names. */
function containersOf(model: Model, family: Family): Variant[] {
  const anchor = model.slots.get(family.anchor ?? '');
  return anchor?.family === family
    ? anchor.variants.filter(
        (variant) =>
          isContainer(model, variant) && family.variants.has(variant.name) && anchor.counts.has(variant.name),
      )
    : [];
}

/** Whether one container's items allow all that another's do. */
function covers(wider: SlotType | undefined, narrower: SlotType | undefined): boolean {
  if (!wider || wider.wide) return true;
  if (!narrower || narrower.wide || wider.tuple || (wider.isFilled && !narrower.isFilled)) return false;
  return narrower.variants.every(({ name, items }) => {
    const same = wider.variants.find((each) => each.name === name);
    return same !== undefined && covers(same.items, items);
  });
}

function isLong(model: Model, slot: SlotType): boolean {
  const { holder, kind, wide, family, variants } = slot;
  if (wide || !isField(holder)) return false;
  // Adding a family shortens a slot, and must not take its name from those who import it.
  if (slot.hasAddedFamily) return true;
  const own = variants.filter(
    (variant) => !family?.variants.has(variant.name) || isContainer(model, variant),
  );
  const arms = (family ? 1 : 0) + own.length;
  // A wrapper's member is written out in many slots, and may hold itself. A payload's arm is a long line.
  if (isWrapper(holder.parent) || kind === 'any')
    return arms > 1 || !family || containersOf(model, family).length > 0;
  return (family && !familyUsedBy(model, slot) ? variants.length : arms) > MOST_INLINE_ARMS;
}
