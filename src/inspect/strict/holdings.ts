import { slotOf, type Fields, type FieldType, type SlotType, type Value } from '../../narrow/model.js';
import type { Field } from '../../schema/model.js';
import { caseLabel } from '../../shape/reading.js';
import type { Evidence } from '../evidence.js';

export type Presence = 'required' | 'optional' | 'absent';

/** A oneof's member is absent if the oneof lacks it, and required if that has nothing else. */
export function presenceIn({ fields, oneofs }: Fields, field: Field): Presence {
  const { required, absent } = fields.get(field) as FieldType;
  const oneof = oneofs.find(({ holder }) => holder === field.oneof);
  if (absent || (oneof && !oneof.variants.some(({ member }) => member === field))) return 'absent';
  return required || oneof?.variants.length === 1 ? 'required' : 'optional';
}

/** What a field holds, in a few words, if that is less than in a wider context. */
export function heldIn(evidence: Evidence, here: Fields, wider: Fields, field: Field): string | undefined {
  if (presenceIn(here, field) === 'absent') return undefined;
  const [text, before] = [here, wider].map(({ fields }) =>
    holdings(evidence, fields.get(field) as FieldType),
  );
  return text === before ? undefined : text;
}

function holdings(evidence: Evidence, { value, keyed = [] }: FieldType): string {
  const keys = keyed.filter(({ required }) => required).map(({ key }) => caseLabel(key));
  return keys.length > 0 ? `the keys ${keys.join(', ')}` : valueWords(evidence, value);
}

export function valueWords(evidence: Evidence, value: Value): string {
  const slot = slotOf(value);
  if (slot) return value.kind === 'message' ? itemWords(evidence, slot) : variantWords(evidence, slot);
  return ('values' in value ? (value.values ?? []) : []).map(caseLabel).join(' | ');
}

function variantWords(evidence: Evidence, { message, family, variants, wide }: SlotType): string {
  if (wide) return evidence.labels.message(message);
  const own = variants.filter(({ name }) => !family?.variants.has(name));
  return [
    ...(family ? [evidence.familyName(family)] : []),
    ...own.map(
      ({ name, items }) => evidence.labels.variant(message, name) + (items ? itemWords(evidence, items) : ''),
    ),
  ].join(' | ');
}

function itemWords(evidence: Evidence, items: SlotType): string {
  if (!items.tuple) return `<${variantWords(evidence, items)}>`;
  return `[${items.tuple.map((each) => variantWords(evidence, each)).join(', ')}]`;
}
