// Canonical JSON leaves out a zero, a `false`, a `""` and an empty list or map. Some writers print them.
import type { Field, Schema } from '../schema/schema.js';
import { remember } from '../support/remember.js';
import { fact } from './facts.js';
import type { Profile } from './profile.js';
import { memberId } from './slots.js';

/** A number or a boolean that looks absent when it is 0 or false. */
export function isZeroable({ cardinality, presence, type }: Field): boolean {
  const isText = type.name === 'string' || type.name === 'bytes';
  return cardinality === 'single' && presence === 'implicit' && type.kind === 'scalar' && !isText;
}

/** How often a field was written where canonical JSON would have left it out. */
export function zerosOf(profile: Profile, field: Field): number {
  const { parent, type, presence, cardinality } = field;
  if (presence !== 'implicit') return 0;
  if (isZeroable(field)) return profile.contexts?.get(parent.fullName)?.facts.get(fact.zero(field)) ?? 0;
  if (type.kind !== 'enum' || cardinality !== 'single')
    return profile.fields.get(memberId(field))?.get('empty') ?? 0;
  const counts = profile.enumValues.get(memberId(field));
  return type.values.reduce(
    (sum, { name, number }) => sum + (number === 0 ? (counts?.get(name) ?? 0) : 0),
    0,
  );
}

const writers = new WeakMap<Profile, boolean>();

/** Whether the messages come from a writer that prints every field: they have zeros, and leave none out. */
export function writesZeros(schema: Schema, profile: Profile): boolean {
  return remember(writers, profile, () => {
    const fields = [...profile.messages.keys()].flatMap(
      (name) => schema.messages.get(name)?.fields.filter(isZeroable) ?? [],
    );
    const isAlways = (field: Field) =>
      profile.fields.get(memberId(field))?.get('present') === profile.messages.get(field.parent.fullName);
    return fields.every(isAlways) && fields.some((field) => zerosOf(profile, field) > 0);
  });
}
