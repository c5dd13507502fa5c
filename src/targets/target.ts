import type { Enum, Field, Message, Oneof, SchemaFile } from '../schema/schema.js';

/** How one runtime's objects, and the code that its generator writes, differ from ProtoJSON. */
export interface Target {
  /** The generator's name, and what tells its files from another's. */
  readonly generator: string;
  readonly mark: RegExp;
  /** The path of a file's module under `--base`, without an extension. */
  moduleOf(file: SchemaFile): string;
  /** The package that has a file's types, if the generator need not write them. */
  packageOf?(file: SchemaFile): string | undefined;

  nameOf(type: Message | Enum): string;
  /** The name of a message's descriptor, if the runtime decodes by those. */
  descriptorOf?(message: Message): string;
  /** A value's name in its enum. */
  memberOf(type: Enum, value: string): string;
  /** A field's or a oneof's key. That of a oneof's member may be the value of `oneofTag` instead. */
  keyOf(member: Field | Oneof): string;

  /** Missing if the members of a oneof are plain fields. */
  readonly oneofTag: 'case' | '$case' | undefined;
  /** What a single field holds when it is unset. An `inherited` default is no own key, and so can be told apart. */
  unsetOf(field: Field): 'undefined' | 'default' | 'inherited';
  /** That default, as a descriptor spells it. Nothing for a scalar's zero. */
  defaultOf(field: Field): string | undefined;
  /** Whether an unset message has a key that holds `undefined`. Otherwise it has no key. */
  readonly keepsKeys: boolean;
  /** Whether a map is a `Map`. */
  isMap(field: Field): boolean;
  /** Whether a message has `$typeName`, and keeps its extensions in `$unknown`. */
  readonly isSelfDescribing: boolean;
}
