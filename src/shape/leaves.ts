import type { Model, Value } from '../narrow/types.js';
import { memberId } from '../profile/slots.js';
import type { Spelling } from '../profile/spelling.js';
import type { Form } from '../runtime/leaves.js';
import { firstNames, namesOf } from '../schema/enum-names.js';
import type { EnumValue, Field } from '../schema/schema.js';
import { isNullValue, isNumeric } from '../schema/traits.js';
import { oncePer } from '../support/remember.js';
import type { Leaf, Literals } from './shape.js';
import type { Names } from './type-names.js';

export const UNKNOWN: Leaf = { kind: 'leaf', leaf: 'unknown', forms: [] };

export function leafShape(
  names: Names,
  { leaf, wellKnown }: Extract<Value, { kind: 'leaf' }>,
  forms: readonly Form[],
): Leaf {
  // `Int32Value` and its like read better as `number`.
  const isBoxed = isNumeric(leaf) || leaf === 'bool' || leaf === 'string' || leaf === 'bytes';
  return { kind: 'leaf', leaf, forms, name: wellKnown && !isBoxed ? names.of(wellKnown) : undefined };
}

const namesIn = oncePer((values: readonly EnumValue[]) => new Set(values.map(({ name }) => name)));

/** An enum's values in each way that the field spells them, or a string's few values. With no field, its names. */
export function literalsShape(
  model: Model,
  value: Extract<Value, { kind: 'enum' | 'leaf' }>,
  field?: Field,
): Literals {
  const { values: listed, valuesBy: rule } = value;
  if (value.kind === 'leaf')
    return { kind: 'literals', spellings: [], isListed: true, values: listed ?? [], open: false, rule };
  const { type } = value;
  const { enums, profile, spelling } = model;
  const { forms = ['string'], styles = ['declared'] }: Partial<Spelling> = field ? spelling(field) : {};
  // A name that `removeUndefinedAt0` took from the enum stays in a field where the corpus has it.
  const taken = enums.get(type)?.values.length === type.values.length ? '' : (type.values[0]?.name ?? '');
  const dropped = field && profile.enumValues.get(memberId(field))?.has(taken) ? taken : undefined;
  const [hasNames, hasNumbers] = [forms.includes('string'), forms.includes('number')];
  const listedNames = listed && new Set(listed);
  const numbers = new Set(
    type.values.filter(({ name }) => !listedNames || listedNames.has(name)).map(({ number }) => number),
  );
  const declared = namesIn(enums.get(type)?.values ?? []);
  const allowed = type.values.filter(
    ({ name, number }) => numbers.has(number) && (name === dropped || declared.has(name)),
  );
  const isWhole = hasNames && styles.includes('declared') && numbers.size === firstNames(type).length;
  const spell = (each: EnumValue) =>
    styles.map((style) => (style !== 'declared' && namesOf(type).spell(each, style)) || each.name);
  const texts = hasNames ? allowed.flatMap(spell).filter((text) => !isWhole || !declared.has(text)) : [];
  return {
    kind: 'literals',
    type,
    spellings: [
      ...(hasNumbers ? ['number'] : []),
      ...(hasNames ? styles.map((style) => (style === 'declared' ? 'string' : style)) : []),
      ...(hasNames && dropped !== undefined ? [dropped] : []),
    ],
    isListed: listed !== undefined,
    names: isWhole ? [...declared] : undefined,
    values: [
      ...new Set(texts),
      ...(hasNumbers && (type.closed || listed) ? numbers : []),
      ...(isNullValue(type) ? [null] : []),
    ],
    open: hasNumbers && !type.closed && !listed,
    rule,
  };
}
