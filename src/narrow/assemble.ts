import { total, UNSET } from '../profile/model.js';
import {
  fieldSlot,
  heldItemsSlot,
  memberId,
  membersOf,
  oneofSlot,
  variantItemsSlot,
  type Slot,
} from '../profile/slots.js';
import type { Enum, Field, Message } from '../schema/model.js';
import { hasOwnJsonForm, isAny, isNumeric, isWrapper, itemsOf, leafOf } from '../schema/traits.js';
import { remember } from '../support/remember.js';
import { asSeen, type Decision, type Decisions, type RuleInput } from './decision.js';
import type { EnumType, FieldType, MessageType, Model, Reason, SlotType, Value, Variant } from './model.js';
import { removeUndefinedAt0 } from './rules/remove-undefined.js';
import { requiredFields } from './rules/required.js';
import { spelling } from './rules/spelling.js';
import { scopeOf } from './scope.js';

/** After this many values with no surprise, the chance of one is below 5% by Laplace's rule. */
const ENOUGH_EVIDENCE = 20;

/** Puts what the rules decided on the schema's messages and fields. */
export function assemble(decisions: Decisions, input: RuleInput): Model {
  const { schema, profile, options } = input;
  const scope = scopeOf(decisions, input);
  const spell = spelling(input);
  const isRequired = requiredFields(input);
  const slots = new Map<string, SlotType>();
  const wideVariants = new Map<readonly Field[], readonly Variant[]>();

  const enums = new Map<Enum, EnumType>();
  for (const type of schema.enums.values()) {
    if (!scope.has(type)) continue;
    enums.set(type, options.removeUndefinedAt0 ? removeUndefinedAt0(type) : { type, values: type.values });
  }

  function slotType(slot: Slot): SlotType {
    const decision = decisions.get(slot.id) ?? asSeen(slot);
    const { counts, wide } = decision;
    const family = wide ? undefined : decision.family;
    const evidence = total(counts);
    const thin = !wide && !family && evidence < ENOUGH_EVIDENCE;
    const type = {
      ...slot,
      counts,
      evidence,
      wide,
      family,
      hasAddedFamily: decision.hasAddedFamily,
      thin,
      variants: variantsOf(decision),
    };
    slots.set(slot.id, type);
    return type;
  }

  function variantsOf(slot: Decision): readonly Variant[] {
    const { allowed, wide } = slot;
    const members = membersOf(slot);
    if (wide) return slot.kind === 'any' ? [] : everyVariant(members);
    const variant = (name: string, rest?: Partial<Variant>): Variant => ({
      name,
      reason: allowed.get(name) as Reason,
      ...rest,
    });
    const payloads =
      slot.kind === 'any'
        ? [...allowed.keys()].sort().flatMap((name) => schema.messages.get(name) ?? [])
        : [];
    return [
      ...members
        .filter(({ name }) => allowed.has(name))
        .map((member) =>
          variant(member.name, { member, items: itemsAt(variantItemsSlot(slot, member), member) }),
        ),
      ...payloads.map((payload) => variant(payload.fullName, { payload })),
      ...(allowed.has(UNSET) ? [variant(UNSET)] : []),
    ];
  }

  // Shared, or a wide schema would take the time of its slots times its wrapper's members.
  function everyVariant(members: readonly Field[]): readonly Variant[] {
    return remember(wideVariants, members, (): Variant[] => [
      ...members.map((member): Variant => ({ name: member.name, reason: 'schema', member })),
      { name: UNSET, reason: 'schema' },
    ]);
  }

  function itemsAt(slot: Slot | undefined, { type }: Field): SlotType | undefined {
    return slot && isGeneric(type) ? slotType(slot) : undefined;
  }

  function isGeneric(type: Field['type']): boolean {
    const items = itemsOf(type);
    if (items?.type.kind !== 'message' || !scope.has(items.parent) || !scope.has(items.type)) return false;
    return decisions.get(memberId(items))?.wide === 'generic';
  }

  function valueOf(field: Field): Value {
    const { type } = field;
    const { forms, styles, anyPrefix } = spell(field);
    const leaf = leafOf(type);
    if (type.kind === 'scalar') return { kind: 'leaf', leaf: leaf ?? 'string', forms };
    if (!scope.has(type)) return { kind: 'omitted' };
    if (type.kind === 'enum') return { kind: 'enum', type, forms, styles, dropped: droppedName(field, type) };
    if (leaf) return { kind: 'leaf', leaf, forms, wellKnown: type };
    const slot = fieldSlot(field);
    if (!slot) return { kind: 'message', type, items: itemsAt(heldItemsSlot(field), field) };
    return slot.kind === 'any'
      ? { kind: 'any', type, slot: slotType(slot), anyPrefix }
      : { kind: 'wrapper', type, slot: slotType(slot) };
  }

  function droppedName(field: Field, type: Enum): string | undefined {
    const name = enums.get(type)?.values.length === type.values.length ? undefined : type.values[0]?.name;
    return name !== undefined && profile.enumValues.get(memberId(field))?.has(name) ? name : undefined;
  }

  function fieldType(field: Field): FieldType {
    const { keys, nullable } = spell(field);
    // "One of these two keys" would make a union of every such message.
    const required = isRequired(field) && keys.length === 1;
    return { field, keys, required, nullable: nullable && !required, value: valueOf(field) };
  }

  function wellKnownValue(type: Message): Value {
    const leaf = leafOf(type);
    const [field] = type.fields;
    if (!leaf || isAny(type)) return { kind: 'any', type, anyPrefix: true };
    return { kind: 'leaf', leaf, forms: field && isNumeric(leaf) ? spell(field).forms : [], wellKnown: type };
  }

  function messageType(message: Message): MessageType {
    if (hasOwnJsonForm(message)) {
      return { message, kind: 'wellKnown', fields: new Map(), oneofs: [], value: wellKnownValue(message) };
    }
    return {
      message,
      kind: isWrapper(message) ? 'wrapper' : isGeneric(message) ? 'container' : 'plain',
      fields: new Map(message.fields.map((field) => [field, fieldType(field)])),
      oneofs: isWrapper(message) ? [] : message.oneofs.map((oneof) => slotType(oneofSlot(oneof))),
      value: { kind: 'message', type: message },
    };
  }

  const inScope = [...schema.messages.values()].filter((message) => scope.has(message));
  const messages = new Map(inScope.map((message) => [message, messageType(message)]));
  return {
    schema,
    profile,
    messages,
    enums,
    maxArms: options.maxArms ?? 512,
    services: [...schema.services.values()].filter((service) => scope.has(service)),
    slots,
    families: [...new Set([...slots.values()].flatMap((slot) => slot.family ?? []))],
  };
}
