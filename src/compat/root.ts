import type { Enum, Field, Namespace, ReflectionObject, Service, Type } from 'protobufjs';
import type {
  EnumDeclaration,
  FieldDeclaration,
  FileDeclaration,
  MessageDeclaration,
  Scope,
} from '../schema/declarations.js';
import { isScalarName, qualify } from '../schema/language.js';
import { link } from '../schema/link.js';
import { InputError } from '../support/errors.js';
import { quote } from '../support/words.js';
import type { Source } from './source.js';

// By shape, because the root may come from another version or a fork of protobufjs.
export const isNamespace = (node: ReflectionObject): node is Namespace => 'nestedArray' in node;
export const isType = (node: ReflectionObject): node is Type => 'fieldsArray' in node && isNamespace(node);
export const isEnum = (node: ReflectionObject): node is Enum => 'valuesById' in node;
export const isService = (node: ReflectionObject): node is Service => 'methodsArray' in node;
const isPackage = (node: ReflectionObject) => isNamespace(node) && !isType(node) && !isService(node);

const PLAIN = { comment: '', options: [], reserved: { ranges: [], names: [] } };

/** A node and all that is declared in it, parents first. */
export function descendants(node: ReflectionObject): ReflectionObject[] {
  return [node, ...(isNamespace(node) ? node.nestedArray.flatMap(descendants) : [])];
}

/** Links what a protobufjs root declares, with a file for each package. Keys are spelled as the root has them. */
export function sourceFromRoot(root: ReflectionObject): Source {
  const keys = new Map<string, string>();

  function declareFile(namespace: Namespace): FileDeclaration {
    const imports = new Set<string>();

    function declareField(parent: Type, field: Field & { keyType?: string }): FieldDeclaration {
      const name = field.protoName ?? field.name;
      const jsonName = field.options?.json_name as string | undefined;
      keys.set(qualify(nameOf(parent), name), jsonName ?? field.name);
      const type = isScalarName(field.type) ? undefined : typeOf(parent, field);
      if (type) imports.add(fileOf(type));
      return {
        ...PLAIN,
        name,
        jsonName,
        number: field.id,
        label: field.repeated ? 'repeated' : field.required ? 'required' : undefined,
        type: type?.fullName ?? field.type,
        mapKey: field.keyType,
        oneof: field.options?.proto3_optional ? undefined : field.partOf?.name,
        isGroup: false,
      };
    }

    function declareMessage(type: Type): MessageDeclaration {
      const own = type.fieldsArray.filter((field) => !field.declaringField);
      const fields = own.map((field) => declareField(type, field));
      const oneofs = [...new Set(fields.flatMap(({ oneof }) => oneof ?? []))].map((name) => ({
        ...PLAIN,
        name,
      }));
      return { ...PLAIN, ...declareScope(type), name: type.name, fields, oneofs, extensionRanges: [] };
    }

    const declareScope = ({ nestedArray }: Namespace): Scope => ({
      messages: nestedArray.filter(isType).map(declareMessage),
      enums: nestedArray.filter(isEnum).map(declareEnum),
      extensions: [],
    });

    const scope = declareScope(namespace);
    const name = fileOf(namespace);
    imports.delete(name);
    // A root need not say its syntax. Only proto2 lets an enum start above zero.
    const isProto2 = descendants(namespace).some(
      (node) => isEnum(node) && Object.values(node.values)[0] !== 0,
    );
    return {
      ...scope,
      name,
      path: 'the protobufjs root',
      syntax: isProto2 ? 'proto2' : 'proto3',
      package: nameOf(namespace),
      imports: [...imports].map((path) => ({ path })),
      options: [],
      services: [],
    };
  }

  const packages = descendants(topOf(root)).filter(isPackage) as Namespace[];
  return { schema: link(packages.map(declareFile)), keys };
}

function declareEnum({ name, values }: Enum): EnumDeclaration {
  return {
    ...PLAIN,
    name,
    values: Object.entries(values).map(([name, number]) => ({ ...PLAIN, name, number })),
    options: [{ name: 'allow_alias', value: { kind: 'word', text: 'true' } }],
  };
}

function typeOf(parent: Type, field: Field): ReflectionObject {
  try {
    return parent.lookupTypeOrEnum(field.type);
  } catch {
    throw new InputError(
      `${nameOf(parent)}.${field.name}: the root lacks the type ${quote(field.type)}. Load its file into the root.`,
    );
  }
}

function topOf(node: ReflectionObject): ReflectionObject {
  return node.parent ? topOf(node.parent) : node;
}

function nameOf({ fullName }: ReflectionObject): string {
  return fullName.replace(/^\./, '');
}

/** `google/protobuf/index.proto` for all that is in `google.protobuf`. */
function fileOf(node: ReflectionObject): string {
  return node.parent && !isPackage(node)
    ? fileOf(node.parent)
    : `${nameOf(node).replaceAll('.', '/')}/index.proto`;
}
