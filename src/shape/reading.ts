import type { Member, Payload, Property, Shape, Union } from './model.js';

/** What a field holds once: itself, a list's item or a map's value. */
export function itemOf(shape: Shape): Shape {
  return shape.kind === 'list' || shape.kind === 'map' ? shape.item : shape;
}

/** The slot that a field is, or that the items of its container are. */
export function slotIn(shape: Shape): Extract<Shape, { slot?: unknown }> | undefined {
  const item = itemOf(shape);
  if (item.kind === 'reference' && item.items) return slotIn(item.items);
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
  return shape.kind === 'object' ? shape.properties : [];
}
