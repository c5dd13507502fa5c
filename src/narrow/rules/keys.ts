import type { ContextCounts } from '../../profile/contexts.js';
import { memberId } from '../../profile/slots.js';
import { slotOf, type Fields, type FieldType, type KeyType } from '../model.js';
import { isExempt, presentIn, variantsIn, type Context } from '../strict/context.js';
import { narrowValue } from '../strict/fields.js';
import { withItems, withOneKind } from '../strict/structure.js';
import { valuesId, valuesIn } from './values.js';

/** What a key never holds would have occurred this often, at its rate under the other keys. */
const EXPECTED_UNDER_KEY = 3;

/** In a map whose keys were recorded, each key holds what was seen under it. A new key holds what any does. */
export function keys(message: Fields, context: Context): Fields {
  return withMaps(message, context, (type) => {
    const found = context.input.contexts.cases(context.message, type.field);
    if (typeof found === 'string') return undefined;
    const decided = decidedByKey(type, [...found.values()], context);
    return [...found].map(([key = '', counts]) => {
      const part = {
        rule: 'keys' as const,
        around: context.counts,
        expected: EXPECTED_UNDER_KEY,
        decided: decided(counts),
      };
      const value = narrowValue(type, { ...context, case: { tag: type.field, value: key }, counts, part });
      return { key, required: false, value };
    });
  });
}

/** In a case, a key that every instance has is required. */
export function requiredKeys(message: Fields, context: Context): Fields {
  const { input, counts } = context;
  return withMaps(message, context, ({ field, keyed }) => {
    const seen = input.contexts.keys(counts, field);
    const isSure = counts.roots >= input.minRoots && presentIn(counts, field) === counts.instances;
    if (typeof seen === 'string' || !isSure || isExempt(context, 'optional', memberId(field)))
      return undefined;
    const isGained = ({ key, required }: KeyType) => !required && seen.get(key) === counts.instances;
    return keyed?.some(isGained)
      ? keyed.map((each) => (isGained(each) ? { ...each, required: true } : each))
      : undefined;
  });
}

function withMaps(
  message: Fields,
  { input }: Context,
  keysOf: (type: FieldType) => KeyType[] | undefined,
): Fields {
  const maps = input.isOn('keys') ? [...message.fields.values()].filter(({ field }) => field.mapKey) : [];
  const keyed = maps.flatMap((type) => {
    const found = keysOf(type);
    return found ? [[type.field, { ...type, keyed: found }] as const] : [];
  });
  return keyed.length > 0
    ? { oneofs: message.oneofs, fields: new Map([...message.fields, ...keyed]) }
    : message;
}

function decidedByKey(
  { field, value }: FieldType,
  all: readonly ContextCounts[],
  { input }: Context,
): (counts: ContextCounts) => Set<string> {
  const slot = slotOf(value);
  const found = (slot ? withItems(slot) : []).map((each) => ({
    id: each.id,
    keys: withOneKind(input, all, (counts) => variantsIn(counts, each)),
  }));
  found.push({
    id: valuesId(field),
    keys: withOneKind(input, all, (counts) => valuesIn(counts, field)),
  });
  return (counts) => new Set(found.filter((each) => each.keys.includes(counts)).map(({ id }) => id));
}
