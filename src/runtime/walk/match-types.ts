import type { UNSET } from '../variants.js';

/** A message with one oneof, by its keys. A value alone does not tell the members from the other fields. */
export interface Oneof {
  readonly members: readonly string[];
  readonly others: readonly string[];
}

type Unset = typeof UNSET;

type SetKey<Arm> = { [Key in keyof Arm]-?: Arm extends { [Same in Key]: unknown } ? Key : never }[keyof Arm];

type FilledKey<Arm> = Arm extends unknown
  ? { [Key in keyof Arm]-?: [NonNullable<Arm[Key]>] extends [never] ? never : Key }[keyof Arm]
  : never;

type Others<Arm, Key = FilledKey<Arm>> = Key extends SetKey<Arm> ? Exclude<FilledKey<Arm>, Key> : Key;

/** The fields that an arm has beside its one member. */
type Beside<Union> = Union extends unknown ? ('@type' extends keyof Union ? never : Others<Union>) : never;

/** The members of the oneof whose message has these keys. */
type MembersBy<Keys, Each extends Oneof> = Each extends unknown
  ? [Keys] extends [Each['members'][number] | Each['others'][number]]
    ? Each['members'][number]
    : never
  : never;

/** The keys that can be variants. `never` if it is no wrapper, no `Any` and no message with one oneof. */
type Members<Union, Oneofs extends Oneof> = [Beside<Union>] extends [never]
  ? string
  : [MembersBy<FilledKey<Union>, Oneofs>] extends [never]
    ? Demanded<Union>
    : MembersBy<FilledKey<Union>, Oneofs>;

/** A wrapper's type joined with one of its arms has that arm alone, and each other arm beside it. */
type Demanded<Arm> = Arm extends unknown ? ([Beside<Arm>] extends [never] ? SetKey<Arm> : never) : never;

type LastPart<Url> = Url extends `${string}/${infer Name}` ? LastPart<Name> : Url;

/** The variants of a union: the key of each member, the full name of each payload, and `(unset)`. */
type VariantOf<Union, Keys> = Union extends { readonly '@type': infer Url }
  ? LastPart<Url> & string
  : [SetKey<Union> & Keys] extends [never]
    ? Unset | (string extends Keys ? never : FilledKey<Union> & Keys & string)
    : SetKey<Union> & Keys & string;

/** A member's value, or else the arm itself. */
type Held<Union, Keys, Variant> = Union extends unknown
  ? Variant extends VariantOf<Union, Keys>
    ? Variant extends Exclude<keyof Union, Unset>
      ? Exclude<Union[Variant], undefined>
      : Union
    : never
  : never;

type Cases<Union, Keys> = {
  readonly [Variant in VariantOf<Union, Keys>]: (value: Held<Union, Keys, Variant>) => unknown;
};

/** A case for what the union lacks is a mistake too. */
type Only<Given, Union, Keys> = Given &
  ([Keys] extends [never] ? 'match takes a wrapper, an Any or a message with one oneof' : unknown) &
  (keyof Given extends VariantOf<Union, Keys>
    ? unknown
    : { readonly [Stray in Exclude<keyof Given, VariantOf<Union, Keys>>]: 'no such variant here' });

type ResultOf<Given> = {
  [Variant in keyof Given]-?: Given[Variant] extends (value: never) => infer Result ? Result : never;
}[keyof Given];

export interface Match<Oneofs extends Oneof> {
  <Union extends object, Given extends Cases<Union, Members<Union, Oneofs>>>(
    node: Union,
    cases: Only<Given, Union, Members<Union, Oneofs>>,
  ): ResultOf<Given>;
  <Union extends object, Given extends Partial<Cases<Union, Members<Union, Oneofs>>>, Result>(
    node: Union,
    cases: Only<Given, Union, Members<Union, Oneofs>>,
    fallback: (node: Union, variant: string) => Result,
  ): ResultOf<Given> | Result;
}

export type Unwrap<Oneofs extends Oneof> = <
  Union extends object,
  Variant extends Exclude<VariantOf<Union, Members<Union, Oneofs>>, Unset>,
>(
  node: Union | null | undefined,
  variant: Variant,
) => Held<Union, Members<Union, Oneofs>, Variant> | undefined;
