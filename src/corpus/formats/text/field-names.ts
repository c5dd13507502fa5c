import type { FieldType, MessageType } from '../../../runtime/wire/types.js';
import { oncePer } from '../../../support/remember.js';

/** A field's name in the text format. A group goes by the name of its type, as does an item of a MessageSet. */
export function textName(parent: MessageType, field: FieldType): string {
  if (field.kind !== 'message') return field.name;
  if (field.traits.setItem && field.name === `[${field.type.name}.message_set_extension]`)
    return `[${field.type.name}]`;
  if (!field.traits.group) return field.name;
  const local = field.type.name.slice(parent.name.length + 1);
  const isGroup = field.type.name === `${parent.name}.${local}` && local.toLowerCase() === field.name;
  return isGroup ? local : field.name;
}

const byName = oncePer((parent: MessageType) => {
  const table = new Map<string, FieldType>();
  for (const field of parent.byNumber.values())
    table.set(field.name, field).set(textName(parent, field), field);
  return table;
});

export function fieldNamed(parent: MessageType, name: string): FieldType | undefined {
  return byName(parent).get(name);
}
