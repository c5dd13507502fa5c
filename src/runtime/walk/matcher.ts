import { own } from '../own.js';
import { describe } from '../paths.js';
import { payloadName, UNSET } from '../variants.js';

type Unset = typeof UNSET;

type SetKey<Arm> = { [Key in keyof Arm]-?: Arm extends { [Same in Key]: unknown } ? Key : never }[keyof Arm];

type LastPart<Url> = Url extends `${string}/${infer Name}` ? LastPart<Name> : Url;

/** The variants of a union: the key of each member, the full name of each payload, and `(unset)`. */
export type VariantOf<Union> = Union extends { readonly '@type': infer Url }
  ? LastPart<Url> & string
  : [SetKey<Union>] extends [never]
    ? Unset
    : SetKey<Union> & string;

type ArmOf<Union, Variant> = Union extends unknown
  ? VariantOf<Union> extends Variant
    ? Union
    : never
  : never;

/** A member's value, or else the arm itself. */
type Held<Arm, Variant> = Variant extends Unset ? Arm : Variant extends keyof Arm ? Arm[Variant] : Arm;

export type Cases<Union> = {
  readonly [Variant in VariantOf<Union>]: (value: Held<ArmOf<Union, Variant>, Variant>) => unknown;
};

type FilledKey<Arm> = {
  [Key in keyof Arm]-?: [NonNullable<Arm[Key]>] extends [never] ? never : Key;
}[keyof Arm];

type Others<Arm, Key = FilledKey<Arm>> = Key extends SetKey<Arm> ? Exclude<FilledKey<Arm>, Key> : Key;

/** The fields that an arm has beside its one member. A value alone does not tell the two apart. */
type Beside<Union> = Union extends unknown ? ('@type' extends keyof Union ? never : Others<Union>) : never;

/** A case for what the union lacks is a mistake too. */
type Only<Given, Union> = Given &
  ([Beside<Union>] extends [never]
    ? unknown
    : 'match takes a wrapper or an Any, not a message with other fields') &
  (keyof Given extends VariantOf<Union>
    ? unknown
    : { readonly [Stray in Exclude<keyof Given, VariantOf<Union>>]: 'no such variant here' });

type ResultOf<Given> = {
  [Variant in keyof Given]-?: Given[Variant] extends (value: never) => infer Result ? Result : never;
}[keyof Given];

export interface Match {
  <Union extends object, Given extends Cases<Union>>(node: Union, cases: Only<Given, Union>): ResultOf<Given>;
  <Union extends object, Given extends Partial<Cases<Union>>, Result>(
    node: Union,
    cases: Only<Given, Union>,
    fallback: (node: Union, variant: string) => Result,
  ): ResultOf<Given> | Result;
}

type Dictionary<Value = unknown> = { readonly [key: string]: Value };

/** `nullKeys` are the members whose value may be `null`. In any other it means "absent". */
export function createMatch(nullKeys: readonly string[]): Match {
  return (
    node: Dictionary,
    cases: Dictionary<(value: unknown) => unknown>,
    fallback?: (node: unknown, variant: string) => unknown,
  ) => {
    if (typeof node !== 'object' || node === null) {
      throw new TypeError(`match needs an object, but was given ${describe(node)}.`);
    }
    const url = node['@type'];
    const isSet = (key: string) => node[key] !== undefined && (node[key] !== null || nullKeys.includes(key));
    const [member, second] = typeof url === 'string' ? [] : Object.keys(node).filter(isSet);
    if (second !== undefined) {
      throw new TypeError(
        `match takes a wrapper or an Any, but was given both ${describe(member)} and ${describe(second)}.`,
      );
    }
    const variant = typeof url === 'string' ? payloadName(url) : (member ?? UNSET);
    const handle = own(cases, variant);
    if (handle) return handle(member === undefined ? node : node[member]);
    if (fallback) return fallback(node, variant);
    throw new TypeError(
      `match found ${describe(variant)}, which the types did not expect here. Its cases are: ` +
        `${Object.keys(cases).join(', ')}. Give it a fallback, or add such a message to the corpus.`,
    );
  };
}
