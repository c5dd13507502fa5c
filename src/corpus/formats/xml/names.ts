import type { FieldType, MessageType } from '../../../runtime/wire/types.js';

const tables = new WeakMap<MessageType, Map<string, FieldType>>();

/** A field's proto name. An extension's full name goes without its brackets, which XML does not allow. */
export function elementName({ name }: FieldType): string {
  return name.replace(/^\[|\]$/g, '');
}

/** A proto name wins over another field's JSON name, since it is what we write. */
export function fieldNamed(parent: MessageType, name: string): FieldType | undefined {
  let table = tables.get(parent);
  if (!table) {
    table = new Map(
      Array.from(parent.byNumber.values(), (field) => [elementName(field), field] as const).reverse(),
    );
    tables.set(parent, table);
  }
  return table.get(name) ?? parent.byKey.get(name);
}
