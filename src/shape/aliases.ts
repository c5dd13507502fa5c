import type { Family, Model, SlotType, Variant } from '../narrow/model.js';
import { isField } from '../profile/slots.js';
import { isWrapper } from '../schema/traits.js';
import { UsageError } from '../support/errors.js';
import { pascalCase, quote } from '../support/words.js';
import type { Names } from './names.js';

const HELPERS = ['Unset', 'OneOf', 'AtMostOneOf', 'JsonValue'] as const;

export type Helper = (typeof HELPERS)[number];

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
  const helpers = new Map(HELPERS.map((helper) => [helper, names.derive(helper)]));
  for (const family of model.families)
    if (!families.has(family)) families.set(family, names.derive(family.name));

  const slots = new Map<SlotType, string>();
  for (const slot of model.slots.values()) {
    if (!isLong(model, slot)) continue;
    const { holder, via } = slot;
    const steps = [holder, ...via].map(({ name }) => pascalCase(name));
    slots.set(slot, names.derive([names.of(holder.parent), ...steps].join('')));
  }
  return { helpers, families, slots };
}

/** Whether a family's union has this variant. Each slot lists its containers itself, with their items. */
export function isShared(
  { messages }: Model,
  family: Family | undefined,
  { name, member }: Pick<Variant, 'name' | 'member'>,
): boolean {
  const isContainer = member?.type.kind === 'message' && messages.get(member.type)?.kind === 'container';
  return family !== undefined && family.variants.has(name) && !isContainer;
}

/** The variants of a family's own union. */
export function sharedVariants(model: Model, family: Family): Variant[] {
  const slot = [...model.slots.values()].find((each) => each.family === family);
  return slot?.variants.filter((variant) => isShared(model, family, variant)) ?? [];
}

function isLong(model: Model, { holder, kind, wide, family, variants }: SlotType): boolean {
  if (wide || !isField(holder)) return false;
  const arms = (family ? 1 : 0) + variants.filter((variant) => !isShared(model, family, variant)).length;
  // A wrapper's member is written out in many slots, and may hold itself. A payload's arm is a long line.
  if (isWrapper(holder.parent) || kind === 'any') return arms > 1 || !family;
  return arms > MOST_INLINE_ARMS;
}
