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

/** What a builder takes: a message, less what the builder fills in. */
export type Given<Message, Tag, Defaults> = Message extends unknown
  ? Omit<Message, Fixed<Message, Tag> | Allowed<Message, Defaults>> &
      Partial<Pick<Message, Fixed<Message, Tag>>> & {
        [Key in Allowed<Message, Defaults>]?: OrUndefined<Message[Key]>;
      }
  : never;

/** A type parameter would let any other key through. */
export type Only<Value, Message> = Value & { [Key in Exclude<keyof Value, keyof Message>]: never };

type Flat<Value> = {
  -readonly [Key in keyof Value as Value[Key] extends undefined ? never : Key]: Value[Key];
};

/** Just what was given and what was filled in, so that it fits a holder where the message is narrower. */
export type Built<Message, Tag, Defaults, Value> = Message extends unknown
  ? Value extends Given<Message, Tag, Defaults>
    ? Flat<
        Value &
          Omit<Pick<Message, Fixed<Message, Tag>> & Pick<Defaults, Allowed<Message, Defaults>>, keyof Value>
      >
    : never
  : never;

/** What to fill in under some values of a tag. `null` stands for a message that does not give the tag. */
export type Fills = readonly (readonly [
  values: readonly unknown[],
  fill: Fill,
  optional: readonly string[],
])[];

/** A copy of a message with what it leaves out filled in. An `optional` key that is given as `undefined` stays out. */
export function fill<Message>(value: object, fills: Fill, optional: readonly string[]): Message {
  const hidden = Object.getPrototypeOf(value) === Object.prototype ? undefined : hiddenKey(value);
  if (hidden !== undefined)
    throw new TypeError(`A copy would lose ${JSON.stringify(hidden)}. Give a plain object.`);
  const given = Object.entries(value).filter(([key, each]) => each !== undefined || optional.includes(key));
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
