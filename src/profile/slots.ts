import { findMessage } from '../schema/lookup.js';
import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { isAny, isWrapper, itemsOf, localName, protoKey, secondKey } from '../schema/traits.js';
import { UsageError } from '../support/errors.js';
import { oncePer, remember } from '../support/remember.js';
import { quote, suggest } from '../support/words.js';

/** Containers nested deeper than this are counted together, in the container's own field. */
const MOST_CONTAINERS = 3;

/** Where a slot is in the schema. */
export interface Slot {
  /** Its key in a profile: `pkg.Query.rows`, or `pkg.Query.rows/seq` for the items of a `seq` there. */
  readonly id: string;
  /** The same as users see it, by JSON names and without the package: `Query.rows/Seq`. */
  readonly label: string;
  readonly kind: 'wrapper' | 'oneof' | 'any';
  /** The wrapper, the message around the oneof, or `Any`. */
  readonly message: Message;
  /** The oneof or field that it is, or whose containers lead to it. */
  readonly holder: Field | Oneof;
  /** The fields that lead from the holder to these items, a container each. */
  readonly via: readonly Field[];
}

export function isField(member: Field | Oneof): member is Field {
  return 'number' in member;
}

export const memberId = oncePer(
  (member: Field | Oneof): string =>
    `${member.parent.fullName}.${isField(member) ? protoKey(member) : member.name}`,
);

export function memberLabel(member: Field | Oneof): string {
  return `${localName(member.parent)}.${isField(member) ? member.jsonName : member.name}`;
}

function slotAt(holder: Field | Oneof, via: readonly Field[], kind: Slot['kind'], message: Message): Slot {
  const id = via.reduce((path, field) => `${path}/${protoKey(field)}`, memberId(holder));
  const label = via.reduce((path, field) => `${path}/${field.jsonName}`, memberLabel(holder));
  return { id, label, kind, message, holder, via };
}

/** The slot that a field is, if its type is a wrapper or `Any`. */
export function fieldSlot(field: Field): Slot | undefined {
  const { type } = field;
  const kind = isWrapper(type) ? 'wrapper' : isAny(type) ? 'any' : undefined;
  return kind && type.kind === 'message' ? slotAt(field, [], kind, type) : undefined;
}

export function oneofSlot(oneof: Oneof): Slot {
  return slotAt(oneof, [], 'oneof', oneof.parent);
}

/** The slot for the items of a container that a field holds directly. */
export function heldItemsSlot(field: Field): Slot | undefined {
  const items = isWrapper(field.parent) ? undefined : itemsOf(field.type);
  return items?.type.kind === 'message' ? slotAt(field, [items], 'wrapper', items.type) : undefined;
}

/** The slot for the items of a container that stands in a wrapper's slot as the variant `member`. */
export function variantItemsSlot(slot: Slot, member: Field): Slot | undefined {
  const items = itemsOf(member.type);
  if (slot.kind !== 'wrapper' || items?.type.kind !== 'message') return undefined;
  if (slot.via.length >= MOST_CONTAINERS || itemsOf(slot.holder.parent)) return undefined;
  return slotAt(slot.holder, [...slot.via, member], 'wrapper', items.type);
}

/**
 * The slot that a field's values are counted in: a wrapper's or an `Any`'s own, or that of a container's items.
 * `outer` is what this gave for the field that holds the field's message.
 */
export function slotWithin(outer: Slot | undefined, field: Field): Slot | undefined {
  const inherited = outer && (isWrapper(field.parent) ? variantItemsSlot(outer, field) : outer);
  return inherited ?? fieldSlot(field) ?? heldItemsSlot(field);
}

/** The id of the holder of a field's messages. A member of a wrapper that is in no slot has none. */
export function holderId(outer: Slot | undefined, field: Field): string | undefined {
  return isWrapper(field.parent) ? outer && `${outer.id}/${field.name}` : memberId(field);
}

/** A message's fields under each key that JSON may use for them. */
export function fieldsByKey(message: Message): Map<string, Field> {
  const keysOf = (field: Field) => [field.jsonName, secondKey(field) ?? field.jsonName];
  return new Map(message.fields.flatMap((field) => keysOf(field).map((key) => [key, field] as const)));
}

/** The fields that a wrapper's or a oneof's slot chooses from. */
export function membersOf(slot: Slot): readonly Field[] {
  if (slot.kind === 'any') return [];
  return isField(slot.holder) ? slot.message.fields : slot.holder.fields;
}

const byName = oncePer((fields: readonly Field[]) => {
  const named = new Map(fields.toReversed().map((field) => [field.jsonName, field]));
  for (const field of fields) named.set(protoKey(field), field);
  return named;
});

/** Finds a field by its proto name, or else its JSON name. */
export function findField(fields: readonly Field[], name: string, where: string): Field {
  const found = byName(fields).get(name);
  if (found) return found;
  const known = fields.map((field) => field.jsonName);
  throw new UsageError(`${where} has no ${quote(name)}.${suggest(name, known)}`);
}

/** Finds `Message.field` or `Message.oneof`. The message's name may be short. */
export function findMember(schema: Schema, name: string): Field | Oneof {
  const [, owner, key] = /^([^[]+)\.(\[.+\]|[^.[]+)$/.exec(name) ?? [];
  if (owner === undefined || key === undefined) {
    throw new UsageError(`${quote(name)} is not of the form Message.field.`);
  }
  const message = findMessage(schema, owner);
  const oneof = message.oneofs.find((each) => each.name === key);
  return oneof ?? findField(message.fields, key, message.fullName);
}

const slotsFound = oncePer<Schema, Map<string, Slot>>(() => new Map());

/** Finds a slot by its id or its label. A profile names each many times. */
export function findSlot(schema: Schema, name: string): Slot {
  return remember(slotsFound(schema), name, () => searchSlot(schema, name));
}

function searchSlot(schema: Schema, name: string): Slot {
  const [head = '', ...steps] = name.split('/');
  const holder = findMember(schema, head);
  let slot = isField(holder) ? (fieldSlot(holder) ?? heldItemsSlot(holder)) : oneofSlot(holder);
  if (slot?.kind === 'oneof' && isWrapper(slot.message)) {
    throw new UsageError(`${quote(name)} is a wrapper's oneof. Name a field of type ${slot.message.name}.`);
  }
  if (slot && slot.via.length > 0 && steps.length > 0) findField(slot.via, steps.shift() ?? '', head);
  for (const step of steps) slot &&= variantItemsSlot(slot, findField(membersOf(slot), step, slot.label));
  if (slot) return slot;
  throw new UsageError(`${quote(name)} is not a slot: a oneof, or a field of a wrapper type or of Any.`);
}

/** Finds a holder by its id. */
export function findHolder(schema: Schema, id: string): { field: Field; slot?: Slot; member?: Field } {
  const cut = id.lastIndexOf('/');
  const slot = cut === -1 ? undefined : findSlot(schema, id.slice(0, cut));
  const field = slot?.holder ?? findMember(schema, id);
  if (!isField(field)) throw new UsageError(`${quote(id)} is a oneof, and not a holder.`);
  return slot
    ? { field, slot, member: findField(membersOf(slot), id.slice(cut + 1), slot.label) }
    : { field };
}

/** What one of the functions above finds, or nothing in place of its error. */
export function ifFound<Found>(find: () => Found): Found | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** The container's own field, if this slot counts a container's items. */
export function itemsField({ holder, via }: Slot): Field | undefined {
  const last = via.at(-1) ?? holder;
  return isField(last)
    ? (itemsOf(last.parent) ?? (via.length > 0 ? itemsOf(last.type) : undefined))
    : undefined;
}
