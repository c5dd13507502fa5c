type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** One of `Arms`. What another arm has and this one does not list is absent, so any field can be read. */
export type Exclusive<Arms, Keys extends PropertyKey = KeysOf<Arms>> = Arms extends unknown
  ? [Keys] extends [keyof Arms]
    ? Arms
    : Arms & { [Key in Exclude<Keys, keyof Arms>]?: never }
  : never;

/** Whether a type is one literal. */
export type IsOne<Value, All = Value> = Value extends string | number
  ? string extends Value
    ? false
    : number extends Value
      ? false
      : [All] extends [Value]
        ? true
        : false
  : false;

/** A message, the key of its tag, and the cases that are known if that is an open string. */
export type Tagged = readonly [message: unknown, tag: string, known: unknown];

/** A message's types in all cases and holders have its keys, and are assignable to it. */
type Find<Tags extends Tagged, Message, Keys = Exclude<keyof Message, '@type'>> = Tags extends unknown
  ? [keyof Tags[0], Keys] extends [Keys, keyof Tags[0]]
    ? [Message] extends [Tags[0]]
      ? Tags
      : never
    : never
  : never;

type TagOf<Tags extends Tagged, Message> = Find<Tags, Message>[1] & keyof Message;

export type ValueOf<Tags extends Tagged, Message> = Message[TagOf<Tags, Message>] & (string | number);

type Arm<Union, Tag extends PropertyKey, Value> = Union extends unknown
  ? Value extends Union[Tag & keyof Union]
    ? [Union[Tag & keyof Union]] extends [Value]
      ? Union
      : Union & { [Key in Tag]: Value }
    : never
  : never;

type Or<First, Second> = [First] extends [never] ? Second : First;

export type CaseOf<Tags extends Tagged, Message, Value> = Value extends unknown
  ? string extends Message[TagOf<Tags, Message>]
    ? Or<Arm<Find<Tags, Message>[2], TagOf<Tags, Message>, Value>, Arm<Message, TagOf<Tags, Message>, Value>>
    : Arm<Message, TagOf<Tags, Message>, Value>
  : never;
