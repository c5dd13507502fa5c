import { OTHER } from '../../profile/contexts.js';
import { UNSET } from '../../profile/profile.js';
import { firstNames } from '../../schema/enum-names.js';
import { isField } from '../../profile/slots.js';
import type { Field, Oneof } from '../../schema/schema.js';
import { isNullValue } from '../../schema/traits.js';
import type { Claim } from '../claim.js';
import { oneofTags, type Context } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import { lentToCases } from '../lending/patterns.js';
import { values, zeroOf } from '../rules/values.js';
import type { CaseType, Fields, FieldType, SlotType, Tag } from '../types.js';
import { Narrowing } from './apply.js';

/** The cases that the corpus showed, and a claim for each field and oneof that one of them makes narrower. */
interface Seen {
  readonly cases: readonly CaseType[];
  readonly gains: readonly Claim[];
}

/** A message's tag: the one that is asked for, or else the field or the oneof that tells most. */
export function chooseTag(message: Fields, at: Context, asked: readonly (Field | Oneof)[]): Tag | undefined {
  const fields = at.learner.contexts.tags(at.message).filter((field) => canBeTag(message, field, at));
  const oneofs = oneofTags(at.learner, at.message);
  const isAsked = [...fields, ...oneofs].some((each) => asked.includes(each));
  const candidates = <Some extends Field | Oneof>(all: readonly Some[]) =>
    all
      .filter((each) => !isAsked || asked.includes(each))
      .map((field) => ({ field, ...seenCases(field, message, at, () => message) }));
  const [field] = candidates(fields)
    .map((each) => ({ ...each, rank: rankOf(each.field, each.gains.length, at) }))
    .sort((a, b) => b.rank - a.rank);
  // A field is the handier tag, so a oneof must tell more than what that field holds.
  const [oneof] = candidates(oneofs)
    .map((each) => ({ ...each, rank: each.gains.filter(({ about }) => about !== field?.field).length }))
    .filter(({ cases, rank }) => cases.length > 0 && (isAsked || rank >= THRESHOLDS.gainOfUnion))
    .sort((a, b) => b.rank - a.rank);
  const best = oneof && oneof.rank > (field?.rank ?? -1) ? oneof : field;
  if (!best) return undefined;
  const tag = tagOf(best.field, message, at, best.cases, message);
  return { ...tag, isSplit: tag.isSplit && (isAsked || best.gains.length >= THRESHOLDS.gainOfUnion) };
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
  tag: Field | Oneof,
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
    const rule = at.within?.rule ?? (isField(tag) ? 'cases' : 'oneofs');
    const within = { rule, counts: at.counts, siblings, lent: lent.get(counts) };
    const narrowing = new Narrowing({ ...at, case: { tag, value }, counts, within }, tag);
    const narrower = narrowing.fields({ fields, oneofs });
    gains.push(...narrowing.gains);
    return { value, counts, ...narrower };
  });
  return { cases, gains };
}

/** A tag with a case for each value that its field allows. One that was not seen holds what it does `anywhere`, or else `wider`. */
export function tagOf(
  field: Field | Oneof,
  message: Fields,
  at: Context,
  seen: readonly CaseType[],
  wider: Fields,
  anywhere: ReadonlyMap<string | undefined, CaseType> = new Map(),
): Tag {
  if (!isField(field)) return oneofTag(field, message, seen, (value) => anywhere.get(value) ?? wider);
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

/** A case for each variant of a oneof, in which it has that one alone. */
function oneofTag(
  oneof: Oneof,
  message: Fields,
  seen: readonly CaseType[],
  unseen: (value: string | undefined) => Fields,
): Tag {
  const slot = message.oneofs.find(({ holder }) => holder === oneof) as SlotType;
  const cases = slot.variants.map((variant): CaseType => {
    const value = variant.name === UNSET ? undefined : variant.name;
    const own = seen.find((each) => each.value === value);
    const { fields, oneofs } = own ?? unseen(value);
    const alone: SlotType = {
      ...slot,
      variants: [variant],
      variantsBy: 'oneofs',
      wide: undefined,
      thin: false,
    };
    return {
      value,
      counts: own?.counts,
      fields,
      oneofs: oneofs.map((each) => (each.holder === oneof ? alone : each)),
    };
  });
  return { field: oneof, verdict: slot.opened ?? slot.verdict, cases, isSplit: seen.length > 0 };
}
