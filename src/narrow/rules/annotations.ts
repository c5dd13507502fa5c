// What the schema declares needs no other evidence. But where the corpus breaks it, the corpus wins.
import { OTHER } from '../../profile/contexts.js';
import { isCurrent } from '../../profile/older-formats.js';
import { listedCount, total, type Counts } from '../../profile/profile.js';
import { memberId, membersOf, type Slot } from '../../profile/slots.js';
import { isZeroable, zerosOf } from '../../profile/zeros.js';
import { annotationOf, isDeclaredRequired } from '../../schema/annotations.js';
import { firstNames } from '../../schema/enum-names.js';
import type { Field, Message, Oneof, Schema } from '../../schema/schema.js';
import { isNullValue, TYPE_URL_PREFIX } from '../../schema/traits.js';
import type { Claim, Flaw, Says } from '../claim.js';
import { presentIn, valuesIn, type Context, type Rule } from '../context.js';
import type { SlotType } from '../types.js';
import { zeroOf } from './values.js';

/** A field is required if it is declared so, or if its zero is not among the values that it may hold. */
export const declaredPresence: Rule<Field> = (field, at) => {
  const { learner, counts } = at;
  const { requiredBy } = annotationOf(field);
  const isDeclared = requiredBy === 'validator' || (requiredBy === 'behavior' && !isZeroable(field));
  if (field.oneof || !(isDeclared || refusesZero(field))) return [];
  const count = counts.instances - presentIn(counts, field) + zerosOf(learner.profile, field);
  const flaw = learner.spelling(field).keys.length > 1 ? 'twoKeys' : undefined;
  return [claim(at, field, { kind: 'required' }, { count, of: counts.instances }, flaw)];
};

/** An enum or a string holds only the values that are declared. */
export const declaredValues: Rule<Field> = (field, at) => {
  const only = valuesOf(field);
  if (!only?.length || isOpenEnum(field, at)) return [];
  const seen = field.type.kind === 'enum' ? valuesIn(at.counts, field) : stringsOf(field, at);
  const against = seen ? tally(seen, only) : { count: 0, of: 0 };
  return [claim(at, field, { kind: 'values', only }, against, seen ? undefined : 'unrecorded')];
};

/** A oneof that is declared required is never unset. */
export const declaredOneof: Rule<Slot> = (slot, at) => {
  if (!isDeclaredRequired(slot.holder as Oneof)) return [];
  const members = membersOf(slot);
  const { instances } = at.counts;
  const count = members.reduce((rest, member) => rest - presentIn(at.counts, member), instances);
  const only = members.map(({ name }) => name);
  return [claim(at, slot, { kind: 'variants', only }, { count, of: instances })];
};

/** An `Any` holds only the payloads that are declared. */
export const declaredPayloads: Rule<SlotType> = (slot, at) => {
  const only = payloadsOf(at.learner.schema, slot.holder as Field)?.map(({ fullName }) => fullName);
  return only ? [claim(at, slot, { kind: 'variants', only }, tally(slot.counts, only))] : [];
};

/** Nothing unless each type URL is the usual one of a message in the schema. */
export function payloadsOf({ messages }: Schema, field: Field): Message[] | undefined {
  const payloads = annotationOf(field).typeUrls?.map((url) =>
    url.startsWith(TYPE_URL_PREFIX) ? messages.get(url.slice(TYPE_URL_PREFIX.length)) : undefined,
  );
  return payloads?.every((each) => each !== undefined) ? payloads : undefined;
}

function claim(at: Context, about: Claim['about'], says: Says, against: Tally, flaw?: Flaw): Claim {
  const evidence = { support: against.of, against, flaw: against.count > 0 ? 'contradicted' : flaw } as const;
  return { rule: 'annotations', at, about, says, evidence: { ...evidence, vouched: 'declared' } };
}

type Tally = NonNullable<Claim['evidence']['against']>;

function tally(seen: Counts, allowed: readonly string[]): Tally {
  const others = [...seen].filter(([name]) => !allowed.includes(name));
  return { count: total(new Map(others)), of: total(seen) };
}

/** An enum's values go by their first names. Nothing if it may hold a number that has no name. */
function valuesOf(field: Field): string[] | undefined {
  const { strings, numbers, takesZero, requiredBy } = annotationOf(field);
  const { type } = field;
  if (type.kind !== 'enum') return strings && [...new Set([...strings, ...(takesZero ? [''] : [])])];
  const barsZero = requiredBy === 'validator' && zeroOf(field) !== undefined;
  if (isNullValue(type) || (!numbers && !barsZero)) return undefined;
  const { only, not = [] } = numbers ?? {};
  if (only?.some((number) => !type.values.some((each) => each.number === number))) return undefined;
  const takes = (number: number) =>
    number === 0 && (barsZero || takesZero)
      ? !barsZero
      : !not.includes(number) && (only?.includes(number) ?? true);
  const names = new Set(firstNames(type));
  return type.values.flatMap(({ name, number }) => (names.has(name) && takes(number) ? name : []));
}

function refusesZero(field: Field): boolean {
  if (field.presence !== 'implicit' || field.cardinality !== 'single') return false;
  return valuesOf(field)?.includes(zeroOf(field) ?? '') === false;
}

/** Where an enum is written as a number, "any but these" takes more numbers than a union can list. */
function isOpenEnum(field: Field, { learner }: Context): boolean {
  const { only, areDeclared } = annotationOf(field).numbers ?? {};
  const takesAny = field.type.kind === 'enum' && !field.type.closed && !only && !areDeclared;
  return takesAny && learner.spelling(field).forms.includes('number');
}

/** The strings that the corpus showed. Nothing if they were not all counted, as when the annotation is new. */
function stringsOf(field: Field, { learner: { profile } }: Context): Counts | undefined {
  const counts = profile.fields.get(memberId(field)) ?? new Map<string, number>();
  const seen = new Map(
    [...counts].flatMap(([name, count]) =>
      name === 'unlisted'
        ? [[OTHER, count]]
        : name.startsWith(listedCount(''))
          ? [[name.slice(1), count]]
          : [],
    ),
  );
  const filled =
    (counts.get('present') ?? 0) - (field.cardinality === 'single' ? 0 : zerosOf(profile, field));
  return filled === 0 || (isCurrent(profile) && total(seen) >= filled) ? seen : undefined;
}
