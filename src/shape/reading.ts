import type { Holder } from '../profile/contexts.js';
import { UNSET } from '../profile/profile.js';
import { isField, memberLabel } from '../profile/slots.js';
import type { Field, Oneof } from '../schema/schema.js';
import { quote } from '../support/words.js';
import type { Cases, Literal, Member, ObjectShape, Payload, Property, Shape, Union } from './shape.js';

/** What a field holds once: itself, a list's item or a map's value. */
export function itemOf(shape: Shape): Shape {
  return shape.kind === 'list' || shape.kind === 'map' ? shape.item : shape;
}

/** The slot that a field is, or that the items of its container are. */
export function slotIn(shape: Shape): Extract<Shape, { slot?: unknown }> | undefined {
  const item = itemOf(shape);
  if ('items' in item && item.items) return slotIn(item.items);
  return (item.kind === 'union' || item.kind === 'reference') && item.slot ? item : undefined;
}

/** Whether it stands for a slot that is as wide as the schema. */
export function isWide(shape: Shape): boolean {
  return 'slot' in shape && shape.slot?.wide !== undefined;
}

export function membersIn({ variants = [] }: Union): Member[] {
  return variants.filter((variant) => 'property' in variant);
}

export function payloadsIn({ variants = [] }: Union): Payload[] {
  return variants.filter((variant) => 'payload' in variant);
}

/** A union less the variants that its family has. */
export function beyondFamily(union: Union): Union {
  return { ...union, variants: union.variants?.filter(({ inFamily }) => !inFamily) };
}

/** The fields of a message, or the members of a wrapper. */
export function propertiesIn(shape: Shape): readonly Property[] {
  if (shape.kind === 'union') return membersIn(shape).map(({ property }) => property);
  return shape.kind === 'object' || shape.kind === 'cases' ? wholeOf(shape).properties : [];
}

/** What a message holds under any value of its tag. */
export function wholeOf(shape: ObjectShape | Cases): ObjectShape {
  return shape.kind === 'cases' ? shape.whole : shape;
}

/** The keys that a tag stands under: a field's one, or those of a oneof's members. */
export function tagKeys(tag: Field | Oneof, shape: Shape): string[] {
  return propertiesIn(shape).flatMap(({ field, keys }) =>
    field === tag || field.oneof === tag ? keys.slice(0, 1) : [],
  );
}

/** The values of a tag that an object takes, with `undefined` for none. A oneof's are its members' keys. Nothing if it is open. */
export function tagValues(
  tag: Field | Oneof,
  { properties, oneofs }: ObjectShape,
): (Literal | undefined)[] | undefined {
  if (!isField(tag)) {
    const union = oneofs.find(({ slot }) => slot?.holder === tag) as Union;
    return [...membersIn(union).map(({ property }) => property.keys[0]), ...(union.unset ? [undefined] : [])];
  }
  const { presence, shape } = properties.find(({ field }) => field === tag) as Property;
  if (presence === 'absent') return [undefined];
  if (shape.kind !== 'literals' || shape.open) return undefined;
  return [...(shape.names ?? []), ...shape.values, ...(presence === 'optional' ? [undefined] : [])];
}

/** `Table.columns`, or `Command.def under ADD`, for people to read. */
export function holderLabel({ field, slot, case: inCase }: Holder): string {
  const label = slot?.label ?? memberLabel(field);
  return inCase ? `${label} under ${caseLabel(inCase.value)}` : label;
}

/** A recorded value is users' text, so any but a plain word is quoted. */
export function caseLabel(value: string | number | null | undefined): string {
  return value === undefined ? UNSET : /^[\w.-]+$/.test(String(value)) ? String(value) : quote(String(value));
}
