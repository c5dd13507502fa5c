import { EnumNames, type NameStyle } from '../enum-styles.js';
import type { SCALAR_LEAVES } from '../leaves.js';

/** What the codec knows of a schema. Plain data in arrays, so that any name is safe in an object literal. */
export type WireTable = {
  readonly messages: readonly (readonly [name: string, fields: readonly WireField[], isSet?: true])[];
  readonly enums: readonly (readonly [name: string, values: readonly WireEnumValue[], closed?: true])[];
};

export type WireEnumValue = readonly [name: string, number: number];

/** An extension's name is `[full.name]`. The type is a scalar, or a full name after a dot. */
export type WireField = readonly [number: number, name: string, type: string, traits?: WireTraits];

export type WireTraits = {
  /** The key in canonical ProtoJSON, where it is not the name. */
  readonly json?: string;
  readonly list?: true;
  /** The type of a map's keys. */
  readonly map?: ScalarKind;
  readonly packed?: true;
  readonly group?: true;
  /** It is an extension of a MessageSet. */
  readonly setItem?: true;
  /** Zero is not the same as absent. Messages and the members of a oneof need not say so. */
  readonly explicit?: true;
  readonly oneof?: string;
  /** The key to write, where it is not the canonical one. */
  readonly key?: string;
  readonly form?: Form;
  /** How to write an enum's names, if not as they are declared. */
  readonly style?: NameStyle;
};

/** How to write a number or an enum. For an enum, `string` is its name. */
export type Form = 'number' | 'string' | 'bigint';

export const VARINT = 0;
export const FIXED64 = 1;
export const SIZED = 2;
export const GROUP_START = 3;
export const GROUP_END = 4;
export const FIXED32 = 5;

/** The field numbers in a MessageSet. */
export const SET_ITEM = { group: 1, number: 2, message: 3 } as const;

export const WIRE_TYPES: { readonly [Kind in ScalarKind | 'enum' | 'message']: number } = {
  double: FIXED64,
  float: FIXED32,
  int32: VARINT,
  int64: VARINT,
  uint32: VARINT,
  uint64: VARINT,
  sint32: VARINT,
  sint64: VARINT,
  fixed32: FIXED32,
  fixed64: FIXED64,
  sfixed32: FIXED32,
  sfixed64: FIXED64,
  bool: VARINT,
  string: SIZED,
  bytes: SIZED,
  enum: VARINT,
  message: SIZED,
};

export type ScalarKind = keyof typeof SCALAR_LEAVES;

/** 64-bit integers are bigints. An enum is its number, or a name that the schema lacks. */
export type Scalar = number | bigint | boolean | string | Uint8Array;

/** The well-known types that have a JSON form of their own. `boxed` is `Int32Value` and its like. */
export type WellKnown =
  'Any' | 'Timestamp' | 'Duration' | 'FieldMask' | 'Struct' | 'Value' | 'ListValue' | 'boxed';

export interface MessageType {
  readonly name: string;
  readonly wellKnown: WellKnown | undefined;
  /** A map is a list of entries, with the key in field 1 and the value in field 2. */
  readonly isEntry: boolean;
  /** Whether it has the MessageSet encoding. */
  readonly isSet: boolean;
  readonly byNumber: Map<number, FieldType>;
  /** By every key that ProtoJSON allows. */
  readonly byKey: Map<string, FieldType>;
}

export interface EnumType {
  readonly name: string;
  readonly closed: boolean;
  readonly zero: number;
  readonly numbers: ReadonlyMap<string, number>;
  readonly names: ReadonlyMap<number, string>;
  /** Its names in other letter cases, and without their prefix. */
  styles(): EnumNames;
}

export type FieldType = {
  readonly number: number;
  readonly name: string;
  readonly key: string;
  readonly repeated: boolean;
  /** That of one value. */
  readonly wireType: number;
  readonly oneof: string | undefined;
  /** Whether zero is not the same as absent. */
  readonly hasPresence: boolean;
  readonly isMap: boolean;
  readonly form: Form | undefined;
  readonly traits: WireTraits;
} & Holds;

type Holds =
  | { readonly kind: ScalarKind }
  | { readonly kind: 'enum'; readonly type: EnumType }
  | { readonly kind: 'message'; readonly type: MessageType };

export type MessageTypes = ReadonlyMap<string, MessageType>;

export const NULL_VALUE = 'google.protobuf.NullValue';

const OWN_FORM = /^google\.protobuf\.(Any|Timestamp|Duration|FieldMask|Struct|Value|ListValue)$/;
const BOXED = /^google\.protobuf\.(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value$/;

const linked = new WeakMap<WireTable, MessageTypes>();

/** The table's messages by full name, with every reference resolved. */
export function link(table: WireTable): MessageTypes {
  let types = linked.get(table);
  if (!types) linked.set(table, (types = linkTable(table)));
  return types;
}

/** Whether this is a number that the field's enum is closed to. To protobuf, that is an unknown field. */
export function isUndeclared(field: FieldType, value: unknown): boolean {
  return (
    field.kind === 'enum' && field.type.closed && typeof value === 'number' && !field.type.names.has(value)
  );
}

export function emptyType(
  name: string,
  { isEntry = false, isSet = false }: Partial<MessageType> = {},
): MessageType {
  const wellKnown = BOXED.test(name) ? 'boxed' : (OWN_FORM.exec(name)?.[1] as WellKnown | undefined);
  return { name, wellKnown, isEntry, isSet, byNumber: new Map(), byKey: new Map() };
}

function linkTable(table: WireTable): MessageTypes {
  const enums = new Map(table.enums.map((row) => [row[0], linkEnum(...row)]));
  const rows = table.messages.map(
    ([name, fields, isSet = false]) => [emptyType(name, { isSet }), fields] as const,
  );
  const types = new Map(rows.map(([type]) => [type.name, type]));

  function resolve(reference: string): Holds {
    if (!reference.startsWith('.')) return { kind: reference as ScalarKind };
    const message = types.get(reference.slice(1));
    if (message) return { kind: 'message', type: message };
    const type = enums.get(reference.slice(1));
    if (type) return { kind: 'enum', type };
    throw new Error(`The table lacks ${reference.slice(1)}.`);
  }

  function add(parent: MessageType, [number, name, reference, traits = {}]: WireField): void {
    let holds = resolve(reference);
    if (traits.map) {
      holds = { kind: 'message', type: emptyType(`an entry of ${parent.name}.${name}`, { isEntry: true }) };
      add(holds.type, [1, 'key', traits.map, { explicit: true }]);
      add(holds.type, [
        2,
        'value',
        reference,
        { explicit: true, ...(traits.style && { style: traits.style }) },
      ]);
    }
    const json = traits.json ?? name;
    const repeated = Boolean(traits.list ?? traits.map);
    const { kind } = holds;
    // What is read for each value stands in the field itself. Traits come in many forms, and are slow to look into.
    const field: FieldType = {
      number,
      name,
      key: traits.key ?? json,
      repeated,
      wireType: traits.group ? GROUP_START : WIRE_TYPES[kind],
      oneof: traits.oneof,
      hasPresence: kind === 'message' || traits.explicit === true || traits.oneof !== undefined,
      isMap: traits.map !== undefined,
      form: traits.form,
      traits,
      ...holds,
    };
    parent.byNumber.set(number, field);
    // One field's JSON name may be another's name. The JSON name wins.
    for (const key of [name, field.key]) if (!parent.byKey.has(key)) parent.byKey.set(key, field);
    parent.byKey.set(json, field);
  }

  for (const [type, fields] of rows) for (const field of fields) add(type, field);
  return types;
}

function linkEnum(name: string, values: readonly WireEnumValue[], closed?: true): EnumType {
  // Reversed, so that the first of several aliases names their number.
  const names = new Map(values.map(([alias, number]) => [number, alias] as const).reverse());
  let made: EnumNames | undefined;
  const styles = () =>
    (made ??= new EnumNames(
      name,
      values.map(([name, number]) => ({ name, number })),
    ));
  return {
    name,
    closed: closed ?? false,
    zero: values[0]?.[1] ?? 0,
    numbers: new Map(values),
    names,
    styles,
  };
}
