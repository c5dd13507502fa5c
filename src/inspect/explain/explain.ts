import type { Origin } from '../../corpus/corpus.js';
import {
  slotOf,
  type Family,
  type Fields,
  type FieldType,
  type HolderType,
  type MessageType,
  type SlotType,
} from '../../narrow/types.js';
import { presentIn } from '../../narrow/context.js';
import { total, UNSET } from '../../profile/profile.js';
import { memberId, membersOf } from '../../profile/slots.js';
import { isEnumTag } from '../../profile/tags.js';
import type { Field } from '../../schema/schema.js';
import { limitNote } from '../../shape/arms.js';
import { holderLabel } from '../../shape/reading.js';
import { counted, grouped } from '../../support/words.js';
import type { ModelView, VariantEvidence } from '../view.js';
import { fieldReasons, slotReasons } from '../reasons.js';
import { caseTable, type CaseTable } from '../case-table.js';
import type { Topic } from './topic.js';

export interface Explanation {
  readonly name: string;
  /** A `slot` is one that is no field: a oneof, or a container's items. */
  readonly kind: 'field' | 'slot' | 'message' | 'family';
  /** As `generate` writes it. */
  readonly type: string;
  /** What the slot's name in `type` stands for, if it has one. */
  readonly definition?: string;
  /** Why the type is so, in sentences. */
  readonly reasons: readonly string[];
  /** How many values the corpus showed. */
  readonly count: number;
  /** For a slot, the estimated chance that its next value is a variant that the type lacks. */
  readonly missChance?: number;
  /** The commonest first. Of a wide slot, only those that were seen. */
  readonly variants: readonly (VariantEvidence & { readonly example?: Example })[];
  /** What can be explained in turn: a message's fields, a family's slots, or the items of a slot's containers. */
  readonly parts: readonly Part[];
  /** Under `--strict`, what a message holds for each value of its tag. */
  readonly table?: CaseTable;
  /** Under `--strict`, the holders in which a message has a narrower type, with the name of that type. */
  readonly holders?: readonly { readonly holder: string; readonly type: string; readonly count: number }[];
  /** If it is one of those types, its holder. */
  readonly holder?: string;
  /** Where one is in the corpus, if it has no variants. */
  readonly example?: Example;
}

export interface Example extends Origin {
  /** From the root of the message. */
  readonly path: string;
}

type Part = Pick<Explanation, 'name' | 'kind' | 'type' | 'count'>;

export function explainTopic(view: ModelView, topic: Topic): Explanation {
  switch (topic.kind) {
    case 'field':
      return explainField(view, topic.type);
    case 'slot':
      return explainSlot(view, topic.slot);
    case 'message':
      return explainMessage(view, topic.type);
    case 'holder':
      return explainHolder(view, topic.name, topic.type);
    case 'family':
      return explainFamily(view, topic.family);
  }
}

/** The ids under which the examples of a topic are found. */
export function placesOf(view: ModelView, topic: Topic): string[] {
  switch (topic.kind) {
    case 'field':
      return [slotOf(topic.type.value)?.id ?? memberId(topic.type.field)];
    case 'slot':
      return [topic.slot.id];
    case 'message':
      return [topic.type.message.fullName];
    case 'holder':
      return [];
    case 'family':
      return view.slotsOf(topic.family).map((slot) => slot.id);
  }
}

function explainSlot(view: ModelView, slot: SlotType): Explanation {
  const narrowed = slot.wide ? [] : slot.variants;
  const items = narrowed.flatMap(
    ({ items, member }) => items ?? (member && view.sharedItems(member.type)) ?? [],
  );
  const pastLimit = view.blueprint.shapes.pastLimit(slot.message).filter((label) => label === slot.label);
  return {
    name: view.labels.slot(slot),
    kind: 'slot',
    type: view.slotType(slot),
    definition: view.slotDefinition(slot),
    reasons: [...slotReasons(view, slot), ...limitNote(view.model, pastLimit)],
    count: slot.evidence,
    missChance: view.missChance(slot),
    variants: view.variants(slot),
    parts: items.map((each) => slotPart(view, each)),
  };
}

function explainField(view: ModelView, type: FieldType): Explanation {
  const slot = slotOf(type.value);
  const held = slot && explainSlot(view, slot);
  const items = view.sharedItems(type.field.type);
  return {
    name: view.labels.member(type.field),
    kind: 'field',
    type: view.fieldType(type),
    definition: held?.definition,
    reasons: [...(held?.reasons ?? []), ...fieldReasons(view, type)],
    count: held?.count ?? presentCount(view, type.field),
    missChance: held?.missChance,
    variants: held?.variants ?? [],
    parts: held?.parts ?? (items ? [slotPart(view, items)] : []),
  };
}

function explainMessage(view: ModelView, type: MessageType): Explanation {
  const { model, labels, blueprint } = view;
  const { message, kind, fields } = type;
  const count = model.profile.messages.get(message.fullName) ?? 0;
  const head = { name: labels.message(message), kind: 'message', type: blueprint.names.of(message) } as const;
  if (kind === 'wellKnown') {
    return {
      ...head,
      reasons: ['A well-known type, with a JSON form of its own.'],
      count,
      variants: [],
      parts: [],
    };
  }
  const seen = `The corpus has ${counted(count, 'instance')}.`;
  if (kind === 'wrapper') {
    const counts = new Map(
      [...fields.values()].map((each) => [each.field.name, presentCount(view, each.field)]),
    );
    counts.set(UNSET, count - total(counts));
    const allowed = [...counts.keys()]
      .filter((name) => name !== UNSET || !type.isNeverUnset)
      .map((name) => ({ name, origin: 'schema' as const }));
    const slots = view.slots().filter((slot) => slot.message === message);
    const narrowed = `${grouped(slots.filter(({ wide }) => !wide).length)} of its ${counted(slots.length, 'slot')}`;
    const reasons = [`A wrapper. This type is as wide as the schema, and ${narrowed} are narrowed.`, seen];
    return { ...head, reasons, count, variants: view.ranked(message, counts, allowed), parts: [] };
  }
  const parts = fieldParts(view, type, (field) => presentCount(view, field));
  const generic = kind === 'container' ? ['A container: each slot that holds it narrows its items.'] : [];
  const limit = limitNote(model, blueprint.shapes.pastLimit(message));
  const plain = { ...head, reasons: [...generic, seen, ...limit], count, variants: [], parts };
  if (!model.strict) {
    const hasTag = count > 0 && message.fields.some(isEnumTag);
    return hasTag
      ? { ...plain, reasons: [seen, ...limit, 'Add --strict to see what it holds in each case.'] }
      : plain;
  }
  const holders = view.holders(message).map(([name, held]) => ({
    holder: holderLabel(held.holder),
    type: name,
    count: held.counts.instances,
  }));
  const reasons = [...plain.reasons, ...model.strict.leftOut];
  return { ...plain, reasons, table: caseTable(view, type), holders };
}

function explainHolder(view: ModelView, name: string, type: HolderType): Explanation {
  const { counts } = type;
  const holder = holderLabel(type.holder);
  const rule = [...type.fields.values()].some(({ presenceBy }) => presenceBy === 'extensions')
    ? 'extensions'
    : 'holders';
  const seen = `${counted(counts.instances, 'instance')} there, in ${counted(counts.roots, 'root message')}`;
  return {
    name,
    kind: 'message',
    type: name,
    holder,
    reasons: [
      `${view.labels.message(type.message)} in ${holder}, where the rule "${rule}" found it narrower.`,
      `The corpus has ${seen}.`,
    ],
    count: counts.instances,
    variants: [],
    parts: fieldParts(view, type, (field) => presentIn(counts, field), name),
    table: caseTable(view, type),
  };
}

function fieldParts(
  view: ModelView,
  { fields, oneofs }: Fields,
  countOf: (field: Field) => number,
  typeName?: string,
): Part[] {
  const own = [...fields.values()].filter(({ field }) => !field.oneof);
  return [
    ...own.map((each) => ({
      name: view.labels.member(each.field),
      kind: 'field' as const,
      type: view.fieldType(each),
      count: countOf(each.field),
    })),
    ...oneofs.map((slot) => ({
      ...slotPart(view, slot),
      type: view.slotType(slot, typeName),
      count: membersOf(slot).reduce((sum, member) => sum + countOf(member), 0),
    })),
  ];
}

function explainFamily(view: ModelView, family: Family): Explanation {
  const slots = view.slotsOf(family).sort((a, b) => b.evidence - a.evidence);
  const variants = view.familyVariants(family);
  const name = view.familyName(family);
  const shared = `${counted(slots.length, 'slot')} of ${view.labels.message(family.message)}`;
  return {
    name,
    kind: 'family',
    type: name,
    definition: view.familyDefinition(family),
    reasons: [
      `A family of ${shared}: each allows all of its ${counted(variants.length, 'variant')}.`,
      family.isNamedByConfig
        ? 'The setting "families" names it.'
        : 'It was learned from the corpus and named after its slots. The setting "families" can name it.',
    ],
    count: variants.reduce((sum, { count }) => sum + count, 0),
    variants,
    parts: slots.map((slot) => slotPart(view, slot)),
  };
}

function slotPart(view: ModelView, slot: SlotType): Part {
  return {
    name: view.labels.slot(slot),
    kind: 'slot',
    type: view.slotType(slot),
    count: slot.evidence,
  };
}

function presentCount({ model }: ModelView, field: Field): number {
  return model.profile.fields.get(memberId(field))?.get('present') ?? 0;
}
