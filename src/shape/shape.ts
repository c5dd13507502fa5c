import type { Family, Presence, SlotType } from '../narrow/types.js';
import type { StrictRule } from '../narrow/options.js';
import type { Holder } from '../profile/contexts.js';
import type { Form, LeafKind } from '../runtime/leaves.js';
import type { Enum, Field, Message, Oneof } from '../schema/schema.js';

/** One node of the description of the types. Every output prints these, so none can disagree with another. */
export type Shape = ObjectShape | Union | Cases | Literals | List | Tuple | MapShape | Leaf | Reference;

/** A message's fields. */
export interface ObjectShape {
  readonly kind: 'object';
  readonly message: Message;
  /** In the schema's order, with the members of oneofs. */
  readonly properties: readonly Property[];
  readonly oneofs: readonly Union[];
  /** For a container that is written out, what any of its items is. */
  readonly items?: Shape;
}

/** A union that a tag tells apart. */
export interface Cases {
  readonly kind: 'cases';
  readonly message: Message;
  readonly tag: Field | Oneof;
  /** What holds under any value of the tag. */
  readonly whole: ObjectShape;
  /** Each has every property, and the tag's has the values that choose it. A oneof has one variant in each. */
  readonly arms: readonly ObjectShape[];
}

export interface Property {
  readonly field: Field;
  /** One key, or two if the corpus spelled it both ways. */
  readonly keys: readonly string[];
  readonly presence: Presence;
  /** The strict rule that decided its presence. */
  readonly rule?: StrictRule;
  /** Whether `null` may stand for "absent". */
  readonly nullable: boolean;
  /** Whether its slot is narrowed on little evidence. */
  readonly isThin?: boolean;
  readonly shape: Shape;
}

/** What a slot allows. */
export interface Union {
  readonly kind: 'union';
  readonly of: 'wrapper' | 'oneof' | 'any';
  /** The wrapper, the message around the oneof, or `Any`. */
  readonly message: Message;
  /** What messages to people call it. */
  readonly label: string;
  /** In the schema's order, with those of its family. Missing for an `Any` that takes every payload. */
  readonly variants: readonly Variant[] | undefined;
  /** Whether it takes `{}`. */
  readonly unset: boolean;
  /** For a oneof, whether the types too hold it to one member. If not, its members are plain fields there. */
  readonly isExclusive?: boolean;
  /** The name of the union that holds the variants which are `inFamily`. */
  readonly family?: string;
  /** The members where `null` stands for "absent", be they variants or not. */
  readonly nullable: readonly Pick<Property, 'field' | 'keys'>[];
  /** What a type URL may start with, if not only the usual host. */
  readonly prefixes?: 'any' | readonly string[];
  /** The decision that it came from. A family and a wrapper's own type have none. */
  readonly slot?: SlotType;
  /** The strict rule that took variants from that slot here. */
  readonly rule?: StrictRule;
}

export type Variant = Member | Payload;

export interface Member {
  readonly name: string;
  readonly inFamily: boolean;
  readonly property: Property;
  /** Whether it holds less here than in the wrapper's own type, as a container with narrowed items does. */
  readonly isNarrowed: boolean;
}

export interface Payload {
  /** Its message's full name. */
  readonly name: string;
  readonly inFamily: boolean;
  /** Missing if the output leaves its message out. */
  readonly payload: Reference | undefined;
  /** Set if it stands under the key `value`, as a type with a JSON form of its own does. */
  readonly boxed?: 'required' | 'optional';
}

export type Literal = string | number | null;

export interface Literals {
  readonly kind: 'literals';
  /** Missing for a string. */
  readonly type?: Enum;
  /** The ways in which an enum's values are written: `number`, `string` for the declared names, or a style. */
  readonly spellings: readonly string[];
  /** Whether it has only some of the values, and the strict rule that said so. */
  readonly isListed: boolean;
  readonly rule?: StrictRule;
  /** The names in the enum's own type, if it takes them all. */
  readonly names?: readonly string[];
  /** What it takes beside those. */
  readonly values: readonly Literal[];
  /** Whether it takes any 32-bit number too. */
  readonly open: boolean;
}

export interface List {
  readonly kind: 'list';
  readonly item: Shape;
}

export interface Tuple {
  readonly kind: 'tuple';
  readonly elements: readonly Shape[];
}

export interface MapShape {
  readonly kind: 'map';
  readonly key: LeafKind;
  readonly item: Shape;
  /** The keys that hold less than `item`, or are always there. */
  readonly keys?: readonly { readonly key: string; readonly required: boolean; readonly shape: Shape }[];
}

export interface Leaf {
  readonly kind: 'leaf';
  /** `unknown` stands for a type that the options left out. */
  readonly leaf: LeafKind | 'unknown';
  /** A number's spellings. */
  readonly forms: readonly Form[];
  /** The exported name of a well-known type such as `Timestamp`. */
  readonly name?: string;
}

export interface Reference {
  readonly kind: 'reference';
  readonly name: string;
  /** For a container, what its items are here. */
  readonly items?: Shape;
  /** The decision that it came from, if it stands for a slot. */
  readonly slot?: SlotType;
}

/** An exported type. */
export type Declaration = { readonly name: string } & (
  | {
      readonly role: 'plain';
      readonly message: Message;
      readonly shape: ObjectShape | Cases;
      /** `cases` names the type of its known cases, if the tag is an open string. */
      readonly tag?: { readonly field: Field | Oneof; readonly cases?: string };
    }
  | { readonly role: 'container'; readonly message: Message; readonly shape: ObjectShape }
  | { readonly role: 'cases'; readonly message: Message; readonly shape: Cases }
  | {
      readonly role: 'holder';
      readonly message: Message;
      readonly shape: ObjectShape | Cases;
      readonly holder: Holder;
    }
  | { readonly role: 'wrapper' | 'slot'; readonly message: Message; readonly shape: Union }
  | { readonly role: 'family'; readonly message: Message; readonly shape: Union; readonly family: Family }
  | { readonly role: 'wellKnown'; readonly message: Message; readonly shape: Leaf | Union }
  | { readonly role: 'enum'; readonly type: Enum; readonly shape: Literals }
);

export type MessageDeclaration = Extract<Declaration, { message: Message }>;
