import type { Fields, FieldType, Value } from '../model.js';
import { presence } from '../rules/presence.js';
import { values } from '../rules/values.js';
import { presentIn, type Context } from './context.js';
import { narrowItems, narrowSlot } from './variants.js';

/** A message's fields in a context. Whatever gains nothing there stays the same object. */
export function narrowFields(wider: Fields, context: Context): Fields {
  const oneofs = wider.oneofs.map((oneof) => narrowSlot(oneof, context));
  const fields = new Map(wider.fields);
  for (const [field, before] of wider.fields) {
    if (field === context.skip) continue;
    const type = presence(before, context);
    // A keyed map's other keys may hold whatever the map does anywhere.
    const value =
      presentIn(context.counts, field) > 0 && !type.keyed ? narrowValue(type, context) : type.value;
    fields.set(field, value === type.value ? type : { ...type, value });
  }
  return { fields, oneofs };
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
  const fields = [...narrower.fields].filter(([field, type]) => type !== wider.fields.get(field));
  return fields.length + narrower.oneofs.filter((oneof, at) => oneof !== wider.oneofs[at]).length;
}
