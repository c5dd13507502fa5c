import { memberId } from '../profile/slots.js';
import { findDeclared } from '../schema/lookup.js';
import type { Enum, Field, Message, Service } from '../schema/schema.js';
import { hasOwnJsonForm, isAny, isGoogleFile, isWrapper } from '../schema/traits.js';
import type { Learner } from './context.js';
import type { Judged } from './drafts.js';
import { payloadsOf } from './rules/annotations.js';
import { inSetting } from './settings/named.js';
import { isOpenedBySources } from './types.js';

type Declaration = Message | Enum | Service;

/** The messages, enums and services that the output holds. Google's own are there only when reached. */
export function scopeOf(learner: Learner, slots: ReadonlyMap<string, Judged>): ReadonlySet<Declaration> {
  const { schema } = learner;
  const { options } = learner.judge.settings;
  const hasAnnotations = learner.judge.settings.isOn('annotations');
  const types = new Map<string, Declaration>([...schema.messages, ...schema.enums]);
  const all = new Map([...types, ...schema.services]);
  const named = (setting: 'roots' | 'pick' | 'omit', among: typeof all, noun: string) =>
    inSetting(setting, () => options[setting]?.map((name) => findDeclared(among, name, noun)));
  const roots = named('roots', all, 'message, enum or service');
  const picked = named('pick', types, 'message or enum');
  const omitted = new Set(named('omit', types, 'message or enum'));

  const asOptions = hasAnnotations ? optionTypesOf(learner) : new Set();
  const own = [...all.values()].filter((each) => !isGoogleFile(each.file) && !asOptions.has(each));
  const pickedSet = picked && new Set(picked);
  const isKept = (each: Declaration) =>
    !omitted.has(each) &&
    (!pickedSet || pickedSet.has(each) || each.kind === 'service' || isGoogleFile(each.file));

  const narrowed = (id: string) => (slots.get(id)?.verdict.accepted ? slots.get(id)?.allowed : undefined);
  const isAllowed = ({ oneof, name, parent }: Field) =>
    !oneof || isWrapper(parent) || (narrowed(memberId(oneof))?.has(name) ?? true);
  const payloads = (field: Field): Message[] => {
    if (!isAny(field.type)) return [];
    const { verdict, allowed = [] } = slots.get(memberId(field)) ?? {};
    const names = verdict?.accepted || isOpenedBySources(verdict?.why.is) ? [...allowed] : [];
    const declared = hasAnnotations && !verdict?.accepted ? payloadsOf(schema, field) : undefined;
    return [...names.flatMap(([name]) => schema.messages.get(name) ?? []), ...(declared ?? [])];
  };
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

/** The types of custom options, with all that they hold. One that the corpus has is more than an option. */
function optionTypesOf({ schema, profile }: Learner): ReadonlySet<unknown> {
  const options = schema.files
    .flatMap(({ extensions }) => extensions)
    .filter(({ parent }) => isGoogleFile(parent.file) && parent.name.endsWith('Options'));
  const found = new Set(options.map(({ type }) => type));
  for (const type of found)
    if (type.kind === 'message') for (const field of type.fields) found.add(field.type);
  return new Set(
    [...found].filter((type) => type.kind !== 'message' || !profile.messages.has(type.fullName)),
  );
}
