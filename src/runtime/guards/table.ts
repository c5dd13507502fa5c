import type { Form, LeafKind } from '../leaves.js';
import { own } from '../own.js';

/** The types as data: a shape for each exported name, and for the leaves and spellings that fields share. */
export type Table = { readonly [name: string]: TableShape };

/** A shape, or its name in the table. */
export type Ref = string | TableShape;

export type Refs = { readonly [key: string]: Ref };

export type TableShape =
  | LeafShape
  | EnumShape
  | MessageShape
  | CasesShape
  | SlotShape
  | AnyShape
  | MapShape
  | { readonly kind: 'tuple'; readonly elements: readonly Ref[] }
  | { readonly kind: 'list'; readonly item: Ref }
  | { readonly kind: 'json' }
  | { readonly kind: 'unknown' };

export type MapShape = {
  readonly kind: 'map';
  readonly key: LeafKind;
  readonly item: Ref;
  /** The keys that hold less than `item`, and those that are always there. */
  readonly keys?: Refs;
  readonly required?: readonly string[];
};

/** A message whose tag chooses one of its arms. */
export type CasesShape = {
  readonly kind: 'cases';
  readonly name: string;
  /** A field's key, or the name of a oneof. */
  readonly tag: string;
  readonly oneof?: {
    readonly members: readonly string[];
    /** The members for which `null` is a value. */
    readonly holdingNull?: readonly string[];
    /** The member that chooses each arm, or `null` for none. */
    readonly choosers: readonly (string | null)[];
  };
  /** What holds under any value of the tag. */
  readonly whole: Ref;
  readonly arms: readonly MessageShape[];
};

export type LeafShape = {
  readonly kind: 'leaf';
  readonly leaf: LeafKind;
  /** For a number, its spellings. */
  readonly forms?: readonly Form[];
};

/** Only the table of `check` says which strict rule decided a part. */
type Decided = { readonly by?: string };

export type EnumShape = Decided & {
  readonly kind: 'enum';
  readonly values: readonly (string | number | null)[];
  /** Whether it takes any 32-bit number too. */
  readonly open?: boolean;
};

export type MessageShape = {
  readonly kind: 'message';
  readonly name: string;
  /** The message that has the rest of its fields and its twins. */
  readonly extends?: string;
  /** Where it stands, if that is why it is narrower than its message. */
  readonly holder?: string;
  /** A container is a part of the message that holds it. */
  readonly isContainer?: boolean;
  readonly fields: Refs;
  readonly absent?: readonly string[];
  readonly presenceBy?: { readonly [key: string]: string };
  readonly required?: readonly string[];
  /** The keys where `null` stands for "absent". */
  readonly nullable?: readonly string[];
  /** The two keys of each field that has two. */
  readonly twins?: readonly (readonly [string, string])[];
  readonly oneofs?: readonly OneofShape[];
};

export type OneofShape = Decided & {
  readonly label: string;
  /** The keys of its members. Absent in a wrapper, where every field is one. */
  readonly members?: readonly string[];
  /** The keys that it allows. Absent where it is as wide as the schema. */
  readonly variants?: readonly string[];
  readonly unset?: boolean;
};

/** A wrapper in a narrowed slot. It allows what its family does, and its own variants. */
export type SlotShape = Decided & {
  readonly kind: 'slot';
  readonly label: string;
  readonly wrapper: string;
  readonly family?: string;
  readonly variants?: readonly string[];
  /** The variants that hold less than they do in the wrapper. */
  readonly narrowed?: Refs;
  readonly unset?: boolean;
};

export type AnyShape = Decided & {
  readonly kind: 'any';
  readonly label: string;
  readonly family?: string;
  /** By full name, what stands beside `@type`. Absent where any payload will do. */
  readonly payloads?: Refs;
  /** What a type URL may start with, if not only the usual host. */
  readonly prefixes?: 'any' | readonly string[];
  readonly unset?: boolean;
};

/** What a name stands for. A message that extends another comes with all of its fields. */
export function shapeOf(table: Table, ref: Ref): TableShape {
  const shape = typeof ref === 'string' ? own(table, ref) : ref;
  if (shape === undefined) throw new TypeError(`There is no type ${JSON.stringify(ref)}.`);
  if (shape.kind !== 'message' || shape.extends === undefined) return shape;
  const wider = shapeOf(table, shape.extends);
  const { fields, twins = [] } = (
    wider.kind === 'cases' ? shapeOf(table, wider.whole) : wider
  ) as MessageShape;
  return { ...shape, twins, fields: { ...fields, ...shape.fields } };
}
