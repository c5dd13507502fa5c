import type { Field, Schema } from '../schema/model.js';
import { protoKey } from '../schema/traits.js';
import { InputError, UsageError } from '../support/errors.js';
import { remember } from '../support/remember.js';
import { listed, printable } from '../support/words.js';
import { FIELD_COUNTS, UNSET, type CountTable, type Profile } from './model.js';
import { findSlot, memberId, membersOf, type Slot } from './slots.js';

type Names = Pick<ReadonlySet<string>, 'has'>;

const COUNT_NAMES: Names = new Set(FIELD_COUNTS);

/** Refuses a profile that names what the schema lacks. `file` names it in the error. */
export function assertMatches(profile: Profile, schema: Schema, file: string): void {
  const fields = new Map<string, Field>();
  const strangers = new Set<string>();
  for (const name of [...profile.roots.keys(), ...profile.messages.keys()]) {
    const message = schema.messages.get(name);
    if (!message) strangers.add(name);
    for (const field of message?.fields ?? []) fields.set(memberId(field), field);
  }

  const compare = (table: CountTable, namesAt: (id: string) => Names | undefined) => {
    for (const [id, counts] of table) {
      const known = namesAt(id);
      if (!known && !strangers.has(id.slice(0, id.lastIndexOf('.')))) strangers.add(id);
      for (const name of counts.keys()) if (known?.has(name) === false) strangers.add(`${name} in ${id}`);
    }
  };
  compare(profile.fields, (id) => fields.get(id) && COUNT_NAMES);
  compare(profile.enumValues, (id) => {
    const type = fields.get(id)?.type;
    return type?.kind === 'enum' ? new Set(type.values.map((value) => value.name)) : undefined;
  });
  const memberNames = new Map<readonly Field[], Names>();
  compare(profile.slots, (id) => {
    const site = slotWithId(schema, id);
    if (!site) return undefined;
    if (site.kind === 'any') return { has: (name) => name === UNSET || schema.messages.has(name) };
    const members = membersOf(site);
    return remember(memberNames, members, () => new Set([UNSET, ...members.map(protoKey)]));
  });

  if (strangers.size === 0) return;
  throw new InputError(
    `${file}: the profile names what the schema lacks: ${printable(listed([...strangers], 20))}. ` +
      'Use the schema that it was inferred with, or run "protonarrow infer" again.',
  );
}

function slotWithId(schema: Schema, id: string): Slot | undefined {
  try {
    const site = findSlot(schema, id);
    return site.id === id ? site : undefined;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
