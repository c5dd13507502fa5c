import type { Form, LeafKind } from '../leaves.js';
import { own } from '../own.js';

/** The types as data: a rule for each exported name, and for the leaves and spellings that fields share. */
export type Table = { readonly [name: string]: Rule };

/** A rule, or its name in the table. */
export type Ref = string | Rule;

export type Refs = { readonly [key: string]: Ref };

export type Rule =
  | LeafRule
  | EnumRule
  | MessageRule
  | SlotRule
  | AnyRule
  | { readonly kind: 'list'; readonly item: Ref }
  | { readonly kind: 'map'; readonly key: LeafKind; readonly item: Ref }
  | { readonly kind: 'json' }
  | { readonly kind: 'unknown' };

export type LeafRule = {
  readonly kind: 'leaf';
  readonly leaf: LeafKind;
  /** For a number, its spellings. */
  readonly forms?: readonly Form[];
};

export type EnumRule = {
  readonly kind: 'enum';
  readonly values: readonly (string | number | null)[];
  /** Whether it takes any 32-bit number too. */
  readonly open?: boolean;
};

export type MessageRule = {
  readonly kind: 'message';
  readonly name: string;
  readonly fields: Refs;
  readonly required?: readonly string[];
  /** The keys where `null` stands for "absent". */
  readonly nullable?: readonly string[];
  /** The two keys of each field that has two. */
  readonly twins?: readonly (readonly [string, string])[];
  readonly oneofs?: readonly OneofRule[];
};

export type OneofRule = {
  readonly label: string;
  /** The keys of its members. Absent in a wrapper, where every field is one. */
  readonly members?: readonly string[];
  /** The keys that it allows. Absent where it is as wide as the schema. */
  readonly variants?: readonly string[];
  readonly unset?: boolean;
};

/** A wrapper in a narrowed slot. It allows what its family does, and its own variants. */
export type SlotRule = {
  readonly kind: 'slot';
  readonly label: string;
  readonly wrapper: string;
  readonly family?: string;
  readonly variants?: readonly string[];
  /** The variants that are containers, with their items narrowed. */
  readonly containers?: Refs;
  readonly unset?: boolean;
};

export type AnyRule = {
  readonly kind: 'any';
  readonly label: string;
  readonly family?: string;
  /** By full name, what stands beside `@type`. Absent where any payload will do. */
  readonly payloads?: Refs;
  readonly anyPrefix?: boolean;
  readonly unset?: boolean;
};

export function ruleOf(table: Table, ref: Ref): Rule {
  if (typeof ref !== 'string') return ref;
  const rule = own(table, ref);
  if (rule === undefined) throw new TypeError(`There is no type ${JSON.stringify(ref)}.`);
  return rule;
}
