type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** One of `Arms`. What another arm has and this one does not list is absent, so any field can be read. */
export type Exclusive<Arms, Keys extends PropertyKey = KeysOf<Arms>> = Arms extends unknown
  ? [Keys] extends [keyof Arms]
    ? Arms
    : Arms & { [Key in Exclude<Keys, keyof Arms>]?: never }
  : never;

/** Whether a type is one literal. It goes by the text, since `number` is assignable to a member of an enum. */
export type IsOne<Value, All = Value> = Value extends string | number
  ? `${number}` extends `${Value}`
    ? false
    : [All] extends [Value]
      ? true
      : false
  : false;

/** For each member of a oneof that is a tag, what a message with that member is like. */
export type Members<Keys extends string> = { [Key in Keys]: { [Own in Key]: unknown } };

/** A message, the key or the `Members` of its tag, and the cases that are known if that is an open string. */
export type Tagged = readonly [message: unknown, tag: string | object, known: unknown];

/** A message's types in all cases and holders have its keys, and are assignable to it. */
type Find<Tags extends Tagged, Message, Keys = Exclude<keyof Message, '@type'>> = Tags extends unknown
  ? [keyof Tags[0], Keys] extends [Keys, keyof Tags[0]]
    ? [Message] extends [Tags[0]]
      ? Tags
      : never
    : never
  : never;

type TagOf<Tags extends Tagged, Message> = Find<Tags, Message>[1] & keyof Message;

type MembersOf<Tags extends Tagged, Message> = Exclude<Find<Tags, Message>[1], string>;

export type ValueOf<Tags extends Tagged, Message> = ([MembersOf<Tags, Message>] extends [never]
  ? Message[TagOf<Tags, Message>]
  : keyof MembersOf<Tags, Message>) &
  (string | number);

type Arm<Union, Tag extends PropertyKey, Value> = Union extends unknown
  ? Value extends Union[Tag & keyof Union]
    ? [Union[Tag & keyof Union]] extends [Value]
      ? Union
      : Union & { [Key in Tag]: Value }
    : never
  : never;

type Or<First, Second> = [First] extends [never] ? Second : First;

export type CaseOf<Tags extends Tagged, Message, Value> = [MembersOf<Tags, Message>] extends [never]
  ? FieldCase<Tags, Message, Value>
  : Extract<Message, MembersOf<Tags, Message>[Value & keyof MembersOf<Tags, Message>]>;

type FieldCase<Tags extends Tagged, Message, Value> = Value extends unknown
  ? string extends Message[TagOf<Tags, Message>]
    ? Or<Arm<Find<Tags, Message>[2], TagOf<Tags, Message>, Value>, Arm<Message, TagOf<Tags, Message>, Value>>
    : Arm<Message, TagOf<Tags, Message>, Value>
  : never;
