import fc from 'fast-check';
import type { GenerateOptions, Profile, Schema } from '../../src/index.js';
import { findSlot, memberId, membersOf } from '../../src/profile/slots.js';
import { hasContexts, isEnumTag, isRecordable } from '../../src/profile/tags.js';
import { isGoogleFile, itemsOf } from '../../src/schema/traits.js';

const ownMessages = (schema: Schema) =>
  [...schema.messages.values()].filter(({ file }) => !isGoogleFile(file));

/** The string fields and maps that `--tags` could name. */
export function recordable(schema: Schema): string[] {
  return ownMessages(schema).flatMap(({ fields }) => fields.filter(isRecordable).map(memberId));
}

/** Settings that are valid for this schema and profile. */
export function arbitraryOptions(
  schema: Schema,
  profile: Profile,
  strict: boolean,
): fc.Arbitrary<GenerateOptions> {
  const slots = [...profile.slots.keys()].sort().map((id) => findSlot(schema, id));
  const ids = slots.map(({ id }) => id);
  const fields = ownMessages(schema)
    .filter(hasContexts)
    .flatMap((message) => message.fields);
  const tags = fields
    .filter((field) => isEnumTag(field) || (isRecordable(field) && !field.mapKey))
    .map(memberId);
  const few = (names: string[]) => fc.subarray(names, { maxLength: Math.min(2, names.length) });
  const oneOf = <T>(entries: T[]) => fc.constantFrom(undefined, ...entries);
  const variants = slots.flatMap((slot) =>
    [...membersOf(slot).map(({ name }) => name), '(unset)'].map((name) => ({ [slot.id]: [name] })),
  );

  const common = {
    exact: fc.constantFrom(false, false, true),
    required: fc.constantFrom(1, 3),
    enums: fc.constantFrom('union', 'enum', 'const'),
    readonly: fc.boolean(),
    explicitUndefined: fc.boolean(),
    minEvidence: fc.constantFrom(1, 3),
    without: fc.subarray(['families', 'containers'] as const),
    families: oneOf(
      slots
        .filter(({ kind, via, holder }) => kind !== 'oneof' && via.length === 0 && !itemsOf(holder.parent))
        .map(({ id }) => ({ Named: id })),
    ),
    add: oneOf(variants),
    closed: few(ids),
    wide: few(ids),
  };
  if (!strict) return fc.record(common, { requiredKeys: [] });
  return fc.record(
    {
      ...common,
      strict: fc.constant(true),
      minRoots: fc.constantFrom(1, 1, 2, 4),
      without: few([
        'families',
        'containers',
        'values',
        'presence',
        'cases',
        'holders',
        'tuples',
        'keys',
      ]) as never,
      with: fc.subarray(['oneofs', 'extensions', 'annotations'] as const),
      closed: fc.subarray([...ids, ...tags]),
      wide: few([...ids, ...tags]),
      optional: few(fields.map(memberId)),
      splitBy: few(tags),
      holders: fc.subarray(ownMessages(schema).map(({ fullName }) => fullName)),
    },
    { requiredKeys: ['strict', 'minRoots', 'with', 'closed', 'holders'] },
  );
}
