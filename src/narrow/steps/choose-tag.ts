import { OTHER } from '../../profile/contexts.js';
import { firstNames } from '../../schema/enum-names.js';
import type { Field } from '../../schema/schema.js';
import { isNullValue } from '../../schema/traits.js';
import type { Claim } from '../claim.js';
import type { Context } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import { lentToCases } from '../lending/patterns.js';
import { values, zeroOf } from '../rules/values.js';
import type { CaseType, Fields, FieldType, Tag } from '../types.js';
import { Narrowing } from './apply.js';

/** The cases that the corpus showed, and a claim for each field and oneof that one of them makes narrower. */
interface Seen {
  readonly cases: readonly CaseType[];
  readonly gains: readonly Claim[];
}

/** A message's tag: the one that is asked for, or else the field that tells most. */
export function chooseTag(message: Fields, at: Context, asked: readonly Field[]): Tag | undefined {
  const candidates = at.learner.contexts.tags(at.message).filter((field) => canBeTag(message, field, at));
  const named = candidates.filter((field) => asked.includes(field));
  const [best] = (named.length > 0 ? named : candidates)
    .map((field) => {
      const seen = seenCases(field, message, at, () => message);
      return { field, seen, rank: rankOf(field, seen.gains.length, at) };
    })
    .sort((a, b) => b.rank - a.rank);
  if (!best) return undefined;
  const tag = tagOf(best.field, message, at, best.seen.cases, message);
  return {
    ...tag,
    isSplit: tag.isSplit && (named.length > 0 || best.seen.gains.length >= THRESHOLDS.gainOfUnion),
  };
}

function canBeTag({ fields }: Fields, field: Field, { learner }: Context): boolean {
  const isPlain = field.cardinality === 'single' && !field.oneof && !isNullValue(field.type);
  return isPlain && learner.spelling(field).keys.length === 1 && fields.get(field)?.value.kind !== 'omitted';
}

/** A string was recorded to be a tag, so it gives way only to an enum that is worth a split and tells more. */
function rankOf(field: Field, gain: number, { learner: { contexts, judge }, message }: Context): number {
  if (field.type.kind === 'enum') return gain;
  const recurs = (found: ReturnType<typeof contexts.cases>) =>
    typeof found !== 'string' &&
    [...found].some(([value, { roots }]) => value !== undefined && roots >= judge.minRoots);
  // With too many values in the message as a whole, it may still have few in some holders.
  const isByHolder =
    contexts.cases(message, field) === 'many' &&
    contexts
      .holders(message)
      .flatMap((holder) => [holder, ...contexts.inCases(message, holder)])
      .some((holder) => recurs(contexts.cases(message, field, holder)));
  const isClosed = judge.settings.named.closed.some((each) => each.field === field);
  return isByHolder || isClosed ? Number.MAX_VALUE : Math.max(gain, THRESHOLDS.gainOfUnion - 1) + 0.5;
}

/** Each case is narrowed from what `wider` gives for its value. */
export function seenCases(
  tag: Field,
  message: Fields,
  at: Context,
  wider: (value: string | undefined) => Fields,
): Seen {
  const { contexts, judge } = at.learner;
  const found = judge.settings.isOn('cases') ? contexts.cases(at.message, tag, at.holder) : 'unrecorded';
  if (typeof found === 'string') return { cases: [], gains: [] };
  const siblings = [...found.values()];
  const lent = lentToCases(judge, tag, message, siblings);
  const isClaimed = judge.settings.claimsIn(at.message);
  const gains: Claim[] = [];
  const cases = Array.from(found, ([value, counts]): CaseType => {
    const { fields, oneofs } = wider(value);
    // Most cases are too small for any claim to pass.
    if (counts.roots < judge.minRoots && !isClaimed && !lent.get(counts)?.size)
      return { value, counts, fields, oneofs };
    const within = { rule: at.within?.rule ?? 'cases', counts: at.counts, siblings, lent: lent.get(counts) };
    const narrowing = new Narrowing({ ...at, case: { tag, value }, counts, within }, tag);
    const narrower = narrowing.fields({ fields, oneofs });
    gains.push(...narrowing.gains);
    return { value, counts, ...narrower };
  });
  return { cases, gains };
}

/** A tag with a case for each value that its field allows. One that was not seen holds what it does `anywhere`, or else `wider`. */
export function tagOf(
  field: Field,
  message: Fields,
  at: Context,
  seen: readonly CaseType[],
  wider: Fields,
  anywhere: ReadonlyMap<string | undefined, CaseType> = new Map(),
): Tag {
  const type = message.fields.get(field) as FieldType;
  const { presence, value } = type;
  const verdict = at.learner.judge.verdictOn(values(type, at)[0] as Claim);
  const listed = 'values' in value ? value.values : undefined;
  const allowed =
    presence === 'absent' ? [] : (listed ?? (value.kind === 'enum' ? firstNames(value.type) : undefined));
  // No arm can stand for "any other string", nor for "any other number": the compiler would never rule it out.
  const takesAnyNumber =
    value.kind === 'enum' &&
    !listed &&
    !value.type.closed &&
    at.learner.spelling(field).forms.includes('number');
  const isKeptOpen = !verdict.accepted && verdict.why.is === 'setting';
  if (!allowed || (takesAnyNumber && (isKeptOpen || seen.some((each) => each.value === OTHER)))) {
    return { field, verdict, cases: seen, isSplit: false };
  }
  const byValue = new Map(seen.map((each) => [each.value, each]));
  const cases = [...allowed, ...(presence === 'required' ? [] : [undefined])].map((each) => {
    const own = anywhere.get(each);
    // An absent tag means its zero, so a zero that was never written holds the same.
    const isUnwrittenZero = each !== undefined && each === zeroOf(field) && !own?.counts;
    const { fields, oneofs } = (isUnwrittenZero && byValue.get(undefined)) || (own ?? wider);
    return byValue.get(each) ?? { value: each, fields, oneofs };
  });
  return { field, verdict, cases, isSplit: seen.length > 0 };
}
