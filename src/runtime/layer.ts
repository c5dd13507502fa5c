// Helpers for types that are a layer on those of a protobuf runtime.

export type Present<Value> = Exclude<Value, undefined>;

/** One arm of a oneof, as the runtime has it. */
export type Arm<Oneof, Name> = Extract<Oneof, { case: Name } | { $case: Name }>;

/** A `Map` with the same keys, and these values. */
export type MapOf<Wide, Value> = Wide extends ReadonlyMap<infer Key, unknown> ? Map<Key, Value> : never;

/** Exactly one of these keys is set. It says nothing of their types, so it leaves those as they are. */
export type OneOf<Keys extends string, All extends string = Keys> = Keys extends unknown
  ? { readonly [Key in Keys]: NonNullable<unknown> | null } & { readonly [Key in Exclude<All, Keys>]?: never }
  : never;

/** For each member of a oneof that is a tag, what a message with that member is like. */
export type Members<Oneof extends string, Names extends string> = {
  [Name in Names]: { [Key in Oneof]: { case: Name } | { $case: Name } };
};
