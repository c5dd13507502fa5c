import { NAME_STYLES } from '../runtime/enum-styles.js';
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
  if (shape.kind === 'union') {
    const { prefixes = [] } = shape;
    return prefixes === 'any'
      ? ['type URLs of any host']
      : prefixes.map((prefix) => `type URLs that start with ${quote(prefix)}`);
  }
  if (shape.kind === 'literals') return shape.spellings.map(enumSpelling);
  if (shape.kind !== 'leaf') return [];
  const isFloat = shape.leaf === 'float' || shape.leaf === 'double';
  const implied: Form[] = isFloat && shape.forms.includes('string') ? ['nonFinite'] : [];
  return [...shape.forms, ...implied].map((form) => FORMS[form]);
}

function enumSpelling(spelling: string): string {
  if (spelling === 'number' || spelling === 'string') return spelling === 'number' ? FORMS.number : 'names';
  return NAME_STYLES.some((style) => style === spelling)
    ? `names in the style ${quote(spelling)}`
    : `the name ${quote(spelling)}`;
}
