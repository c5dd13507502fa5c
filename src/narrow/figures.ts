import { membersOf } from '../profile/slots.js';
import { isStringTag } from '../profile/tags.js';
import type { Says } from './claim.js';
import { slotOf, withItems, type Fields, type Model, type SlotType } from './types.js';

export interface Figures {
  /** The slots that the schema declares. Those of a container's items are not among them. */
  readonly slots: number;
  readonly narrowed: number;
  /** The mean number of variants in the narrowed slots, and what the schema allows in the same ones. */
  readonly meanWidth: number;
  readonly schemaWidth: number;
}

export function figuresOf(model: Model): Figures {
  const slots = [...model.slots.values()].filter(({ via, wide }) => via.length === 0 && wide !== 'generic');
  const narrowed = slots.filter(({ wide }) => !wide);
  const mean = (width: (slot: SlotType) => number) =>
    narrowed.reduce((sum, slot) => sum + width(slot), 0) / (narrowed.length || 1);
  return {
    slots: slots.length,
    narrowed: narrowed.length,
    meanWidth: mean(({ variants }) => variants.length),
    schemaWidth: mean((slot) => schemaWidth(model, slot)),
  };
}

/** Unset counts as a variant. An `Any` could hold every message of the schema. */
export function schemaWidth({ schema }: Model, slot: SlotType): number {
  return 1 + (slot.kind === 'any' ? schema.messages.size : membersOf(slot).length);
}

/** What `--strict` adds to the types. */
export interface Gains {
  readonly required: number;
  /** Fields with fewer values. */
  readonly values: number;
  /** Messages that are a union of their cases. */
  readonly unions: number;
  /** Messages whose tag is a string, and those of them where it is open. */
  readonly stringTags: number;
  readonly openTags: number;
  /** Messages that are narrower in some holder. */
  readonly held: number;
  readonly tuples: number;
  /** Maps with known keys. */
  readonly maps: number;
}

export function gainsOf({ messages, strict }: Model): Gains {
  const types = [...messages.values()];
  const holders = [...(strict?.holders.values() ?? [])];
  const accepted = (...kinds: Says['kind'][]) =>
    types
      .flatMap(({ verdicts }) => verdicts)
      .filter(
        ({ accepted, claim }) => accepted && claim.rule !== 'required' && kinds.includes(claim.says.kind),
      ).length;
  const stringTags = types.flatMap(({ tag }) =>
    tag && isStringTag(tag.field) && tag.cases.length > 0 ? tag : [],
  );
  const fields = (all: readonly Fields[]) => all.flatMap((each) => [...each.fields.values()]);
  const contexts = [...types, ...holders].flatMap((type): Fields[] => [
    type,
    ...(type.tag?.isSplit ? type.tag.cases : []),
  ]);
  const slots = fields(contexts).flatMap(({ value }) => withItems(slotOf(value)));
  return {
    required: accepted('required'),
    values: accepted('values', 'nonZero'),
    unions: types.filter(({ tag }) => tag?.isSplit).length,
    stringTags: stringTags.length,
    openTags: stringTags.filter(({ isSplit }) => !isSplit).length,
    held: new Set(holders.map(({ message }) => message)).size,
    tuples: new Set(slots.flatMap(({ id, tuple }) => (tuple ? id : []))).size,
    maps: fields(types).filter(({ keyed }) => keyed).length,
  };
}
