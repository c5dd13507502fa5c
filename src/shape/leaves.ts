import type { Model, Value } from '../narrow/model.js';
import { namesOf } from '../schema/enum-names.js';
import type { EnumValue } from '../schema/model.js';
import { isNullValue, isNumeric } from '../schema/traits.js';
import type { Leaf, Literals } from './model.js';
import type { Names } from './names.js';

export const UNKNOWN: Leaf = { kind: 'leaf', leaf: 'unknown', forms: [] };

export function leafShape(names: Names, { leaf, forms, wellKnown }: Extract<Value, { kind: 'leaf' }>): Leaf {
  // `Int32Value` and its like read better as `number`.
  const isBoxed = isNumeric(leaf) || leaf === 'bool' || leaf === 'string' || leaf === 'bytes';
  return { kind: 'leaf', leaf, forms, name: wellKnown && !isBoxed ? names.of(wellKnown) : undefined };
}

/** An enum's values in each way that the field spells them, or a string's few values. */
export function literalsShape({ enums }: Model, value: Extract<Value, { kind: 'enum' | 'leaf' }>): Literals {
  const { values: listed, valuesBy: rule } = value;
  if (value.kind === 'leaf')
    return { kind: 'literals', spellings: [], isListed: true, values: listed ?? [], open: false, rule };
  const { type, forms, dropped, styles = ['declared'] } = value;
  const [hasNames, hasNumbers] = [forms.includes('string'), forms.includes('number')];
  const numbers = new Set(
    type.values.flatMap(({ name, number }) => (!listed || listed.includes(name) ? number : [])),
  );
  const declared = enums.get(type)?.values.map(({ name }) => name) ?? [];
  const allowed = type.values.filter(
    ({ name, number }) => numbers.has(number) && (name === dropped || declared.includes(name)),
  );
  const isWhole =
    hasNames &&
    styles.includes('declared') &&
    numbers.size === new Set(type.values.map(({ number }) => number)).size;
  const spell = (each: EnumValue) =>
    styles.map((style) => (style !== 'declared' && namesOf(type).spell(each, style)) || each.name);
  const texts = hasNames ? allowed.flatMap(spell).filter((text) => !isWhole || !declared.includes(text)) : [];
  return {
    kind: 'literals',
    type,
    spellings: [
      ...(hasNumbers ? ['number'] : []),
      ...(hasNames ? styles.map((style) => (style === 'declared' ? 'string' : style)) : []),
      ...(hasNames && dropped !== undefined ? [dropped] : []),
    ],
    isListed: listed !== undefined,
    names: isWhole ? declared : undefined,
    values: [
      ...new Set(texts),
      ...(hasNumbers && (type.closed || listed) ? numbers : []),
      ...(isNullValue(type) ? [null] : []),
    ],
    open: hasNumbers && !type.closed && !listed,
    rule,
  };
}
