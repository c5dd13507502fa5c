import { OTHER } from '../../profile/contexts.js';
import { firstNames } from '../../schema/enum-names.js';
import type { Field } from '../../schema/model.js';
import { isNullValue } from '../../schema/traits.js';
import type { CaseType, Fields, FieldType, Tag } from '../model.js';
import type { Context } from '../strict/context.js';
import { gainOver, narrowFields } from '../strict/fields.js';
import { decidedBy } from '../strict/structure.js';
import { requiredKeys } from './keys.js';
import { closureOf, zeroOf } from './values.js';

/** What a case lacks would have occurred this often, at its rate in the other cases. */
export const EXPECTED_IN_CASE = 2;

/** One narrower field in one case is not worth a union. */
export const LEAST_GAIN = 2;

/** A message's tag: the one that the settings name, or else the field that tells most. */
export function cases(message: Fields, context: Context): Tag | undefined {
  const { input } = context;
  const candidates = input.contexts
    .tags(context.message)
    .filter((field) => canBeTag(message.fields.get(field) as FieldType));
  const named = candidates.filter((field) => input.splitBy.includes(field));
  const tags = (named.length > 0 ? named : candidates).map((field) => {
    const seen = seenCases(field, message, context, () => message);
    const gain = gainOf(message, seen);
    return {
      tag: tagOf(field, message, context, seen, () => message),
      gain,
      rank: rankOf(field, gain, context),
    };
  });
  const best = tags.sort((a, b) => b.rank - a.rank)[0];
  if (!best) return undefined;
  const leastGain = named.length > 0 ? 0 : LEAST_GAIN;
  return { ...best.tag, isSplit: best.tag.isSplit && best.gain >= leastGain };
}

/** A string was recorded to be a tag, so it gives way only to an enum that is worth a split and tells more. */
function rankOf(
  field: Field,
  gain: number,
  { input: { contexts, named, minRoots }, message }: Context,
): number {
  if (field.type.kind === 'enum') return gain;
  const recurs = (found: ReturnType<typeof contexts.cases>) =>
    typeof found !== 'string' &&
    [...found].some(([value, { roots }]) => value !== undefined && roots >= minRoots);
  // With too many values in the message as a whole, it may still have few in some holders.
  const isByHolder =
    contexts.cases(message, field) === 'many' &&
    contexts
      .holders(message)
      .flatMap((holder) => [holder, ...contexts.inCases(message, holder)])
      .some((holder) => recurs(contexts.cases(message, field, holder)));
  return isByHolder || named.closed.some((each) => each.field === field)
    ? Number.MAX_VALUE
    : Math.max(gain, LEAST_GAIN - 1) + 0.5;
}

function canBeTag({ field, keys, value }: FieldType): boolean {
  return (
    field.cardinality === 'single' &&
    !field.oneof &&
    keys.length === 1 &&
    value.kind !== 'omitted' &&
    !isNullValue(field.type)
  );
}

/** The cases that the corpus showed in a context, each narrowed from what `wider` gives for its value. */
export function seenCases(
  tag: Field,
  message: Fields,
  context: Context,
  wider: (value: string | undefined) => Fields,
  expected = EXPECTED_IN_CASE,
): CaseType[] {
  const { input, holder } = context;
  const found = input.isOn('cases') ? input.contexts.cases(context.message, tag, holder) : 'unrecorded';
  if (typeof found === 'string') return [];
  const siblings = [...found.values()];
  const decided = decidedBy(input, tag, message, siblings);
  const isClaimed = [...input.named.closed, ...input.named.require].some(
    (each) => each.message === context.message,
  );
  return Array.from(found, ([value, counts]) => {
    // Most cases are too small for any rule. Each still gets a list of its own, which `isSameType` goes by.
    if (counts.roots < input.minRoots && !isClaimed && !decided.get(counts)?.size) {
      const { fields, oneofs } = wider(value);
      return { value, counts, fields, oneofs: [...oneofs] };
    }
    const part = {
      rule: context.part?.rule ?? 'cases',
      around: context.counts,
      siblings,
      expected,
      decided: decided.get(counts),
    };
    const inCase: Context = { ...context, case: { tag, value }, counts, part, skip: tag };
    return { value, counts, ...requiredKeys(narrowFields(wider(value), inCase), inCase) };
  });
}

/** A tag with a case for each value that its field allows. One that was not seen holds what `wider` gives. */
export function tagOf(
  field: Field,
  message: Fields,
  context: Context,
  seen: readonly CaseType[],
  wider: (value: string | undefined) => Fields,
): Tag {
  const { required, absent, value } = message.fields.get(field) as FieldType;
  const { closure } = closureOf(field, context);
  const listed = 'values' in value ? value.values : undefined;
  const values = absent ? [] : (listed ?? (value.kind === 'enum' ? firstNames(value.type) : undefined));
  // No arm can stand for "any other string", nor for "any other number": the compiler would never rule it out.
  const takesAnyNumber =
    value.kind === 'enum' && !listed && !value.type.closed && value.forms.includes('number');
  if (!values || (takesAnyNumber && (closure === 'wide' || seen.some((each) => each.value === OTHER)))) {
    return { field, closure, cases: seen, isSplit: false };
  }
  const byValue = new Map(seen.map((each) => [each.value, each]));
  const all = [...values, ...(required ? [] : [undefined])].map((each) => {
    const own = wider(each);
    // An absent tag means its zero, so a zero that was never written holds the same.
    const unset =
      each !== undefined && each === zeroOf(field) && isSameType(wider(undefined), own)
        ? byValue.get(undefined)
        : undefined;
    const { fields, oneofs } = unset ?? own;
    return byValue.get(each) ?? { value: each, fields, oneofs };
  });
  return { field, closure, cases: all, isSplit: seen.length > 0 };
}

/** By identity: a case that was seen is a type of its own, even if it gained nothing. */
function isSameType(one: Fields, other: Fields): boolean {
  return one.fields === other.fields && one.oneofs === other.oneofs;
}

export function gainOf(message: Fields, all: readonly CaseType[]): number {
  return all.reduce((sum, each) => sum + gainOver(message, each), 0);
}
