import { slotOf, type Fields, type FieldType, type Model, type SlotType } from '../model.js';
import type { NarrowOptions } from '../options.js';
import { strict } from './strict.js';
import { withItems } from './structure.js';

// Past this many messages, reading a profile's contexts would slow down a run that has no other use for them.
const MOST_MESSAGES = 50;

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

export function gainsOf({ messages, strict: byContext }: Model): Gains {
  const types = [...messages.values()];
  const holders = [...(byContext?.holders.values() ?? [])];
  const fields = (test: (type: FieldType) => unknown) =>
    types.flatMap((type) => [...type.fields.values()].filter(test)).length;
  const stringTags = types.flatMap(({ tag }) =>
    tag?.field.type.kind === 'scalar' && tag.cases.length > 0 ? tag : [],
  );
  const contexts = [...types, ...holders].flatMap((type): Fields[] => [
    type,
    ...(type.tag?.isSplit ? type.tag.cases : []),
  ]);
  return {
    required: fields(({ required, presenceBy }) => required && presenceBy),
    values: fields(({ value }) => 'valuesBy' in value && value.valuesBy),
    unions: types.filter(({ tag }) => tag?.isSplit).length,
    stringTags: stringTags.length,
    openTags: stringTags.filter(({ isSplit }) => !isSplit).length,
    held: new Set(holders.map(({ message }) => message)).size,
    tuples: new Set(contexts.flatMap(slotsIn).flatMap(({ id, tuple }) => (tuple ? id : []))).size,
    maps: fields(({ keyed }) => keyed),
  };
}

function slotsIn({ fields }: Fields): SlotType[] {
  return [...fields.values()].flatMap(({ value }) => slotOf(value) ?? []).flatMap(withItems);
}

/** What `--strict` would add to a model without it. If that is rough, it leaves out all that needs contexts. */
export function possibleGains(
  model: Model,
  { minRoots, without }: NarrowOptions,
): { gains: Gains; isRough: boolean } {
  const { roots, messages, fields, enumValues, slots } = model.profile;
  const isRough = messages.size > MOST_MESSAGES;
  const profile = isRough ? { roots, messages, fields, enumValues, slots } : model.profile;
  return { gains: gainsOf(strict({ ...model, profile }, { minRoots, without })), isRough };
}
