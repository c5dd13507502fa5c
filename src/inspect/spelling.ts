import type { Form } from '../runtime/leaves.js';
import type { Property, Shape } from '../shape/model.js';
import { itemOf } from '../shape/reading.js';
import type { Shapes } from '../shape/shapes.js';
import { quote } from '../support/words.js';

export const JSON_KEY = 'its JSON name as the key';
export const PROTO_KEY = 'its proto name as the key';

const FORMS: Readonly<Record<Form, string>> = {
  number: 'numbers',
  string: 'strings',
  bigint: 'bigints',
  nonFinite: '"NaN" and the infinities',
};

/** Each way to write a field that its type takes, in words. */
export function fieldSpellings(shapes: Shapes, { field, keys, nullable, shape }: Property): string[] {
  const item = itemOf(shape);
  return [
    ...keys.map((key) => (key === field.jsonName ? JSON_KEY : PROTO_KEY)),
    ...valueSpellings('slot' in item && item.slot && !item.slot.wide ? shapes.resolve(item) : item),
    ...(nullable ? ['null'] : []),
  ];
}

export function valueSpellings(shape: Shape): string[] {
  if (shape.kind === 'union') return shape.anyPrefix ? ['type URLs of any host'] : [];
  if (shape.kind === 'literals') {
    const { names, values, open } = shape;
    const texts = values.filter((value) => typeof value === 'string');
    return [
      ...(open || values.some((value) => typeof value === 'number') ? [FORMS.number] : []),
      ...(names ? ['names', ...texts.map((name) => `the name ${quote(name)}`)] : []),
    ];
  }
  if (shape.kind !== 'leaf') return [];
  const isFloat = shape.leaf === 'float' || shape.leaf === 'double';
  const implied: Form[] = isFloat && shape.forms.includes('string') ? ['nonFinite'] : [];
  return [...shape.forms, ...implied].map((form) => FORMS[form]);
}
