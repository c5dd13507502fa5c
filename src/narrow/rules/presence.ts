import type { ContextCounts } from '../../profile/contexts.js';
import type { Profile } from '../../profile/profile.js';
import { memberId } from '../../profile/slots.js';
import { isZeroable, writesZeros, zerosOf } from '../../profile/zeros.js';
import type { Field } from '../../schema/schema.js';
import type { Claim, Flaw } from '../claim.js';
import {
  askingSources,
  inRoots,
  lentTo,
  presentIn,
  type Context,
  type Learner,
  type Rule,
} from '../context.js';
import type { FieldType } from '../types.js';

/** A field that is always there is required. In a case or a holder, one that is never there is absent. */
export const presence: Rule<FieldType> = ({ field, presence: before }, at) => {
  if (before !== 'optional') return [];
  const { counts, within } = at;
  const present = presentIn(counts, field);
  const claim = (
    kind: 'required' | 'absent',
    breaks: (counts: ContextCounts) => number,
    flaw?: Flaw,
  ): Claim => ({
    rule: within?.rule ?? 'presence',
    at,
    about: field,
    says: { kind },
    evidence: {
      support: counts.roots,
      flaw,
      against: { count: counts.instances - present, of: counts.instances },
      vouched: lentTo(at, memberId(field)),
      rateElsewhere: within && (() => rateAround(within, counts, breaks)),
      bySource: askingSources(
        at,
        (own) => ({ contradicts: breaks(own) > 0 }),
        (each) => breaks(each) > 0,
      ),
    },
  });
  const required = claim('required', (each) => each.instances - presentIn(each, field), flawOf(field, at));
  const isNever = within && present === 0 && !field.oneof;
  return isNever ? [required, claim('absent', (each) => presentIn(each, field))] : [required];
};

function flawOf(field: Field, { learner, counts }: Context): Flaw | undefined {
  if (learner.spelling(field).keys.length > 1) return 'twoKeys';
  if (field.oneof || counts.instances === 0 || presentIn(counts, field) < counts.instances)
    return 'contradicted';
  if (isZeroable(field) && (learner.contexts.lacking || !writesZero(learner, learner.profile, field)))
    return 'hiddenZero';
  return zeroFlawOf(field, learner);
}

/** One `0` or `[]` from one odd writer must not make the types refuse the same message in canonical form. */
export function zeroFlawOf(field: Field, learner: Learner): Flaw | undefined {
  const { profile } = learner;
  const sources = [...(profile.sources?.values() ?? [])].filter(({ messages }) =>
    messages.has(field.parent.fullName),
  );
  const restsOnZeros = sources.length > 0 && (isZeroable(field) || zerosOf(profile, field) > 0);
  return restsOnZeros && !sources.every((source) => writesZero(learner, source, field))
    ? 'someZeros'
    : undefined;
}

function writesZero({ schema }: Learner, profile: Profile, field: Field): boolean {
  return zerosOf(profile, field) > 0 || writesZeros(schema, profile);
}

/**
 * The share of roots that show something which this context never does. Among cases it is taken over this
 * one and those that show it: over all of them, a field of one case would look rare.
 */
function rateAround(
  { counts: around, siblings }: NonNullable<Context['within']>,
  counts: ContextCounts,
  timesIn: (counts: ContextCounts) => number,
): number {
  if (!siblings) return timesIn(around) / around.instances;
  let showing = 0;
  let roots = counts.roots;
  for (const sibling of siblings) {
    const times = timesIn(sibling);
    if (times <= 0) continue;
    showing += inRoots(sibling, times);
    roots += sibling.roots;
  }
  return showing / roots;
}
