import type { Origin } from '../../corpus/model.js';
import {
  slotOf,
  type Family,
  type Fields,
  type FieldType,
  type HolderType,
  type MessageType,
  type SlotType,
} from '../../narrow/model.js';
import { presentIn } from '../../narrow/strict/context.js';
import { total, UNSET } from '../../profile/model.js';
import { memberId, membersOf } from '../../profile/slots.js';
import { isEnumTag } from '../../profile/tags.js';
import type { Field } from '../../schema/model.js';
import { limitNote } from '../../shape/arms.js';
import { holderLabel } from '../../shape/reading.js';
import { counted, grouped } from '../../support/words.js';
import type { Evidence, VariantEvidence } from '../evidence.js';
import { fieldReasons, slotReasons } from '../reasons.js';
import { caseTable, type CaseTable } from '../strict/case-table.js';
import { contextOf, holdersOf } from '../strict/input.js';
import type { Subject } from './subject.js';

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

export function explainSubject(evidence: Evidence, subject: Subject): Explanation {
  switch (subject.kind) {
    case 'field':
      return explainField(evidence, subject.type);
    case 'slot':
      return explainSlot(evidence, subject.slot);
    case 'message':
      return explainMessage(evidence, subject.type);
    case 'holder':
      return explainHolder(evidence, subject.name, subject.type);
    case 'family':
      return explainFamily(evidence, subject.family);
  }
}

/** The ids under which the examples of a subject are found. */
export function placesOf(evidence: Evidence, subject: Subject): string[] {
  switch (subject.kind) {
    case 'field':
      return [slotOf(subject.type.value)?.id ?? memberId(subject.type.field)];
    case 'slot':
      return [subject.slot.id];
    case 'message':
      return [subject.type.message.fullName];
    case 'holder':
      return [];
    case 'family':
      return evidence.slotsOf(subject.family).map((slot) => slot.id);
  }
}

function explainSlot(evidence: Evidence, slot: SlotType): Explanation {
  const narrowed = slot.wide ? [] : slot.variants;
  const items = narrowed.flatMap(
    ({ items, member }) => items ?? (member && evidence.sharedItems(member.type)) ?? [],
  );
  const pastLimit = evidence.blueprint.shapes.pastLimit(slot.message).filter((label) => label === slot.label);
  return {
    name: evidence.labels.slot(slot),
    kind: 'slot',
    type: evidence.slotType(slot),
    definition: evidence.slotDefinition(slot),
    reasons: [...slotReasons(evidence, slot), ...limitNote(evidence.model, pastLimit)],
    count: slot.evidence,
    missChance: evidence.missChance(slot),
    variants: evidence.variants(slot),
    parts: items.map((each) => slotPart(evidence, each)),
  };
}

function explainField(evidence: Evidence, type: FieldType): Explanation {
  const slot = slotOf(type.value);
  const held = slot && explainSlot(evidence, slot);
  const items = evidence.sharedItems(type.field.type);
  return {
    name: evidence.labels.member(type.field),
    kind: 'field',
    type: evidence.fieldType(type),
    definition: held?.definition,
    reasons: [...(held?.reasons ?? []), ...fieldReasons(evidence, type)],
    count: held?.count ?? presentCount(evidence, type.field),
    missChance: held?.missChance,
    variants: held?.variants ?? [],
    parts: held?.parts ?? (items ? [slotPart(evidence, items)] : []),
  };
}

function explainMessage(evidence: Evidence, type: MessageType): Explanation {
  const { model, labels, blueprint } = evidence;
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
      [...fields.values()].map((each) => [each.field.name, presentCount(evidence, each.field)]),
    );
    counts.set(UNSET, count - total(counts));
    const allowed = [...counts.keys()].map((name) => ({ name, reason: 'schema' as const }));
    const slots = evidence.slots().filter((slot) => slot.message === message);
    const narrowed = `${grouped(slots.filter(({ wide }) => !wide).length)} of its ${counted(slots.length, 'slot')}`;
    const reasons = [`A wrapper. This type is as wide as the schema, and ${narrowed} are narrowed.`, seen];
    return { ...head, reasons, count, variants: evidence.ranked(message, counts, allowed), parts: [] };
  }
  const parts = fieldParts(evidence, type, (field) => presentCount(evidence, field));
  const generic = kind === 'container' ? ['A container: each slot that holds it narrows its items.'] : [];
  const limit = limitNote(model, blueprint.shapes.pastLimit(message));
  const plain = { ...head, reasons: [...generic, seen, ...limit], count, variants: [], parts };
  if (!model.strict) {
    const hasTag = count > 0 && message.fields.some(isEnumTag);
    return hasTag
      ? { ...plain, reasons: [seen, ...limit, 'Add --strict to see what it holds in each case.'] }
      : plain;
  }
  const holders = holdersOf(evidence, message).map(([name, held]) => ({
    holder: holderLabel(held.holder),
    type: name,
    count: contextOf(evidence, held).counts.instances,
  }));
  const reasons = [...plain.reasons, ...model.strict.leftOut];
  return { ...plain, reasons, table: caseTable(evidence, type), holders };
}

function explainHolder(evidence: Evidence, name: string, type: HolderType): Explanation {
  const { counts } = contextOf(evidence, type);
  const holder = holderLabel(type.holder);
  const seen = `${counted(counts.instances, 'instance')} there, in ${counted(counts.roots, 'root message')}`;
  return {
    name,
    kind: 'message',
    type: name,
    holder,
    reasons: [
      `${evidence.labels.message(type.message)} in ${holder}, where the rule "holders" found it narrower.`,
      `The corpus has ${seen}.`,
    ],
    count: counts.instances,
    variants: [],
    parts: fieldParts(evidence, type, (field) => presentIn(counts, field), name),
    table: caseTable(evidence, type),
  };
}

function fieldParts(
  evidence: Evidence,
  { fields, oneofs }: Fields,
  countOf: (field: Field) => number,
  typeName?: string,
): Part[] {
  const own = [...fields.values()].filter(({ field }) => !field.oneof);
  return [
    ...own.map((each) => ({
      name: evidence.labels.member(each.field),
      kind: 'field' as const,
      type: evidence.fieldType(each),
      count: countOf(each.field),
    })),
    ...oneofs.map((slot) => ({
      ...slotPart(evidence, slot),
      type: evidence.slotType(slot, typeName),
      count: membersOf(slot).reduce((sum, member) => sum + countOf(member), 0),
    })),
  ];
}

function explainFamily(evidence: Evidence, family: Family): Explanation {
  const slots = evidence.slotsOf(family).sort((a, b) => b.evidence - a.evidence);
  const variants = evidence.familyVariants(family);
  const name = evidence.familyName(family);
  const shared = `${counted(slots.length, 'slot')} of ${evidence.labels.message(family.message)}`;
  return {
    name,
    kind: 'family',
    type: name,
    definition: evidence.familyDefinition(family),
    reasons: [
      `A family of ${shared}: each allows all of its ${counted(variants.length, 'variant')}.`,
      family.isNamedByConfig
        ? 'The setting "families" names it.'
        : 'It was learned from the corpus and named after its slots. The setting "families" can name it.',
    ],
    count: variants.reduce((sum, { count }) => sum + count, 0),
    variants,
    parts: slots.map((slot) => slotPart(evidence, slot)),
  };
}

function slotPart(evidence: Evidence, slot: SlotType): Part {
  return {
    name: evidence.labels.slot(slot),
    kind: 'slot',
    type: evidence.slotType(slot),
    count: slot.evidence,
  };
}

function presentCount({ model }: Evidence, field: Field): number {
  return model.profile.fields.get(memberId(field))?.get('present') ?? 0;
}
