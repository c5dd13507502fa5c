import { OTHER, type ContextCounts, type NoValues } from '../../profile/contexts.js';
import { total, type Counts } from '../../profile/profile.js';
import { firstNames } from '../../schema/enum-names.js';
import type { Field } from '../../schema/schema.js';
import { isNullValue } from '../../schema/traits.js';
import type { Claim } from '../claim.js';
import {
  askingSources,
  inRoots,
  lentTo,
  presentIn,
  showing,
  unseenShare,
  valuesId,
  valuesIn,
  type Context,
  type Rule,
} from '../context.js';
import type { FieldType } from '../types.js';

/** An enum field, or a string that is a tag, holds the values that were seen. One that is always there is never zero. */
export const values: Rule<FieldType> = ({ field, value, presenceBy }, at) => {
  const { learner, message, counts, within } = at;
  const isEnum = value.kind === 'enum' && !isNullValue(field.type);
  const isString =
    value.kind === 'leaf' && !field.mapKey && !at.case && learner.contexts.tags(message).includes(field);
  if (!isEnum && !isString) return [];

  const found = rootsByValue(field, at);
  const seen = typeof found === 'string' ? new Map<string, number>() : found;
  const flaw = typeof found === 'string' ? found : isEnum && seen.has(OTHER) ? 'undeclared' : undefined;
  // JSON leaves out an enum's zero. So a field that is sometimes absent may hold it, and one that never is does not.
  const zero = presentIn(counts, field) < counts.instances ? zeroOf(field) : undefined;
  const before = value.values ?? (value.kind === 'enum' ? firstNames(value.type) : seen.keys());
  const support = Math.min(counts.roots, total(seen));
  const shareDropped = (each: ContextCounts) => unseenShare(valuesIn(each, field), (name) => !seen.has(name));
  const rate = within && (() => shareDropped(within.counts));
  const only: Claim = {
    rule: within?.rule ?? 'values',
    at,
    about: field,
    says: { kind: 'values', only: [...before].filter((name) => seen.has(name) || name === zero) },
    evidence: {
      support,
      flaw,
      seen,
      vouched: lentTo(at, valuesId(field)),
      rateElsewhere: isEnum ? rate : undefined,
      bySource: askingSources(
        at,
        (own) => showing(isEnum ? valuesIn(own, field) : stringsIn(own, field, at)),
        isEnum ? (each) => shareDropped(each) > 0 : undefined,
      ),
    },
  };
  const ownZero = zeroOf(field);
  // An annotation alone rules out no number that the enum lacks.
  const isAlways =
    presenceBy === 'annotations'
      ? !learner.spelling(field).forms.includes('number')
      : presenceBy !== undefined;
  const isNeverZero = !within && isAlways && ownZero !== undefined && !seen.has(ownZero);
  const rest = [...(value.values ?? (value.kind === 'enum' ? firstNames(value.type) : []))].filter(
    (name) => name !== ownZero,
  );
  return isNeverZero
    ? [only, { ...only, says: { kind: 'nonZero', only: rest }, evidence: { support, flaw, vouched: 'lent' } }]
    : [only];
};

/** The value that an enum field has where it is absent, unless the schema tells the two apart. */
export function zeroOf({ type, presence, cardinality }: Field): string | undefined {
  return type.kind === 'enum' && presence === 'implicit' && cardinality === 'single'
    ? type.values[0]?.name
    : undefined;
}

function stringsIn(counts: ContextCounts, tag: Field, { learner }: Context): Counts {
  const values = learner.contexts.values(counts, tag);
  return typeof values === 'string' ? new Map() : values;
}

/** Where a field has cases, their roots were counted. Elsewhere the roots are shared out by the counts. */
function rootsByValue(
  field: Field,
  { learner, message, holder, counts, case: inCase }: Context,
): Counts | NoValues {
  const hasCases = !inCase && field.cardinality === 'single';
  const cases = hasCases ? learner.contexts.cases(message, field, holder) : 'unrecorded';
  if (typeof cases !== 'string') {
    return new Map([...cases].flatMap(([value, { roots }]) => (value === undefined ? [] : [[value, roots]])));
  }
  if (field.type.kind !== 'enum') return cases;
  const seen = valuesIn(counts, field);
  return new Map([...seen].map(([name, count]) => [name, inRoots(counts, count, total(seen))]));
}
