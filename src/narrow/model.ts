import type { Counts, Profile } from '../profile/model.js';
import type { Slot } from '../profile/slots.js';
import type { Form, LeafKind } from '../runtime/leaves.js';
import type { Enum, EnumValue, Field, Message, Schema, Service } from '../schema/model.js';

/** What each place allows, and why. `shape/` lowers it into the description that the outputs print. */
export interface Model {
  readonly schema: Schema;
  /** Empty when none was given. */
  readonly profile: Profile;
  /** What the output holds, in the schema's order. */
  readonly messages: ReadonlyMap<Message, MessageType>;
  readonly enums: ReadonlyMap<Enum, EnumType>;
  readonly services: readonly Service[];
  /** Every slot of those messages by id, wide or not. */
  readonly slots: ReadonlyMap<string, SlotType>;
  readonly families: readonly Family[];
}

export interface MessageType {
  readonly message: Message;
  /** A `container` is generic in its items. A `wellKnown` type has a JSON form of its own, its `value`. */
  readonly kind: 'plain' | 'wrapper' | 'container' | 'wellKnown';
  /** Every field, oneof members included. */
  readonly fields: ReadonlyMap<Field, FieldType>;
  /** Its oneofs, unless it is a wrapper. */
  readonly oneofs: readonly SlotType[];
  /** The message where no field holds it: as a root, a payload, or a method's input. */
  readonly value: Value;
}

export interface FieldType {
  readonly field: Field;
  /** Its key, or both keys if the corpus showed both. The JSON name is first. */
  readonly keys: readonly string[];
  readonly required: boolean;
  /** Whether `null` may stand for "absent". */
  readonly nullable: boolean;
  /** The type of the field, of a list's item, or of a map's value. */
  readonly value: Value;
}

export type Value =
  /** `forms` is empty unless the leaf is a number. */
  | {
      readonly kind: 'leaf';
      readonly leaf: LeafKind;
      readonly forms: readonly Form[];
      readonly wellKnown?: Message;
    }
  /** `dropped` is a name that occurs in the corpus though `removeUndefinedAt0` took it from the enum. */
  | { readonly kind: 'enum'; readonly type: Enum; readonly forms: readonly Form[]; readonly dropped?: string }
  /** A wrapper here is as wide as the schema. `items` narrows a container. */
  | { readonly kind: 'message'; readonly type: Message; readonly items?: SlotType }
  | { readonly kind: 'wrapper'; readonly type: Message; readonly slot: SlotType }
  /** Open without a slot. `anyPrefix` allows a type URL of any host. */
  | { readonly kind: 'any'; readonly type: Message; readonly slot?: SlotType; readonly anyPrefix: boolean }
  /** A type that the options left out, so nothing is claimed about it. */
  | { readonly kind: 'omitted' };

export interface EnumType {
  readonly type: Enum;
  /** Its values, with the numbers that the output gives them. */
  readonly values: readonly EnumValue[];
}

/** Why a slot allows a variant: it was seen there, or this rule added it. `schema` means that the slot is wide. */
export type Reason = 'seen' | 'family' | 'config' | 'schema';

/** Why a slot is as wide as the schema. A `generic` slot is a container's own, which each holder narrows. */
export type WideReason = 'unfilled' | 'minEvidence' | 'config' | 'generic';

export interface SlotType extends Slot {
  /** What the corpus showed here, by variant. */
  readonly counts: Counts;
  /** The sum of `counts`. */
  readonly evidence: number;
  readonly wide?: WideReason;
  /** Whether it is narrowed on little evidence, with no family behind it. */
  readonly thin: boolean;
  readonly family?: Family;
  /** What it allows, in the schema's order and with unset last. Empty for an open `Any`. */
  readonly variants: readonly Variant[];
}

export interface Variant {
  /** Its key in `counts`. */
  readonly name: string;
  readonly reason: Reason;
  /** The member of a wrapper or a oneof, or the payload of an `Any`. Unset has neither. */
  readonly member?: Field;
  readonly payload?: Message;
  /** For a container in a wrapper's slot, the slot of its items. */
  readonly items?: SlotType;
}

export interface Family {
  /** The config's name for it, or one made from the names of its slots. */
  readonly name: string;
  readonly isNamedByConfig: boolean;
  /** The wrapper that its slots share, or `Any`. */
  readonly message: Message;
  /** What every one of its slots allows. */
  readonly variants: ReadonlySet<string>;
}

/** The slot that a field is, or that the items of its container are. */
export function slotOf(value: Value): SlotType | undefined {
  if (value.kind === 'message') return value.items;
  return value.kind === 'wrapper' || value.kind === 'any' ? value.slot : undefined;
}
