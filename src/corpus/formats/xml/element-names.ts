import type { FieldType, MessageType } from '../../../runtime/wire/types.js';
import { oncePer } from '../../../support/remember.js';

/** A field's proto name. An extension's full name goes without its brackets, which XML does not allow. */
export function elementName({ name }: FieldType): string {
  return name.replace(/^\[|\]$/g, '');
}

const byElementName = oncePer(
  ({ byNumber }: MessageType) =>
    new Map(Array.from(byNumber.values(), (field) => [elementName(field), field] as const).reverse()),
);

/** A proto name wins over another field's JSON name, since it is what we write. */
export function fieldNamed(parent: MessageType, name: string): FieldType | undefined {
  return byElementName(parent).get(name) ?? parent.byKey.get(name);
}
