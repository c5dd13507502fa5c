/** The linked, readonly model of a set of `.proto` files. Full names have no leading dot. */
export interface Schema {
  /** Every file, imports included, sorted by name. */
  readonly files: readonly SchemaFile[];
  /** Every message by full name, nested ones too, in the order of `files`. Map entries are not messages. */
  readonly messages: ReadonlyMap<string, Message>;
  readonly enums: ReadonlyMap<string, Enum>;
  readonly services: ReadonlyMap<string, Service>;
}

export interface SchemaFile {
  /** The path that imports it. */
  readonly name: string;
  readonly syntax: 'proto2' | 'proto3' | 'editions';
  readonly edition?: string;
  readonly package: string;
  readonly imports: readonly Import[];
  readonly options: Options;
  readonly messages: readonly Message[];
  readonly enums: readonly Enum[];
  readonly services: readonly Service[];
  /** The extensions that this file declares, at any depth. */
  readonly extensions: readonly Field[];
}

export interface Import {
  readonly path: string;
  readonly modifier?: 'public' | 'weak' | 'option';
}

export type OptionValue =
  string | number | boolean | readonly OptionValue[] | { readonly [name: string]: OptionValue };

/** Options by name. A custom one is keyed by its full name in parentheses: `(acme.event)`. */
export type Options = { readonly [name: string]: OptionValue };

/** What every declaration has. */
export interface Declared {
  readonly name: string;
  readonly fullName: string;
  /** The leading and the trailing comment, without their markers. Empty when there is none. */
  readonly comment: string;
  readonly options: Options;
}

/** Field or enum numbers. Both ends belong to it. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Reserved {
  readonly ranges: readonly Range[];
  readonly names: readonly string[];
}

export interface Message extends Declared {
  readonly kind: 'message';
  readonly file: SchemaFile;
  /** Its own fields as declared, oneof members included, then its extensions by number. */
  readonly fields: readonly Field[];
  /** Real oneofs only: proto3 `optional` makes none. */
  readonly oneofs: readonly Oneof[];
  readonly messages: readonly Message[];
  readonly enums: readonly Enum[];
  readonly reserved: Reserved;
  readonly extensionRanges: readonly Range[];
}

export type ScalarName =
  | 'double'
  | 'float'
  | 'int32'
  | 'int64'
  | 'uint32'
  | 'uint64'
  | 'sint32'
  | 'sint64'
  | 'fixed32'
  | 'fixed64'
  | 'sfixed32'
  | 'sfixed64'
  | 'bool'
  | 'string'
  | 'bytes';

export interface Scalar {
  readonly kind: 'scalar';
  readonly name: ScalarName;
}

export interface Field extends Declared {
  /** The message that holds it. For an extension, the one that it extends. */
  readonly parent: Message;
  readonly number: number;
  /** Its key in canonical ProtoJSON. For an extension, `[full.name]`. */
  readonly jsonName: string;
  readonly cardinality: 'single' | 'list' | 'map';
  /** For a list, the type of an item. For a map, the type of a value. */
  readonly type: Scalar | Message | Enum;
  readonly mapKey?: ScalarName;
  /** Lists and maps are `implicit`. */
  readonly presence: 'implicit' | 'explicit' | 'required';
  readonly oneof?: Oneof;
  readonly isExtension: boolean;
  readonly packed: boolean;
  /** Whether it is framed as a group on the wire. */
  readonly delimited: boolean;
  /** The declared default, as a descriptor spells it. */
  readonly defaultValue?: string;
}

export interface Oneof extends Declared {
  readonly parent: Message;
  readonly fields: readonly Field[];
}

export interface Enum extends Declared {
  readonly kind: 'enum';
  readonly file: SchemaFile;
  /** As declared. Aliases share a number. */
  readonly values: readonly EnumValue[];
  /** A closed enum takes no number that it does not declare. */
  readonly closed: boolean;
  readonly reserved: Reserved;
}

export interface EnumValue extends Declared {
  readonly number: number;
}

export interface Service extends Declared {
  readonly kind: 'service';
  readonly file: SchemaFile;
  readonly methods: readonly Method[];
}

export interface Method extends Declared {
  readonly input: Message;
  readonly output: Message;
  readonly clientStreaming: boolean;
  readonly serverStreaming: boolean;
}
