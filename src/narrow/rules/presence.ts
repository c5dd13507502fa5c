import { fact, type ContextCounts } from '../../profile/contexts.js';
import { memberId } from '../../profile/slots.js';
import type { Field } from '../../schema/schema.js';
import { oncePer } from '../../support/remember.js';
import type { Claim, Flaw } from '../claim.js';
import { inRoots, lentTo, presentIn, type Context, type Learner, type Rule } from '../context.js';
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
      missing: { count: counts.instances - present, of: counts.instances },
      vouched: lentTo(at, memberId(field)),
      rateElsewhere: within && (() => rateAround(within, counts, breaks)),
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
  return isZeroable(field) && !hasZero(learner, field) && !writesZeros(learner) ? 'hiddenZero' : undefined;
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

/** Most writers leave out a number that is 0 and a boolean that is false. */
function isZeroable({ cardinality, presence, type }: Field): boolean {
  const isText = type.name === 'string' || type.name === 'bytes';
  return cardinality === 'single' && presence === 'implicit' && type.kind === 'scalar' && !isText;
}

function hasZero({ contexts }: Learner, field: Field): boolean {
  return contexts.whole(field.parent).facts.has(fact.zero(field));
}

/** Whether the corpus comes from a writer that prints every field: it has zeros, and leaves none out. */
const writesZeros = oncePer((learner: Learner): boolean => {
  const { schema, profile } = learner;
  const fields = [...profile.messages.keys()].flatMap(
    (name) => schema.messages.get(name)?.fields.filter(isZeroable) ?? [],
  );
  const isAlways = (field: Field) =>
    profile.fields.get(memberId(field))?.get('present') === profile.messages.get(field.parent.fullName);
  return fields.every(isAlways) && fields.some((field) => hasZero(learner, field));
});
