import { own } from '../own.js';

/** Where the messages are: the schema, with only the fields that can hold one. */
export type Layout = {
  /** By the name of a type. */
  readonly types: { readonly [typeName: string]: TypeLayout };
  /** The name of each message's type, by its full name. Absent if there is no `Any` to hold one. */
  readonly payloads?: { readonly [fullName: string]: string };
  /** Whether a visitor may have no function that the walk would never call. */
  readonly strict?: boolean;
};

export type TypeLayout = {
  /** A `leaf` is a well-known type whose JSON is no object of its fields. */
  readonly kind?: 'wrapper' | 'any' | 'leaf' | 'empty' | 'family';
  /** For a family or a named slot, the type that it narrows. */
  readonly narrows?: string;
  /** The type that each key holds: `Item`, `Item[]` for a list or `Item{}` for a map. */
  readonly fields?: { readonly [key: string]: string };
};

export function layoutOf({ types }: Layout, typeName: string): TypeLayout {
  const type = own(types, typeName);
  if (type === undefined) throw new TypeError(`There is no message ${JSON.stringify(typeName)}.`);
  return type;
}
