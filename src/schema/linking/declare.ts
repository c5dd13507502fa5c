import type {
  EnumDeclaration,
  FieldDeclaration,
  FileDeclaration,
  MessageDeclaration,
  Scope,
  ServiceDeclaration,
  TypeDeclaration,
} from '../declarations.js';
import type { Enum, Message, Method, Oneof, SchemaFile, Service } from '../schema.js';
import { checkEnum, checkMessage, checkPackage } from './checks.js';
import {
  type Deferred,
  type Surroundings,
  declared,
  type Unfinished,
  NO_OPTIONS,
  register,
  scheduleOptions,
  locationOf,
} from './surroundings.js';
import { fileFeatures, inherit } from './features.js';
import { linkField, settleJsonNames } from './fields.js';
import type { Meaning, Symbols } from './symbols.js';

/** Builds a file's part of the model and claims its names. What refers to other names is deferred. */
export function declareFile(source: FileDeclaration, symbols: Symbols, deferred: Deferred): SchemaFile {
  checkPackage(source);
  const file: Unfinished<SchemaFile> = {
    name: source.name,
    syntax: source.syntax,
    ...(source.edition === undefined ? {} : { edition: source.edition }),
    package: source.package,
    imports: source.imports.map(({ path, modifier }) => (modifier ? { path, modifier } : { path })),
    options: NO_OPTIONS,
    messages: [],
    enums: [],
    services: [],
    extensions: [],
  };
  const around = { symbols, deferred, source, file, scope: source.package, features: fileFeatures(source) };
  scheduleOptions(around, file, source, 'File');
  declareScope(around, source, file);
  file.services = source.services.map((service) => declareService(around, service));
  return file;
}

function declareScope(
  around: Surroundings,
  scope: Scope,
  owner: Unfinished<Pick<Message, 'messages' | 'enums'>>,
): void {
  for (const extension of scope.extensions) declareExtension(around, extension);
  owner.messages = scope.messages.map((message) => declareMessage(around, message));
  owner.enums = scope.enums.map((enumeration) => declareEnum(around, enumeration));
}

function typeMeaning(around: Surroundings, type: Message | Enum, { visibility }: TypeDeclaration): Meaning {
  const usual = around.features.default_symbol_visibility;
  const isExported =
    usual === 'EXPORT_ALL' || (usual === 'EXPORT_TOP_LEVEL' && around.scope === around.file.package);
  return { kind: 'type', type, isLocal: visibility ? visibility === 'local' : !isExported };
}

function declareMessage(outer: Surroundings, declaration: MessageDeclaration): Message {
  const { source, deferred } = outer;
  const message: Unfinished<Message> = {
    kind: 'message',
    ...declared(outer, declaration),
    file: outer.file,
    fields: [],
    oneofs: [],
    messages: [],
    enums: [],
    reserved: declaration.reserved,
    extensionRanges: [...declaration.extensionRanges],
  };
  register(outer, message, declaration, 'Message', typeMeaning(outer, message, declaration));
  checkMessage(declaration, source);
  const around = {
    ...outer,
    scope: message.fullName,
    features: inherit(outer.features, declaration, source),
  };

  const oneofs = new Map<string | undefined, { oneof: Unfinished<Oneof>; around: Surroundings }>();
  for (const each of declaration.oneofs) {
    const oneof: Unfinished<Oneof> = { ...declared(around, each), parent: message, fields: [] };
    register(around, oneof, each, 'Oneof');
    message.oneofs.push(oneof);
    oneofs.set(each.name, {
      oneof,
      around: { ...around, features: inherit(around.features, each, source) },
    });
  }

  deferred.types.push(() => {
    const fields = declaration.fields.map((each) => {
      const inOneof = oneofs.get(each.oneof);
      const field = linkField(inOneof?.around ?? around, each, message, inOneof?.oneof);
      register(around, field, each, 'Field');
      inOneof?.oneof.fields.push(field);
      return field;
    });
    settleJsonNames(around, declaration, fields);
    // Extensions from a file that was linked earlier are there already.
    message.fields = [...fields, ...message.fields];
  });
  declareScope(around, declaration, message);
  return message;
}

function declareExtension(around: Surroundings, declaration: FieldDeclaration): void {
  const { symbols, deferred } = around;
  deferred.types.push(() => {
    const parent = symbols.message(declaration.extendee ?? '', locationOf(around, declaration.place));
    const field = linkField(around, declaration, parent, undefined);
    register(around, field, declaration, 'Field', { kind: 'extension', field });
    (parent as Unfinished<Message>).fields.push(field);
    around.file.extensions.push(field);
  });
}

function declareEnum(around: Surroundings, declaration: EnumDeclaration): Enum {
  const enumeration: Unfinished<Enum> = {
    kind: 'enum',
    ...declared(around, declaration),
    file: around.file,
    values: [],
    closed: inherit(around.features, declaration, around.source).enum_type === 'CLOSED',
    reserved: declaration.reserved,
  };
  register(around, enumeration, declaration, 'Enum', typeMeaning(around, enumeration, declaration));
  checkEnum(declaration, enumeration.closed, around.source);
  // As in C++, a value's name is in the scope around its enum.
  enumeration.values = declaration.values.map((each) => {
    const value = Object.assign(declared(around, each), { number: each.number });
    register(around, value, each, 'EnumValue');
    return value;
  });
  return enumeration;
}

function declareService(outer: Surroundings, declaration: ServiceDeclaration): Service {
  const service: Unfinished<Service> = {
    kind: 'service',
    ...declared(outer, declaration),
    file: outer.file,
    methods: [],
  };
  register(outer, service, declaration, 'Service', { kind: 'service' });
  const around = { ...outer, scope: service.fullName };
  around.deferred.types.push(() => {
    service.methods = declaration.methods.map((each) => {
      const location = locationOf(around, each.place);
      const method: Method = {
        ...declared(around, each),
        input: around.symbols.message(each.input, location),
        output: around.symbols.message(each.output, location),
        clientStreaming: each.clientStreaming,
        serverStreaming: each.serverStreaming,
      };
      register(around, method, each, 'Method');
      return method;
    });
  });
  return service;
}
