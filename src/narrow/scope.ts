import { UNSET } from '../profile/profile.js';
import { memberId } from '../profile/slots.js';
import { findDeclared } from '../schema/lookup.js';
import type { Enum, Field, Message, Schema, Service } from '../schema/schema.js';
import { hasOwnJsonForm, isAny, isGoogleFile, isWrapper } from '../schema/traits.js';
import type { Judged } from './drafts.js';
import type { NarrowOptions } from './options.js';
import { inSetting } from './settings/named.js';

type Declaration = Message | Enum | Service;

/** The messages, enums and services that the output holds. Google's own are there only when reached. */
export function scopeOf(
  schema: Schema,
  slots: ReadonlyMap<string, Judged>,
  options: NarrowOptions,
): ReadonlySet<Declaration> {
  const types = new Map<string, Declaration>([...schema.messages, ...schema.enums]);
  const all = new Map([...types, ...schema.services]);
  const named = (setting: 'roots' | 'pick' | 'omit', among: typeof all, noun: string) =>
    inSetting(setting, () => options[setting]?.map((name) => findDeclared(among, name, noun)));
  const roots = named('roots', all, 'message, enum or service');
  const picked = named('pick', types, 'message or enum');
  const omitted = new Set(named('omit', types, 'message or enum'));

  const own = [...all.values()].filter(({ file }) => !isGoogleFile(file));
  const pickedSet = picked && new Set(picked);
  const isKept = (each: Declaration) =>
    !omitted.has(each) &&
    (!pickedSet || pickedSet.has(each) || each.kind === 'service' || isGoogleFile(each.file));

  const narrowed = (id: string) => (slots.get(id)?.verdict.accepted ? slots.get(id)?.allowed : undefined);
  const isAllowed = ({ oneof, name, parent }: Field) =>
    !oneof || isWrapper(parent) || (narrowed(memberId(oneof))?.has(name) ?? true);
  const payloads = (field: Field) =>
    [...((isAny(field.type) && narrowed(memberId(field))?.keys()) || [])].flatMap((name) =>
      name === UNSET ? [] : (schema.messages.get(name) ?? []),
    );
  const reachedFrom = (each: Declaration): Field['type'][] => {
    if (each.kind === 'service') return each.methods.flatMap(({ input, output }) => [input, output]);
    if (each.kind === 'enum' || hasOwnJsonForm(each)) return [];
    return each.fields
      .filter((field) => !roots || isAllowed(field))
      .flatMap((field) => [field.type, ...payloads(field)]);
  };

  const start = roots ?? [...(own.length > 0 ? own : all.values()), ...(picked ?? [])];
  const scope = new Set(start.filter(isKept));
  for (const each of scope) {
    for (const type of reachedFrom(each)) if (type.kind !== 'scalar' && isKept(type)) scope.add(type);
  }
  return scope;
}
