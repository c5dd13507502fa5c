import type { IsOne } from './cases.js';
import { hiddenKey, own } from './own.js';

type Fill = { readonly [key: string]: unknown };

/** The required fields of one arm that have one possible value. A tag says which arm is meant, so it is none. */
type Fixed<Arm, Tag> = Exclude<
  { [Key in keyof Arm]-?: IsOne<Arm[Key]> extends true ? Key : never }[keyof Arm],
  Tag
>;

/** The defaults that one arm allows. */
type Allowed<Arm, Defaults> = {
  [Key in keyof Defaults & keyof Arm]: Defaults[Key] extends Arm[Key] ? Key : never;
}[keyof Defaults & keyof Arm];

/** Under `exactOptionalPropertyTypes`, an optional field's type takes `undefined` only if it says so. */
type OrUndefined<Value> = undefined extends Value ? Value | undefined : Value;

/** One arm, in which what the builder fills in is optional. */
type Fields<Arm, Filled extends keyof Arm> = { [Key in keyof Arm as Exclude<Key, Filled>]: Arm[Key] } & {
  [Key in Filled]?: OrUndefined<Arm[Key]>;
};

/** What a builder takes: a message, less what the builder fills in. */
export type Given<Message, Tag, Defaults> = Message extends unknown
  ? Fields<Message, Fixed<Message, Tag> | Allowed<Message, Defaults>>
  : never;

/** A type parameter would let any other key through. */
export type Only<Value, Message> = Value & { [Key in Exclude<keyof Value, keyof Message>]: never };

/** Just what was given and what was filled in. */
type Exact<Value, Fills> = {
  -readonly [Key in keyof Value as Value[Key] extends undefined ? never : Key]: Value[Key];
} & { [Key in Exclude<keyof Fills, keyof Value>]: Fills[Key] };

type Fitting<Types, Value> = Types extends unknown ? (Value extends Types ? Types : never) : never;

/** What each of some types allows in a field. A tuple around each keeps them from merging. */
type Choices<Types, Key> = Types extends unknown
  ? [Key extends keyof Types ? Exclude<Types[Key], undefined> : never]
  : never;

/** The choice that all others allow too, if there is one. */
type Narrowest<Each, All = Each> = Each extends unknown
  ? [All extends unknown ? (Each extends All ? never : All) : never] extends [never]
    ? Each
    : never
  : never;

type Intersection<Each> = (Each extends [infer Type] ? (value: Type) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;

/** The widest type that all the choices allow. Two unions of objects would multiply, so there it is `Else`. */
type Common<Each extends [unknown], Else> = [Narrowest<Each>] extends [never]
  ? [Each[0]] extends [string | number | boolean | readonly unknown[]]
    ? Intersection<Each>
    : Else
  : Narrowest<Each>[0];

/** Each field as wide as it can be while the value still fits all of `Types`. The tag stays, as it tells the case. */
type Widened<Value, Types, Tag> = {
  [Key in keyof Value]: Key extends Tag
    ? Value[Key] extends object
      ? Common<Choices<Types, Key>, Value[Key]>
      : Value[Key]
    : Common<Choices<Types, Key>, Value[Key]>;
} & {
  [
    Key in Exclude<keyof Types, keyof Value> as [Common<Choices<Types, Key>, never>] extends [never]
      ? never
      : Key
  ]?: Common<Choices<Types, Key>, never>;
};

/** A message from a builder. Its first parameter is there for the compiler's errors to name. */
export type Built<Message, Value> = { [Key in keyof Value as Key & keyof Message]: Value[Key] };

/** What a builder gives. It fits each of `Narrower`, the message's types in its holders, that the given value fits. */
export type Result<Message, Tag, Defaults, Kept, Narrower, Value, Arm = Message> = Arm extends unknown
  ? Value extends Given<Arm, Tag, Defaults>
    ? Exact<Value, Pick<Arm, Fixed<Arm, Tag>> & Pick<Defaults, Allowed<Arm, Defaults>>> extends infer Whole
      ? Widened<Whole, Arm | Fitting<Narrower, Whole>, Kept> extends infer Wide
        ? Built<Message, { [Key in keyof Wide]: Wide[Key] }>
        : never
      : never
    : never
  : never;

/** Under the first key, a field that is not given has this value in place of its default. */
export type Implied = readonly (readonly [given: string, key: string, value: unknown])[];

export function implying(value: object, implied: Implied): object {
  const has = (key: string) => (own(value as Fill, key) ?? null) !== null;
  const more = implied.flatMap(([given, key, each]) =>
    has(given) && !has(key) ? [[key, each] as const] : [],
  );
  return more.length === 0 ? value : { ...plain(value), ...Object.fromEntries(more) };
}

/** What to fill in under some values of a tag. `null` stands for a message that does not give the tag. */
export type Fills = readonly (readonly [
  values: readonly unknown[],
  fill: Fill,
  optional: readonly string[],
])[];

/** A copy of a message with what it leaves out filled in. An `optional` key that is given as `undefined` stays out. */
export function fill<Message>(value: object, fills: Fill, optional: readonly string[]): Message {
  const given = Object.entries(plain(value)).filter(
    ([key, each]) => each !== undefined || optional.includes(key),
  );
  const all = Object.entries<unknown>({ ...fills, ...Object.fromEntries(given) });
  return Object.fromEntries(all.filter(([, each]) => each !== undefined)) as Message;
}

/** `tag` is a field's key, or the keys of a oneof's members. */
export function fillCase<Message>(value: object, tag: string | readonly string[], cases: Fills): Message {
  const at = (key: string) => own(value as Fill, key) ?? null;
  const chosen = typeof tag === 'string' ? at(tag) : (tag.find((key) => at(key) !== null) ?? null);
  const [, fills = {}, optional = []] = cases.find(([values]) => values.includes(chosen)) ?? [];
  return fill(value, fills, optional);
}

function plain(value: object): object {
  const hidden = Object.getPrototypeOf(value) === Object.prototype ? undefined : hiddenKey(value);
  if (hidden === undefined) return value;
  throw new TypeError(`A copy would lose ${JSON.stringify(hidden)}. Give a plain object.`);
}
