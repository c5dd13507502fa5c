import type {
  Declared,
  Enum,
  EnumValue,
  Field,
  Message,
  Method,
  Oneof,
  Schema,
  SchemaFile,
  Service,
} from './schema.js';

/** A part of the model, with plain data in place of its links. */
type Plain<Part, Links> = Omit<Part, 'kind' | 'file' | 'parent' | keyof Links> & Readonly<Links>;

/** A schema as JSON. Where one declaration refers to another, it gives the full name. */
export interface ReflectedSchema {
  readonly files: readonly ReflectedFile[];
}

interface ReflectedScope {
  messages: readonly ReflectedMessage[];
  enums: readonly ReflectedEnum[];
}

export type ReflectedFile = Plain<
  SchemaFile,
  ReflectedScope & { services: readonly ReflectedService[]; extensions: readonly ReflectedField[] }
>;

/** Its `fields` are its own. An extension is listed in the file that declares it. */
export type ReflectedMessage = Plain<
  Message,
  ReflectedScope & { fields: readonly ReflectedField[]; oneofs: readonly ReflectedOneof[] }
>;

export type ReflectedField = Plain<
  Omit<Field, 'isExtension'>,
  { typeKind: Field['type']['kind']; type: string; oneof?: string; extendee?: string }
>;

export type ReflectedOneof = Plain<Oneof, { fields: readonly string[] }>;
export type ReflectedEnum = Plain<Enum, { values: readonly EnumValue[] }>;
export type ReflectedService = Plain<Service, { methods: readonly ReflectedMethod[] }>;
export type ReflectedMethod = Plain<Method, { input: string; output: string }>;

/** The parsed tree of a schema, free of cycles. It shares nothing with the schema, so it may be changed. */
export function reflect(schema: Schema): ReflectedSchema {
  // By way of JSON, which also drops the keys that have no value.
  return JSON.parse(JSON.stringify({ files: schema.files.map(reflectFile) })) as ReflectedSchema;
}

function declared({ name, fullName, comment, options }: Declared): Declared {
  return { name, fullName, comment, options };
}

function reflectFile(file: SchemaFile): ReflectedFile {
  return {
    ...file,
    messages: file.messages.map(reflectMessage),
    enums: file.enums.map(reflectEnum),
    services: file.services.map(reflectService),
    extensions: file.extensions.map(reflectField),
  };
}

function reflectMessage(message: Message): ReflectedMessage {
  return {
    ...declared(message),
    fields: message.fields.filter(({ isExtension }) => !isExtension).map(reflectField),
    oneofs: message.oneofs.map((oneof) => ({
      ...declared(oneof),
      fields: oneof.fields.map(({ name }) => name),
    })),
    messages: message.messages.map(reflectMessage),
    enums: message.enums.map(reflectEnum),
    reserved: message.reserved,
    extensionRanges: message.extensionRanges,
  };
}

function reflectField(field: Field): ReflectedField {
  const { number, jsonName, cardinality, mapKey, type, presence, packed, delimited, defaultValue } = field;
  return {
    ...declared(field),
    extendee: field.isExtension ? field.parent.fullName : undefined,
    number,
    jsonName,
    cardinality,
    mapKey,
    typeKind: type.kind,
    type: type.kind === 'scalar' ? type.name : type.fullName,
    presence,
    oneof: field.oneof?.name,
    packed,
    delimited,
    defaultValue,
  };
}

function reflectEnum(enumeration: Enum): ReflectedEnum {
  const { closed, values, reserved } = enumeration;
  return { ...declared(enumeration), closed, values, reserved };
}

function reflectService(service: Service): ReflectedService {
  const methods = service.methods.map((method) => ({
    ...method,
    input: method.input.fullName,
    output: method.output.fullName,
  }));
  return { ...declared(service), methods };
}
