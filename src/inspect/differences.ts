// What a field holds in one context, beside what it holds in a wider one.
import { presentIn } from '../narrow/context.js';
import {
  slotOf,
  type Fields,
  type FieldType,
  type MessageType,
  type Presence,
  type SlotType,
  type Value,
} from '../narrow/types.js';
import { isField } from '../profile/slots.js';
import { isStringTag } from '../profile/tags.js';
import type { Field } from '../schema/schema.js';
import { caseLabel, holderLabel } from '../shape/reading.js';
import { counted, listed } from '../support/words.js';
import type { ModelView } from './view.js';

const MOST_NAMES = 4;

/** Where a field is narrower than in its message as a whole: under a key, in a case or in a holder. */
export function differencesOf(view: ModelView, type: FieldType): string[] {
  const { field } = type;
  const message = view.model.messages.get(field.parent) as MessageType;
  const { tag } = message;
  if (!view.model.strict || presentIn(message.counts, field) === 0) return [];
  const hasCases = tag && (tag.isSplit || isStringTag(tag.field));
  if (hasCases && (tag.field === field || tag.field === field.oneof) && tag.cases.length > 0) {
    return [`It is the tag of its message. Explain ${view.labels.message(field.parent)} to see the cases.`];
  }
  const cases = (hasCases ? tag.cases : []).map((here) => ({
    name: caseLabel(here.value),
    here,
    wider: message,
  }));
  const holders = view.holders(field.parent).map(([, here]) => {
    const inAnyCase = here.holder.case && view.model.strict?.holders.get(here.holder.id);
    return { name: holderLabel(here.holder), here, wider: inAnyCase ?? message };
  });
  const isVariant = holders.some(({ here }) => here.fields.get(field)?.presenceBy === 'extensions');
  return [
    ...keyReasons(view, type),
    ...differences(view, field, cases).map(
      ([what, names]) =>
        `By the rule "${tag && isField(tag.field) ? 'cases' : 'oneofs'}", it ${what} under ${names}.`,
    ),
    ...differences(view, field, holders).map(
      ([what, names]) => `By the rule "${isVariant ? 'extensions' : 'holders'}", it ${what} in ${names}.`,
    ),
  ];
}

function keyReasons(view: ModelView, { value, keyed }: FieldType): string[] {
  if (!keyed) return [];
  const any = valueWords(view, value);
  const own = keyed
    .map((each) => [valueWords(view, each.value ?? value), caseLabel(each.key)] as const)
    .filter(([words]) => words !== any);
  return [
    `The corpus showed ${counted(keyed.length, 'key')}. A new key may hold whatever any of them does.`,
    ...gathered(own).map(([words, keys]) => `By the rule "keys", it holds ${words} under ${keys}.`),
  ];
}

function differences(
  view: ModelView,
  field: Field,
  contexts: readonly { name: string; here: Fields; wider: Fields }[],
): [string, string][] {
  const presences = contexts.flatMap(({ name, here, wider }) => {
    const presence = presenceIn(here, field);
    return presence === presenceIn(wider, field) ? [] : [[`is ${presence}`, name] as const];
  });
  const holdings = contexts.flatMap(({ name, here, wider }) => {
    const held = heldIn(view, here, wider, field);
    return held === undefined ? [] : [[`holds ${held}`, name] as const];
  });
  return gathered([...presences, ...holdings]);
}

/** Each thing that is said, with a list of those of which it is said. */
function gathered(pairs: readonly (readonly [string, string])[]): [string, string][] {
  const groups = new Map<string, string[]>();
  for (const [what, name] of pairs) groups.set(what, [...(groups.get(what) ?? []), name]);
  return [...groups].map(([what, names]) => [what, listed(names, MOST_NAMES)]);
}

/** A oneof's member is absent if the oneof lacks it, and required if that has nothing else. */
export function presenceIn({ fields, oneofs }: Fields, field: Field): Presence {
  const { presence } = fields.get(field) as FieldType;
  const oneof = oneofs.find(({ holder }) => holder === field.oneof);
  if (presence === 'absent' || (oneof && !oneof.variants.some(({ member }) => member === field)))
    return 'absent';
  return oneof?.variants.length === 1 ? 'required' : presence;
}

/** What a field holds, in a few words, if that is less than in a wider context. */
export function heldIn(view: ModelView, here: Fields, wider: Fields, field: Field): string | undefined {
  if (presenceIn(here, field) === 'absent') return undefined;
  const [text, before] = [here, wider].map(({ fields }) => holdings(view, fields.get(field) as FieldType));
  return text === before ? undefined : text;
}

function holdings(view: ModelView, { value, keyed = [] }: FieldType): string {
  const keys = keyed.filter(({ required }) => required).map(({ key }) => caseLabel(key));
  return keys.length > 0 ? `the keys ${keys.join(', ')}` : valueWords(view, value);
}

function valueWords(view: ModelView, value: Value): string {
  const slot = slotOf(value);
  if (slot) return value.kind === 'message' ? itemWords(view, slot) : variantWords(view, slot);
  return ('values' in value ? (value.values ?? []) : []).map(caseLabel).join(' | ');
}

function variantWords(view: ModelView, { message, family, variants, wide }: SlotType): string {
  if (wide) return view.labels.message(message);
  const own = variants.filter(({ name }) => !family?.variants.has(name));
  return [
    ...(family ? [view.familyName(family)] : []),
    ...own.map(
      ({ name, items }) => view.labels.variant(message, name) + (items ? itemWords(view, items) : ''),
    ),
  ].join(' | ');
}

function itemWords(view: ModelView, items: SlotType): string {
  if (!items.tuple) return `<${variantWords(view, items)}>`;
  return `[${items.tuple.map((each) => variantWords(view, each)).join(', ')}]`;
}
