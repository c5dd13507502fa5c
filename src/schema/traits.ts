import { SCALAR_LEAVES, type LeafKind } from '../runtime/leaves.js';
import type { Declared, Enum, Field, Message, SchemaFile, Service } from './schema.js';

type Type = Field['type'];

const WELL_KNOWN_LEAVES = new Map<string, LeafKind>([
  ['google.protobuf.BoolValue', 'bool'],
  ['google.protobuf.BytesValue', 'bytes'],
  ['google.protobuf.DoubleValue', 'double'],
  ['google.protobuf.Duration', 'duration'],
  ['google.protobuf.FieldMask', 'fieldMask'],
  ['google.protobuf.FloatValue', 'float'],
  ['google.protobuf.Int32Value', 'int32'],
  ['google.protobuf.Int64Value', 'int64'],
  ['google.protobuf.ListValue', 'listValue'],
  ['google.protobuf.StringValue', 'string'],
  ['google.protobuf.Struct', 'struct'],
  ['google.protobuf.Timestamp', 'timestamp'],
  ['google.protobuf.UInt32Value', 'uint32'],
  ['google.protobuf.UInt64Value', 'uint64'],
  ['google.protobuf.Value', 'value'],
]);

const NUMERIC_LEAVES = new Set<LeafKind>(['int32', 'uint32', 'int64', 'uint64', 'float', 'double']);

export { TYPE_URL_PREFIX } from '../runtime/variants.js';

/** The JSON form of a scalar or a well-known type. Undefined for enums, `Any` and ordinary messages. */
export function leafOf(type: Type): LeafKind | undefined {
  return type.kind === 'scalar' ? SCALAR_LEAVES[type.name] : WELL_KNOWN_LEAVES.get(type.fullName);
}

export function isNumeric(leaf: LeafKind): boolean {
  return NUMERIC_LEAVES.has(leaf);
}

export function isAny(type: Type): boolean {
  return type.kind === 'message' && type.fullName === 'google.protobuf.Any';
}

/** Whether JSON holds this message as something other than an object of its fields. */
export function hasOwnJsonForm(message: Message): boolean {
  return leafOf(message) !== undefined || isAny(message);
}

/** Inside an `Any`, writers disagree on whether this type comes with `"value": {}`. */
export function isEmptyType(message: Message): boolean {
  return message.fullName === 'google.protobuf.Empty';
}

export function isNullValue(type: Type): boolean {
  return type.kind === 'enum' && type.fullName === 'google.protobuf.NullValue';
}

/** Whether `null` is a value of this type. Elsewhere it means that the field is absent. */
export function holdsNull(type: Type): boolean {
  return isNullValue(type) || leafOf(type) === 'value';
}

/** A message that is one oneof and nothing else. */
export function isWrapper(type: Type): boolean {
  if (type.kind !== 'message' || type.oneofs.length !== 1) return false;
  return type.oneofs[0]?.fields.length === type.fields.length && !hasOwnJsonForm(type);
}

/** If the type is a container, its one field: a list of wrappers. */
export function itemsOf(type: Type): Field | undefined {
  const field = type.kind === 'message' && type.fields.length === 1 ? type.fields[0] : undefined;
  return field?.cardinality === 'list' && isWrapper(field.type) ? field : undefined;
}

/** A field's name among those of its message. An extension's is `[full.name]`. */
export function protoKey(field: Field): string {
  return field.isExtension ? field.jsonName : field.name;
}

/** The key that may stand for the field beside its JSON name. A JSON name wins over another's proto name. */
export function secondKey(field: Field): string | undefined {
  const key = protoKey(field);
  if (key === field.jsonName) return undefined;
  return field.parent.fields.some((other) => other.jsonName === key) ? undefined : key;
}

export function isGoogleFile(file: SchemaFile): boolean {
  return file.name.startsWith('google/protobuf/');
}

export function isDeprecated(declared: Declared): boolean {
  return declared.options.deprecated === true;
}

/** `Outer.Inner`: the full name without the package. */
export function localName({ fullName, file }: Message | Enum | Service): string {
  return file.package === '' ? fullName : fullName.slice(file.package.length + 1);
}
