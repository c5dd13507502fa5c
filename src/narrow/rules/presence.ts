import { fact, type ContextCounts } from '../../profile/contexts.js';
import { memberId, memberLabel } from '../../profile/slots.js';
import type { Field } from '../../schema/model.js';
import { UsageError } from '../../support/errors.js';
import { oncePer } from '../../support/remember.js';
import { counted, grouped } from '../../support/words.js';
import type { FieldType } from '../model.js';
import {
  inRoots,
  isBeyondChance,
  isExempt,
  isNamed,
  presentIn,
  type Context,
  type Part,
} from '../strict/context.js';
import type { StrictInput } from '../strict/input.js';

/** A field that is always there is required. In a case or a holder, one that is never there is absent. */
export function presence(type: FieldType, context: Context): FieldType {
  const { field } = type;
  const { counts, part, input } = context;
  if (type.required || type.absent) return type;
  const id = memberId(field);
  const presenceBy = part?.rule ?? 'presence';
  const required = () => ({ ...type, required: true, nullable: false, presenceBy });
  if (isNamed(context, 'require', id)) {
    assertCanRequire(type, counts);
    return required();
  }
  if (field.oneof || isExempt(context, 'optional', id) || !input.isOn(presenceBy)) return type;

  const present = presentIn(counts, field);
  const isSure = (timesIn: (counts: ContextCounts) => number) =>
    part?.decided?.has(id) ||
    isBeyondChance(context, counts.roots, (here) => rateAround(here, counts, timesIn));
  if (present === 0)
    return part && isSure((each) => presentIn(each, field)) ? { ...type, absent: true, presenceBy } : type;
  // "One of these two keys" would make a union of every such message.
  if (present < counts.instances || type.keys.length > 1 || hidesZero(input, field)) return type;
  return isSure((each) => each.instances - presentIn(each, field)) ? required() : type;
}

/**
 * The share of roots that show something which this context never does. Among cases it is taken over this
 * one and those that show it: over all of them, a field of one case would look rare.
 */
function rateAround(
  { around, siblings }: Part,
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

function isZeroable({ cardinality, presence, type }: Field): boolean {
  return (
    cardinality === 'single' &&
    presence === 'implicit' &&
    type.kind === 'scalar' &&
    type.name !== 'string' &&
    type.name !== 'bytes'
  );
}

/** Most writers leave out a number that is 0 and a boolean that is false, and the next one may well be. */
function hidesZero(input: StrictInput, field: Field): boolean {
  return isZeroable(field) && !hasZero(input, field) && !writesZeros(input);
}

function hasZero({ contexts }: StrictInput, field: Field): boolean {
  return contexts.isKnown && contexts.at(field.parent)?.facts.has(fact.zero(field)) === true;
}

/** Whether the corpus comes from a writer that prints every field: it has zeros, and leaves none out. */
const writesZeros = oncePer((input: StrictInput): boolean => {
  const { schema, profile } = input.model;
  const fields = [...profile.messages.keys()].flatMap(
    (name) => schema.messages.get(name)?.fields.filter(isZeroable) ?? [],
  );
  const isAlways = (field: Field) =>
    profile.fields.get(memberId(field))?.get('present') === profile.messages.get(field.parent.fullName);
  return fields.every(isAlways) && fields.some((field) => hasZero(input, field));
});

/** A setting may add to the evidence, but not go against it. */
function assertCanRequire({ field, keys }: FieldType, counts: ContextCounts): void {
  const missing = counts.instances - presentIn(counts, field);
  const cause = field.oneof
    ? 'it is a member of a oneof'
    : keys.length > 1
      ? 'it has two keys'
      : missing > 0 && `it is missing in ${grouped(missing)} of ${counted(counts.instances, 'instance')}`;
  if (cause)
    throw new UsageError(`In the setting "require": ${memberLabel(field)} cannot be required, as ${cause}.`);
}
