import type { FieldType, Value } from '../narrow/model.js';
import type { Form } from '../runtime/leaves.js';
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
export function fieldSpellings({ field, keys, nullable, value }: FieldType): string[] {
  return [
    ...keys.map((key) => (key === field.jsonName ? JSON_KEY : PROTO_KEY)),
    ...valueSpellings(value),
    ...(nullable ? ['null'] : []),
  ];
}

export function valueSpellings(value: Value): string[] {
  if (value.kind === 'any') return value.anyPrefix ? ['type URLs of any host'] : [];
  if (value.kind === 'enum') {
    const forms = value.forms.map((form) => (form === 'string' ? 'names' : FORMS[form]));
    return value.dropped === undefined ? forms : [...forms, `the name ${quote(value.dropped)}`];
  }
  if (value.kind !== 'leaf') return [];
  const isFloat = value.leaf === 'float' || value.leaf === 'double';
  const implied: Form[] = isFloat && value.forms.includes('string') ? ['nonFinite'] : [];
  return [...value.forms, ...implied].map((form) => FORMS[form]);
}
