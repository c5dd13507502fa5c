import { total, UNSET } from '../profile/model.js';
import * as sites from '../profile/slots.js';
import type { Enum, Field, Message } from '../schema/model.js';
import { hasOwnJsonForm, isAny, isNumeric, isWrapper, itemsOf, leafOf } from '../schema/traits.js';
import { remember } from '../support/remember.js';
import { draftOf, type Draft, type Drafts, type RuleInput } from './draft.js';
import type { EnumType, FieldType, MessageType, Model, Reason, SlotType, Value, Variant } from './model.js';
import { removeUndefinedAt0 } from './rules/remove-undefined.js';
import { requiredFields } from './rules/required.js';
import { spelling } from './rules/spelling.js';
import { scopeOf } from './scope.js';

/** After this many values with no surprise, the chance of one is below 5% by Laplace's rule. */
const ENOUGH_EVIDENCE = 20;

/** Puts what the rules decided on the schema's messages and fields. */
export function assemble(drafts: Drafts, input: RuleInput): Model {
  const { schema, profile, options } = input;
  const scope = scopeOf(drafts, input);
  const spell = spelling(input);
  const isRequired = requiredFields(input);
  const slots = new Map<string, SlotType>();
  const wideVariants = new Map<readonly Field[], readonly Variant[]>();

  const enums = new Map<Enum, EnumType>();
  for (const type of schema.enums.values()) {
    if (!scope.has(type)) continue;
    enums.set(type, options.removeUndefinedAt0 ? removeUndefinedAt0(type) : { type, values: type.values });
  }

  function slotAt(site: sites.Slot): SlotType {
    const draft = drafts.get(site.id) ?? draftOf(site);
    const { counts, wide } = draft;
    const family = wide ? undefined : draft.family;
    const evidence = total(counts);
    const thin = !wide && !family && evidence < ENOUGH_EVIDENCE;
    const slot = { site, counts, evidence, wide, family, thin, variants: variantsOf(draft) };
    slots.set(site.id, slot);
    return slot;
  }

  function variantsOf({ site, allowed, wide }: Draft): readonly Variant[] {
    const members = sites.membersOf(site);
    if (wide) return site.kind === 'any' ? [] : everyVariant(members);
    const variant = (name: string, rest?: Partial<Variant>): Variant => ({
      name,
      reason: allowed.get(name) as Reason,
      ...rest,
    });
    const payloads =
      site.kind === 'any'
        ? [...allowed.keys()].sort().flatMap((name) => schema.messages.get(name) ?? [])
        : [];
    return [
      ...members
        .filter(({ name }) => allowed.has(name))
        .map((member) =>
          variant(member.name, { member, items: itemsAt(sites.variantItemsSlot(site, member), member) }),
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

  function itemsAt(site: sites.Slot | undefined, { type }: Field): SlotType | undefined {
    return site && isGeneric(type) ? slotAt(site) : undefined;
  }

  function isGeneric(type: Field['type']): boolean {
    const items = itemsOf(type);
    if (items?.type.kind !== 'message' || !scope.has(items.parent) || !scope.has(items.type)) return false;
    return drafts.get(sites.memberId(items))?.wide === 'generic';
  }

  function valueOf(field: Field): Value {
    const { type } = field;
    const { forms, anyPrefix } = spell(field);
    const leaf = leafOf(type);
    if (type.kind === 'scalar') return { kind: 'leaf', leaf: leaf ?? 'string', forms };
    if (!scope.has(type)) return { kind: 'omitted' };
    if (type.kind === 'enum') return { kind: 'enum', type, forms, dropped: droppedName(field, type) };
    if (leaf) return { kind: 'leaf', leaf, forms, wellKnown: type };
    const site = sites.fieldSlot(field);
    if (!site) return { kind: 'message', type, items: itemsAt(sites.heldItemsSlot(field), field) };
    const slot = slotAt(site);
    return site.kind === 'any' ? { kind: 'any', type, slot, anyPrefix } : { kind: 'wrapper', type, slot };
  }

  function droppedName(field: Field, type: Enum): string | undefined {
    const name = enums.get(type)?.values.length === type.values.length ? undefined : type.values[0]?.name;
    return name !== undefined && profile.enumValues.get(sites.memberId(field))?.has(name) ? name : undefined;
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
      return { message, shape: 'wellKnown', fields: new Map(), oneofs: [], value: wellKnownValue(message) };
    }
    return {
      message,
      shape: isWrapper(message) ? 'wrapper' : isGeneric(message) ? 'container' : 'plain',
      fields: new Map(message.fields.map((field) => [field, fieldType(field)])),
      oneofs: isWrapper(message) ? [] : message.oneofs.map((oneof) => slotAt(sites.oneofSlot(oneof))),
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
    services: [...schema.services.values()].filter((service) => scope.has(service)),
    slots,
    families: [...new Set([...slots.values()].flatMap((slot) => slot.family ?? []))],
  };
}
