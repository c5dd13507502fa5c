import type { Model, Value } from '../narrow/model.js';
import { isNullValue, isNumeric } from '../schema/traits.js';
import type { Leaf, Literals } from './model.js';
import type { Names } from './names.js';

export const UNKNOWN: Leaf = { kind: 'leaf', leaf: 'unknown', forms: [] };

export function leafShape(names: Names, { leaf, forms, wellKnown }: Extract<Value, { kind: 'leaf' }>): Leaf {
  // `Int32Value` and its like read better as `number`.
  const isBoxed = isNumeric(leaf) || leaf === 'bool' || leaf === 'string' || leaf === 'bytes';
  return { kind: 'leaf', leaf, forms, name: wellKnown && !isBoxed ? names.of(wellKnown) : undefined };
}

export function enumShape(
  { enums }: Model,
  { type, forms, dropped }: Extract<Value, { kind: 'enum' }>,
): Literals {
  const [hasNames, hasNumbers] = [forms.includes('string'), forms.includes('number')];
  return {
    kind: 'literals',
    type,
    names: hasNames ? enums.get(type)?.values.map(({ name }) => name) : undefined,
    values: [
      ...(hasNames && dropped !== undefined ? [dropped] : []),
      ...(hasNumbers && type.closed ? new Set(type.values.map(({ number }) => number)) : []),
      ...(isNullValue(type) ? [null] : []),
    ],
    open: hasNumbers && !type.closed,
  };
}
