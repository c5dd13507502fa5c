export type MessageSpec = {
  /** The name of its type. */
  readonly name: string;
  readonly fullName: string;
  readonly isWrapper: boolean;
  readonly fields: readonly FieldSpec[];
  /** Its oneofs beside other fields. */
  readonly oneofs?: readonly OneofSpec[];
  /** Under `--strict`: the key of its tag or the name of the oneof that is one, and what it holds under the tag's values. */
  readonly tag?: string;
  readonly cases?: readonly CaseSpec[];
  /** Under `--strict`: its types in those holders where it is narrower. */
  readonly holders?: readonly HolderSpec[];
};

/** What differs from the message as a whole. */
export type PartSpec = {
  readonly fields: readonly FieldSpec[];
  readonly absent: readonly string[];
  readonly oneofs?: readonly OneofSpec[];
};

export type CaseSpec = PartSpec & {
  /** The values of the tag that choose it. `null` stands for a tag that is absent. */
  readonly values: readonly (string | number | null)[];
};

export type HolderSpec = PartSpec & {
  /** The name of its type. */
  readonly name: string;
  readonly holder: string;
  readonly cases?: readonly CaseSpec[];
};

export type FieldSpec = {
  /** Its key, as the types spell it. */
  readonly name: string;
  readonly protoName: string;
  readonly number: number;
  readonly kind: 'scalar' | 'enum' | 'message';
  /** A scalar such as `int32`, or the name of a type. A type that is not in the output has its full name. */
  readonly type: string;
  readonly cardinality: 'single' | 'list' | 'map';
  readonly optional: boolean;
  readonly mapKey?: string;
  readonly oneof?: string;
  /** Present if the field is a slot, or holds a container whose items are one. */
  readonly slot?: SlotSpec;
  /** Under `--strict`: the name of the type that its message has in this holder. */
  readonly heldAs?: string;
  /** Under `--strict`: the only values that it holds. */
  readonly values?: readonly (string | number | null)[];
  /** Under `--strict`: what a map holds under the keys that were recorded. */
  readonly keys?: readonly {
    readonly key: string;
    readonly optional: boolean;
    readonly slot?: SlotSpec;
    readonly values?: readonly (string | number | null)[];
  }[];
};

export type OneofSpec = {
  readonly name: string;
  readonly slot: SlotSpec;
};

export type SlotSpec = {
  /** The keys of its members, or the full names of its payloads. Absent where it is as wide as the schema. */
  readonly variants?: readonly string[];
  /** Whether it may hold nothing. */
  readonly unset: boolean;
  readonly family?: string;
  /** Under `--strict`: the items of a container of fixed length, one by one. */
  readonly tuple?: readonly SlotSpec[];
  /** The items of those variants that are containers. */
  readonly items?: { readonly [variant: string]: SlotSpec };
};
