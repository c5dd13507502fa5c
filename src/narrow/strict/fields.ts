import type { Field } from '../../schema/model.js';
import { oncePer } from '../../support/remember.js';
import type { Fields, FieldType, Value } from '../model.js';
import { presence } from '../rules/presence.js';
import { values } from '../rules/values.js';
import { presentIn, type Context } from './context.js';
import { narrowItems, narrowSlot } from './variants.js';

/** A message's fields in a context. Whatever gains nothing there stays the same object. */
export function narrowFields(wider: Fields, context: Context): Fields {
  return withEach(wider, context, (type) => narrowField(type, context));
}

/** The same for many types in one context, which have most of their fields in common. */
export function fieldsNarrower(context: Context): (wider: Fields) => Fields {
  const narrow = oncePer((type: FieldType) => narrowField(type, context));
  return oncePer((wider: Fields) => withEach(wider, context, narrow));
}

function withEach(wider: Fields, context: Context, narrow: (type: FieldType) => FieldType): Fields {
  const oneofs = wider.oneofs.map((oneof) => narrowSlot(oneof, context));
  let fields: Map<Field, FieldType> | undefined;
  for (const before of wider.fields.values()) {
    const type = narrow(before);
    if (type !== before) (fields ??= new Map(wider.fields)).set(type.field, type);
  }
  return { fields: fields ?? wider.fields, oneofs };
}

function narrowField(before: FieldType, context: Context): FieldType {
  if (before.field === context.skip) return before;
  const type = presence(before, context);
  // A keyed map's other keys may hold whatever the map does anywhere.
  if (type.keyed || presentIn(context.counts, type.field) === 0) return type;
  const value = narrowValue(type, context);
  return value === type.value ? type : { ...type, value };
}

export function narrowValue(type: FieldType, context: Context): Value {
  const { value } = type;

  if (value.kind === 'message') {
    const items = value.items && narrowItems(value.items, context);
    return items === value.items ? value : { ...value, items };
  }
  if ((value.kind !== 'wrapper' && value.kind !== 'any') || !value.slot) return values(type, context);
  const slot = context.input.contexts.isKnown ? narrowSlot(value.slot, context) : value.slot;
  return slot === value.slot ? value : { ...value, slot };
}

/** How many fields and oneofs are narrower than they were. */
export function gainOver(wider: Fields, narrower: Fields): number {
  let gain = narrower.oneofs.filter((oneof, at) => oneof !== wider.oneofs[at]).length;
  if (narrower.fields !== wider.fields)
    for (const type of narrower.fields.values()) if (type !== wider.fields.get(type.field)) gain++;
  return gain;
}
