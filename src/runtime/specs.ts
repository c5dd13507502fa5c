export type MessageSpec = {
  /** The name of its type. */
  readonly name: string;
  readonly fullName: string;
  readonly isWrapper: boolean;
  readonly fields: readonly FieldSpec[];
  /** Its oneofs beside other fields. */
  readonly oneofs?: readonly OneofSpec[];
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
  /** The items of those variants that are containers. */
  readonly items?: { readonly [variant: string]: SlotSpec };
};
