import type { Model } from '../narrow/types.js';
import { memberId, memberLabel } from '../profile/slots.js';
import { NAME_STYLES } from '../runtime/enum-styles.js';
import type { Form } from '../runtime/leaves.js';
import type { Property, Shape } from '../shape/shape.js';
import { itemOf } from '../shape/reading.js';
import type { Shapes } from '../shape/shapes.js';
import { remember } from '../support/remember.js';
import { counted, listed, quote } from '../support/words.js';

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

/** What a user should know: the fields that the corpus spelled in two ways, and enums in a style of their own. */
export function spellingNotes({ messages, profile, spelling }: Model): string[] {
  const mixed = new Map<string, string[]>();
  const restyled: string[] = [];
  for (const { field, value } of [...messages.values()].flatMap(({ fields }) => [...fields.values()])) {
    const counts = profile.fields.get(memberId(field));
    if (!counts) continue;
    const note = (what: string) => remember(mixed, what, () => []).push(memberLabel(field));
    const { keys, forms, styles = [] } = spelling(field);
    const written = (counts.get('present') ?? 0) + (counts.get('null') ?? 0);
    const protoKeys = counts.get('protoKey') ?? 0;
    if (keys.length > 1 && protoKeys > 0 && protoKeys < written)
      note('both the JSON name and the proto name as the key');
    if (value.kind === 'omitted') continue;
    if (styles.length > 1 && counts.has('string')) note('names in more than one style');
    if (styles.length === 1 && profile.enumValues.has(memberId(field))) restyled.push(memberLabel(field));
    if (forms.length > 1 && counts.has('number') && counts.has('string'))
      note(value.kind === 'enum' ? 'both names and numbers' : 'both numbers and strings');
  }
  const notes = [...mixed].map(
    ([what, fields]) =>
      `The corpus has two spellings of ${counted(fields.length, 'field')}, so the types take ${what}: ${listed(fields, 5)}.`,
  );
  const fields = `${counted(restyled.length, 'enum field')} in a style of its own, so the types follow it: ${listed(restyled, 5)}`;
  return restyled.length > 0 ? [...notes, `The corpus spells the names in ${fields}.`] : notes;
}
