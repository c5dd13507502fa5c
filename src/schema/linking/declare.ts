import type {
  EnumDeclaration,
  FieldDeclaration,
  FileDeclaration,
  MessageDeclaration,
  Scope,
  ServiceDeclaration,
  TypeDeclaration,
} from '../declarations.js';
import type { Enum, Message, Method, Oneof, SchemaFile, Service } from '../model.js';
import { checkEnum, checkMessage, checkPackage } from './checks.js';
import {
  type Agenda,
  type Context,
  declared,
  type Draft,
  NO_OPTIONS,
  register,
  scheduleOptions,
  siteOf,
} from './context.js';
import { fileFeatures, inherit } from './features.js';
import { linkField, settleJsonNames } from './fields.js';
import type { Meaning, Symbols } from './symbols.js';

/** Builds a file's part of the model and claims its names. What refers to other names goes on the agenda. */
export function declareFile(source: FileDeclaration, symbols: Symbols, agenda: Agenda): SchemaFile {
  checkPackage(source);
  const file: Draft<SchemaFile> = {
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
  const context = { symbols, agenda, source, file, scope: source.package, features: fileFeatures(source) };
  scheduleOptions(context, file, source, 'File');
  declareScope(context, source, file);
  file.services = source.services.map((service) => declareService(context, service));
  return file;
}

function declareScope(
  context: Context,
  scope: Scope,
  owner: Draft<Pick<Message, 'messages' | 'enums'>>,
): void {
  for (const extension of scope.extensions) declareExtension(context, extension);
  owner.messages = scope.messages.map((message) => declareMessage(context, message));
  owner.enums = scope.enums.map((enumeration) => declareEnum(context, enumeration));
}

function typeMeaning(context: Context, type: Message | Enum, { visibility }: TypeDeclaration): Meaning {
  const usual = context.features.default_symbol_visibility;
  const isExported =
    usual === 'EXPORT_ALL' || (usual === 'EXPORT_TOP_LEVEL' && context.scope === context.file.package);
  return { kind: 'type', type, isLocal: visibility ? visibility === 'local' : !isExported };
}

function declareMessage(outer: Context, declaration: MessageDeclaration): Message {
  const { source, agenda } = outer;
  const message: Draft<Message> = {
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
  const context = {
    ...outer,
    scope: message.fullName,
    features: inherit(outer.features, declaration, source),
  };

  const oneofs = new Map<string | undefined, { oneof: Draft<Oneof>; context: Context }>();
  for (const each of declaration.oneofs) {
    const oneof: Draft<Oneof> = { ...declared(context, each), parent: message, fields: [] };
    register(context, oneof, each, 'Oneof');
    message.oneofs.push(oneof);
    oneofs.set(each.name, {
      oneof,
      context: { ...context, features: inherit(context.features, each, source) },
    });
  }

  agenda.types.push(() => {
    const fields = declaration.fields.map((each) => {
      const holder = oneofs.get(each.oneof);
      const field = linkField(holder?.context ?? context, each, message, holder?.oneof);
      register(context, field, each, 'Field');
      holder?.oneof.fields.push(field);
      return field;
    });
    settleJsonNames(context, declaration, fields);
    // Extensions from a file that was linked earlier are there already.
    message.fields = [...fields, ...message.fields];
  });
  declareScope(context, declaration, message);
  return message;
}

function declareExtension(context: Context, declaration: FieldDeclaration): void {
  const { symbols, agenda } = context;
  agenda.types.push(() => {
    const parent = symbols.message(declaration.extendee ?? '', siteOf(context, declaration.place));
    const field = linkField(context, declaration, parent, undefined);
    register(context, field, declaration, 'Field', { kind: 'extension', field });
    (parent as Draft<Message>).fields.push(field);
    context.file.extensions.push(field);
  });
}

function declareEnum(context: Context, declaration: EnumDeclaration): Enum {
  const enumeration: Draft<Enum> = {
    kind: 'enum',
    ...declared(context, declaration),
    file: context.file,
    values: [],
    closed: inherit(context.features, declaration, context.source).enum_type === 'CLOSED',
    reserved: declaration.reserved,
  };
  register(context, enumeration, declaration, 'Enum', typeMeaning(context, enumeration, declaration));
  checkEnum(declaration, enumeration.closed, context.source);
  // As in C++, a value's name is in the scope around its enum.
  enumeration.values = declaration.values.map((each) => {
    const value = Object.assign(declared(context, each), { number: each.number });
    register(context, value, each, 'EnumValue');
    return value;
  });
  return enumeration;
}

function declareService(outer: Context, declaration: ServiceDeclaration): Service {
  const service: Draft<Service> = {
    kind: 'service',
    ...declared(outer, declaration),
    file: outer.file,
    methods: [],
  };
  register(outer, service, declaration, 'Service', { kind: 'service' });
  const context = { ...outer, scope: service.fullName };
  context.agenda.types.push(() => {
    service.methods = declaration.methods.map((each) => {
      const site = siteOf(context, each.place);
      const method: Method = {
        ...declared(context, each),
        input: context.symbols.message(each.input, site),
        output: context.symbols.message(each.output, site),
        clientStreaming: each.clientStreaming,
        serverStreaming: each.serverStreaming,
      };
      register(context, method, each, 'Method');
      return method;
    });
  });
  return service;
}
