import { memberId, memberLabel, membersOf } from '../profile/slots.js';
import type { Field } from '../schema/model.js';
import type { Model, SlotType } from './model.js';

export interface Figures {
  /** The slots that the schema declares. Those of a container's items are not among them. */
  readonly slots: number;
  readonly narrowed: number;
  /** The mean number of variants in the narrowed slots, and what the schema allows in the same ones. */
  readonly meanWidth: number;
  readonly schemaWidth: number;
}

export function figuresOf(model: Model): Figures {
  const slots = [...model.slots.values()].filter(({ via, wide }) => via.length === 0 && wide !== 'generic');
  const narrowed = slots.filter(({ wide }) => !wide);
  const mean = (width: (slot: SlotType) => number) =>
    narrowed.reduce((sum, slot) => sum + width(slot), 0) / (narrowed.length || 1);
  return {
    slots: slots.length,
    narrowed: narrowed.length,
    meanWidth: mean(({ variants }) => variants.length),
    schemaWidth: mean((slot) => schemaWidth(model, slot)),
  };
}

/** Unset counts as a variant. An `Any` could hold every message of the schema. */
export function schemaWidth({ schema }: Model, slot: SlotType): number {
  return 1 + (slot.kind === 'any' ? schema.messages.size : membersOf(slot).length);
}

/** The fields that the corpus spelled in two ways, by what differed. */
export function mixedSpellings({ messages, profile }: Model): Map<string, string[]> {
  const mixed = new Map<string, string[]>();
  const note = (what: string, field: Field) =>
    mixed.set(what, [...(mixed.get(what) ?? []), memberLabel(field)]);
  for (const { fields } of messages.values()) {
    for (const { field, keys, value } of fields.values()) {
      const counts = profile.fields.get(memberId(field));
      if (!counts) continue;
      const written = (counts.get('present') ?? 0) + (counts.get('null') ?? 0);
      const protoKeys = counts.get('protoKey') ?? 0;
      if (keys.length > 1 && protoKeys > 0 && protoKeys < written)
        note('both the JSON name and the proto name as the key', field);
      const styles = value.kind === 'enum' && counts.has('string') ? (value.styles ?? []) : [];
      if (styles.length > 1) note('names in more than one style', field);
      if (!('forms' in value) || value.forms.length < 2 || !counts.has('number') || !counts.has('string'))
        continue;
      note(value.kind === 'enum' ? 'both names and numbers' : 'both numbers and strings', field);
    }
  }
  return mixed;
}

/** The enum fields whose names the corpus wrote in one style, and not as the schema declares them. */
export function restyledFields({ messages, profile }: Model): string[] {
  return [...messages.values()]
    .flatMap(({ fields }) => [...fields.values()])
    .filter(
      ({ field, value }) =>
        value.kind === 'enum' && value.styles?.length === 1 && profile.enumValues.has(memberId(field)),
    )
    .map(({ field }) => memberLabel(field));
}
