// What each place allows, and why. `shape/` spells it for a target, and lowers it into what the outputs print.
import { caseKey } from '../profile/context-tree.js';
import type { Case, ContextCounts, Holder } from '../profile/contexts.js';
import type { Counts, Profile } from '../profile/profile.js';
import type { Slot } from '../profile/slots.js';
import type { Spelling } from '../profile/spelling.js';
import type { LeafKind } from '../runtime/leaves.js';
import type { Enum, EnumValue, Field, Message, Oneof, Schema, Service } from '../schema/schema.js';
import type { Verdict, Why } from './claim.js';
import type { StrictRule } from './options.js';

export interface Model {
  readonly schema: Schema;
  /** Empty when none was given. */
  readonly profile: Profile;
  readonly spelling: (field: Field) => Spelling;
  /** What the output holds, in the schema's order. */
  readonly messages: ReadonlyMap<Message, MessageType>;
  readonly enums: ReadonlyMap<Enum, EnumType>;
  readonly services: readonly Service[];
  /** Every slot of those messages by id, wide or not. */
  readonly slots: ReadonlyMap<string, SlotType>;
  readonly families: readonly Family[];
  /** The most arms that the oneofs of one object may multiply to. */
  readonly maxArms: number;
  /** Missing without `--strict`. */
  readonly strict?: {
    /** The holders where a message is narrower than elsewhere, by `holderKey`. */
    readonly holders: ReadonlyMap<string, HolderType>;
    /** What the profile gave no ground for, and the annotations that it breaks, in sentences. */
    readonly leftOut: readonly string[];
  };
}

/** What a message holds. */
export interface Fields {
  /** Every field, oneof members included. */
  readonly fields: ReadonlyMap<Field, FieldType>;
  /** Its oneofs, unless it is a wrapper. */
  readonly oneofs: readonly SlotType[];
}

/** What a message holds in any case, and under each. */
export interface ContextType extends Fields {
  readonly message: Message;
  /** Set in a holder. */
  readonly holder?: Holder;
  readonly counts: ContextCounts;
  readonly tag?: Tag;
}

export interface HolderType extends ContextType {
  readonly holder: Holder;
}

export interface MessageType extends ContextType {
  /** A `container` is generic in its items. A `wellKnown` type has a JSON form of its own, its `value`. */
  readonly kind: 'plain' | 'wrapper' | 'container' | 'wellKnown';
  /** The message where no field holds it: as a root, a payload, or a method's input. */
  readonly value: Value;
  /** For a wrapper, whether an annotation says that it always holds a member. */
  readonly isNeverUnset?: boolean;
  /** On the claims about its fields wherever it stands, in the order in which they were judged. */
  readonly verdicts: readonly Verdict[];
}

export interface Tag {
  readonly field: Field | Oneof;
  /** On the claim that it takes only the values that were seen. */
  readonly verdict: Verdict;
  /** One for each value that the field allows. Of an open string, those that were seen. */
  readonly cases: readonly CaseType[];
  /** Whether the type is a union of its cases. It is not if that gains little, or if the tag is an open string. */
  readonly isSplit: boolean;
}

export interface CaseType extends Fields {
  /** Of a oneof, a member's name. Undefined where the tag is absent. */
  readonly value: string | undefined;
  /** Missing for a value that was not seen here. */
  readonly counts?: ContextCounts;
}

export type Presence = 'required' | 'optional' | 'absent';

export interface FieldType {
  readonly field: Field;
  readonly presence: Presence;
  /** The strict rule that made it required or absent. */
  readonly presenceBy?: StrictRule;
  /** The type of the field, of a list's item, or of a map's value. */
  readonly value: Value;
  /** A map's recorded keys. */
  readonly keyed?: readonly KeyType[];
}

export interface KeyType {
  readonly key: string;
  readonly required: boolean;
  /** Set if it holds less than the map's other keys may. */
  readonly value?: Value;
}

/** The only values of an enum or a string, and the rule that said so. An enum's go by their first names. */
interface Listed {
  readonly values?: readonly string[];
  readonly valuesBy?: StrictRule;
}

export type Value =
  | (Listed & { readonly kind: 'leaf'; readonly leaf: LeafKind; readonly wellKnown?: Message })
  | (Listed & { readonly kind: 'enum'; readonly type: Enum })
  /** A wrapper here is as wide as the schema. `items` narrows a container. */
  | { readonly kind: 'message'; readonly type: Message; readonly items?: SlotType }
  | { readonly kind: 'wrapper'; readonly type: Message; readonly slot: SlotType }
  /** Open without a slot. */
  | { readonly kind: 'any'; readonly type: Message; readonly slot?: SlotType }
  /** A type that the options left out, so nothing is claimed about it. */
  | { readonly kind: 'omitted' };

export interface EnumType {
  readonly type: Enum;
  /** Its values, with the numbers that the output gives them. */
  readonly values: readonly EnumValue[];
}

/** Where a slot has a variant from. `schema` means that the slot is wide. */
export type Origin = 'seen' | 'family' | 'config' | 'schema';

export interface SlotType extends Slot {
  /** What the corpus showed here, by variant. */
  readonly counts: Counts;
  /** The sum of `counts`. */
  readonly evidence: number;
  /** On the claim that it holds only some variants, wherever its message stands. */
  readonly verdict: Verdict;
  /** Set if the sources disagree on its variants. `verdict` is then on the weaker claim that they do agree on. */
  readonly opened?: Verdict;
  /** Why that was not accepted, if so. It is then as wide as the schema. */
  readonly wide?: Why['is'];
  /** Whether it is narrowed on little evidence, with no family behind it. */
  readonly thin: boolean;
  readonly family?: Family;
  /** Whether the setting `add` gave it that family, or `closed` keeps it from any. */
  readonly hasAddedFamily?: boolean;
  readonly isClosed?: boolean;
  /** What it allows, in the schema's order and with unset last. A wide `Any` has at most what a case may be narrowed to. */
  readonly variants: readonly Variant[];
  /** The strict rule that took variants from it in this context. */
  readonly variantsBy?: StrictRule;
  /** For a container's items: whether there is always one, and each of them if there are always as many. */
  readonly isFilled?: boolean;
  readonly tuple?: readonly SlotType[];
}

export interface Variant {
  /** Its key in `counts`. */
  readonly name: string;
  readonly origin: Origin;
  /** The member of a wrapper or a oneof, or the payload of an `Any`. Unset has neither. */
  readonly member?: Field;
  readonly payload?: Message;
  /** Whether nothing is claimed of the payload but its name. */
  readonly isOpaque?: boolean;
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
  /** The id of the slot that the config names it for. The family has that slot's containers, with their items. */
  readonly anchor?: string;
}

/** The slot that a field is, or that the items of its container are. */
export function slotOf(value: Value): SlotType | undefined {
  if (value.kind === 'message') return value.items;
  return value.kind === 'wrapper' || value.kind === 'any' ? value.slot : undefined;
}

/** A slot that only the sources keep wide can still be narrowed in a case, by a pattern across cases. */
export function isOpenedBySources(why: Why['is'] | undefined): boolean {
  return why === 'lone' || why === 'oneSource';
}

export function inFamily({ family }: SlotType, variant: string): boolean {
  return family?.variants.has(variant) === true;
}

/** A slot that is narrowed, and the items of its containers at any depth. */
export function withItems(slot: SlotType | undefined): SlotType[] {
  return !slot || slot.wide ? [] : [slot, ...slot.variants.flatMap(({ items }) => withItems(items))];
}

export function holderKey(id: string, parentCase?: Case): string {
  return parentCase ? `${id} ${parentCase.tag.fullName} ${caseKey(parentCase.value)}` : id;
}
