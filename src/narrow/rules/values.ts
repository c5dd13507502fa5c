import { fact, OTHER, type ContextCounts } from '../../profile/contexts.js';
import { total, type Counts } from '../../profile/model.js';
import { memberId } from '../../profile/slots.js';
import { isRecordable } from '../../profile/tags.js';
import { firstNames } from '../../schema/enum-names.js';
import type { Field } from '../../schema/model.js';
import { isNullValue } from '../../schema/traits.js';
import { oncePer } from '../../support/remember.js';
import type { Closure, FieldType, Value } from '../model.js';
import {
  factReader,
  inRoots,
  isBeyondChance,
  isExempt,
  isNamed,
  presentIn,
  unseenShare,
  type Context,
} from '../strict/context.js';

/** A value that fewer roots hold is rare, and where there are rare values there are unseen ones. */
export const RARE = 3;

/** An enum field, or a string that is a tag, holds the values that were seen, if no more are to be expected. */
export function values(type: FieldType, context: Context): Value {
  const { field, value } = type;
  if (value.kind !== 'enum' && value.kind !== 'leaf') return value;
  if (value.kind === 'leaf' && !isRecordable(field)) return value;
  const { seen, closure } = closureOf(field, context);
  const valuesBy = context.part?.rule ?? 'values';
  const before = value.values ?? (value.kind === 'enum' ? firstNames(value.type) : undefined);
  // JSON leaves out an enum's zero. So a field that is sometimes absent may hold it, and one that never is does not.
  const zero = zeroOf(field);
  if (closure === 'counts' || closure === 'closed') {
    const isZeroSeen = presentIn(context.counts, field) < context.counts.instances;
    const kept = before?.filter((name) => seen.has(name) || (name === zero && isZeroSeen)) ?? [
      ...seen.keys(),
    ];
    return kept.length === 0 || kept.length === value.values?.length
      ? value
      : { ...value, values: kept, valuesBy };
  }
  const isOpen = closure === 'rareValues' || closure === 'littleEvidence';
  const isNeverZero = zero !== undefined && !context.part && type.presenceBy !== undefined && !seen.has(zero);
  return isOpen && isNeverZero ? { ...value, values: before?.slice(1), valuesBy } : value;
}

/** The value that an enum field has where it is absent, unless the schema tells the two apart. */
export function zeroOf({ type, presence, cardinality }: Field): string | undefined {
  return type.kind === 'enum' && presence === 'implicit' && cardinality === 'single'
    ? type.values[0]?.name
    : undefined;
}

/** Names a field's values in `Part.decided`, where its id alone names its presence. */
export function valuesId(field: Field): string {
  return `${memberId(field)}=`;
}

/** The values of a field in a context, each with the roots that hold it, and whether those are all. */
export function closureOf(field: Field, context: Context): { seen: Counts; closure: Closure } {
  const { input, counts, part } = context;
  const id = memberId(field);
  const seen = rootsByValue(field, context);
  if (typeof seen === 'string') return { seen: new Map(), closure: seen };
  const verdict = (closure: Closure) => ({ seen, closure });
  if (seen.has(OTHER) && field.type.kind === 'enum') return verdict('undeclared');
  if (isNamed(context, 'closed', id)) return verdict('closed');
  if (isExempt(context, 'wide', id) || !input.isOn(part?.rule ?? 'values')) return verdict('wide');
  if (part?.decided?.has(valuesId(field))) return verdict('counts');
  if ([...seen.values()].some((roots) => roots < RARE)) return verdict('rareValues');
  const roots = Math.min(counts.roots, total(seen));
  // With no rate elsewhere to go by, each further value calls for more evidence.
  if (!part || field.type.kind !== 'enum')
    return verdict(roots >= input.minRoots * (seen.size + 1) ? 'counts' : 'littleEvidence');
  const share = () => unseenShare(valuesIn(part.around, field), (name) => !seen.has(name));
  return verdict(isBeyondChance(context, roots, share) ? 'counts' : 'littleEvidence');
}

const valueFacts = oncePer((field: Field) => {
  const names = field.type.kind === 'enum' ? [...firstNames(field.type), OTHER] : [];
  return factReader(names, (name) => fact.value(field, name));
});

export function valuesIn(counts: ContextCounts, field: Field): Counts {
  return valueFacts(field)(counts);
}

function rootsByValue(field: Field, context: Context): Counts | 'many' | 'unrecorded' {
  const { input, message, holder, counts } = context;
  const isEnum = field.type.kind === 'enum' && !isNullValue(field.type);
  const hasCases =
    input.contexts.isKnown &&
    !context.case &&
    field.cardinality === 'single' &&
    (isEnum || isRecordable(field));
  const cases = hasCases ? input.contexts.cases(message, field, holder) : 'unrecorded';
  if (typeof cases !== 'string') {
    const byValue = new Map<string, number>();
    cases.forEach(({ roots }, value) => value !== undefined && byValue.set(value, roots));
    return byValue;
  }
  if (!isEnum) return cases;
  const seen = valuesIn(counts, field);
  return new Map([...seen].map(([name, count]) => [name, inRoots(counts, count, total(seen))]));
}
