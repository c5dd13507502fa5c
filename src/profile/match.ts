import type { Field, Schema } from '../schema/model.js';
import { protoKey } from '../schema/shapes.js';
import { InputError, UsageError } from '../support/errors.js';
import { listed, printable } from '../support/words.js';
import { FIELD_COUNTS, UNSET, type CountTable, type Profile } from './model.js';
import { findSite, memberId, membersOf } from './sites.js';

/** Refuses a profile that names what the schema lacks. `file` names it in the error. */
export function assertMatches(profile: Profile, schema: Schema, file: string): void {
  const fields = new Map<string, Field>();
  const strangers = new Set<string>();
  for (const name of [...profile.roots.keys(), ...profile.messages.keys()]) {
    const message = schema.messages.get(name);
    if (!message) strangers.add(name);
    for (const field of message?.fields ?? []) fields.set(memberId(field), field);
  }

  const compare = (table: CountTable, namesAt: (id: string) => ((name: string) => boolean) | undefined) => {
    for (const [id, counts] of table) {
      const isKnown = namesAt(id);
      if (!isKnown && !strangers.has(id.slice(0, id.lastIndexOf('.')))) strangers.add(id);
      for (const name of counts.keys()) if (isKnown?.(name) === false) strangers.add(`${name} in ${id}`);
    }
  };
  compare(profile.fields, (id) => fields.get(id) && among(FIELD_COUNTS));
  compare(profile.enumValues, (id) => {
    const type = fields.get(id)?.type;
    return type?.kind === 'enum' ? among(type.values.map((value) => value.name)) : undefined;
  });
  compare(profile.slots, (id) => variantsAt(schema, id));

  if (strangers.size === 0) return;
  throw new InputError(
    `${file}: the profile names what the schema lacks: ${printable(listed([...strangers], 20))}. ` +
      'Use the schema that it was inferred with, or run "protonarrow infer" again.',
  );
}

function among(names: readonly string[]): (name: string) => boolean {
  return (name) => names.includes(name);
}

function variantsAt(schema: Schema, id: string): ((name: string) => boolean) | undefined {
  try {
    const site = findSite(schema, id);
    if (site.id !== id) return undefined;
    const isMember = (name: string) => membersOf(site).some((member) => protoKey(member) === name);
    return (name) => name === UNSET || (site.kind === 'any' ? schema.messages.has(name) : isMember(name));
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
