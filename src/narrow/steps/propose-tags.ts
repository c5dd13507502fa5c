import { total, type Profile } from '../../profile/profile.js';
import type { Field } from '../../schema/schema.js';
import { compareText } from '../../support/words.js';
import type { Claim } from '../claim.js';
import { presentIn, type Context, type Learner } from '../context.js';
import { THRESHOLDS } from '../judge.js';
import type { FieldType } from '../types.js';
import { Narrowing } from './apply.js';
import { seenCases } from './choose-tag.js';
import { withoutContext } from './without-context.js';

/** A string field or a map that would change the types if it were recorded as a tag. */
export interface Proposal {
  readonly field: Field;
  /** What would be recorded, the commonest first. */
  readonly values: readonly string[];
  /** What the judge accepts under those values, in the same order. */
  readonly claims: readonly Claim[];
  /** The claims, each counted once for every instance that it holds of. */
  readonly worth: number;
}

/** A proposal changes no type, so in a small corpus it is enough that half of the roots show something. */
export function rootsToPropose(profile: Profile): number {
  const half = Math.floor(THRESHOLDS.most * total(profile.roots));
  return Math.min(THRESHOLDS.roots, Math.max(THRESHOLDS.rootsForProposal, half));
}

/** The profile must have every string field and map as a tag. The best proposal is first. */
export function proposeTags(learner: Learner, recorded: ReadonlySet<Field>): Proposal[] {
  const proposals = [...withoutContext(learner).messages.values()].flatMap((loose) => {
    const { message } = loose;
    const at = { learner, message, counts: learner.contexts.whole(message) };
    const tags = learner.contexts
      .tags(message)
      .filter((field) => !field.oneof && presentIn(at.counts, field) > 0);
    if (tags.every(({ type, mapKey }) => type.kind === 'enum' && !mapKey)) return [];
    const whole = new Narrowing(at).whole(loose);
    const maps = tags
      .filter(({ mapKey }) => mapKey)
      .flatMap((map) => byKeys(loose.fields.get(map) as FieldType, at));
    const strings = tags.filter(({ mapKey, type }) => !mapKey && type.kind === 'scalar');
    const gainsOf = (tag: Field) => seenCases(tag, whole, at, () => whole).gains;
    // A message has one tag. A string that only repeats what an enum tells is none.
    const enums = tags.filter(({ mapKey, type }) => !mapKey && type.kind === 'enum');
    const [rival] = enums.flatMap((tag) => proposal(tag, gainsOf(tag), at)).sort(byWorth);
    const isNews = ({ about }: Claim) => about !== rival?.field;
    const [best] = strings.flatMap((tag) => proposal(tag, gainsOf(tag).filter(isNews), at)).sort(byWorth);
    const isBetter = best && best.worth > (rival?.worth ?? 0);
    return isBetter && !strings.some((tag) => recorded.has(tag)) ? [best, ...maps] : maps;
  });
  return proposals
    .filter(({ field }) => !recorded.has(field))
    .sort((a, b) => b.worth - a.worth || compareText(a.field.fullName, b.field.fullName));
}

/** A name often tells what a type does, and then the one with fewer values wins. */
function byWorth(a: Proposal, b: Proposal): number {
  return b.worth - a.worth || a.values.length - b.values.length;
}

function byKeys(map: FieldType, at: Context): Proposal[] {
  const narrowing = new Narrowing(at);
  narrowing.byKey(map);
  return proposal(map.field, narrowing.gains, at);
}

/** Nothing unless most instances gain. A field of names has a few values that recur, and hundreds that do not. */
function proposal(field: Field, gains: readonly Claim[], { learner, message, counts }: Context): Proposal[] {
  const found = learner.contexts.cases(message, field);
  if (typeof found === 'string' || gains.length < THRESHOLDS.gainOfUnion) return [];
  const sizes = new Map(
    [...found].flatMap(([value, { instances }]) => (value === undefined ? [] : [[value, instances]])),
  );
  const sizeOf = (value: string | undefined) => (value === undefined ? 0 : (sizes.get(value) ?? 0));
  const sum = (some: Iterable<string | undefined>) =>
    [...some].reduce((size, value) => size + sizeOf(value), 0);
  if (sizes.size < 2) return [];
  // What a pattern lends to a rare value is no reason to record it.
  const claims = gains.filter(
    ({ at, evidence }) => sizeOf(at.case?.value) > 0 && evidence.support >= learner.judge.minRoots,
  );
  // That a rare field never came with a value says little of what the value means.
  if (claims.every(({ says }) => says.kind === 'absent')) return [];
  const gaining = claims.map(({ at }) => at.case?.value);
  if (sum(new Set(gaining)) <= THRESHOLDS.most * presentIn(counts, field)) return [];
  return [
    {
      field,
      values: [...sizes.keys()].sort((a, b) => sizeOf(b) - sizeOf(a)),
      claims: claims.sort((a, b) => sizeOf(b.at.case?.value) - sizeOf(a.at.case?.value)),
      worth: sum(gaining),
    },
  ];
}
