import type { Field, Schema } from '../schema/schema.js';
import { protoKey } from '../schema/traits.js';
import { InputError } from '../support/errors.js';
import { remember } from '../support/remember.js';
import { listed, printable } from '../support/words.js';
import { lackingInContexts } from './context-match.js';
import {
  FIELD_COUNTS,
  listedCount,
  UNSET,
  withLateContexts,
  type CountTable,
  type Profile,
} from './profile.js';
import { findSlot, ifFound, memberId, membersOf } from './slots.js';

type Names = Pick<ReadonlySet<string>, 'has'>;

const KNOWN_COUNTS = new Set<string>(FIELD_COUNTS);
const COUNT_NAMES: Names = { has: (name) => KNOWN_COUNTS.has(name) || name.startsWith(listedCount('')) };

/** Refuses a profile that names what the schema lacks. `file` names it in the error. */
export function assertMatches(profile: Profile, schema: Schema, file: string): void {
  refuse(lackingInSections(profile, schema), file);
  refuse(lackingInContexts(profile.contexts ?? new Map(), schema), file);
}

/** The same, but its contexts are not looked at until they are asked for. */
export function matched(profile: Profile, schema: Schema, file: string): Profile {
  refuse(lackingInSections(profile, schema), file);
  return withLateContexts(profile, () => {
    refuse(lackingInContexts(profile.contexts ?? new Map(), schema), file);
    return profile.contexts;
  });
}

function lackingInSections(profile: Profile, schema: Schema): Set<string> {
  const fields = new Map<string, Field>();
  const lacking = new Set<string>();
  for (const name of [...profile.roots.keys(), ...profile.messages.keys()]) {
    const message = schema.messages.get(name);
    if (!message) lacking.add(name);
    for (const field of message?.fields ?? []) fields.set(memberId(field), field);
  }

  const compare = (table: CountTable, namesAt: (id: string) => Names | undefined) => {
    for (const [id, counts] of table) {
      const known = namesAt(id);
      if (!known && !lacking.has(id.slice(0, id.lastIndexOf('.')))) lacking.add(id);
      for (const name of counts.keys()) if (known?.has(name) === false) lacking.add(`${name} in ${id}`);
    }
  };
  compare(profile.fields, (id) => fields.get(id) && COUNT_NAMES);
  compare(profile.enumValues, (id) => {
    const type = fields.get(id)?.type;
    return type?.kind === 'enum' ? new Set(type.values.map((value) => value.name)) : undefined;
  });
  const memberNames = new Map<readonly Field[], Names>();
  compare(profile.slots, (id) => {
    const slot = ifFound(() => findSlot(schema, id));
    if (slot?.id !== id) return undefined;
    if (slot.kind === 'any') return { has: (name) => name === UNSET || schema.messages.has(name) };
    const members = membersOf(slot);
    return remember(memberNames, members, () => new Set([UNSET, ...members.map(protoKey)]));
  });
  return lacking;
}

function refuse(lacking: ReadonlySet<string>, file: string): void {
  if (lacking.size === 0) return;
  throw new InputError(
    `${file}: the profile names what the schema lacks: ${printable(listed([...lacking], 20))}. ` +
      'Use the schema that it was inferred with, or run "protonarrow infer" again.',
  );
}
