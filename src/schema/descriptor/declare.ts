import { quote } from '../../support/words.js';
import {
  type EnumDeclaration,
  type FieldDeclaration,
  type FileDeclaration,
  flag,
  type ImportDeclaration,
  type MessageDeclaration,
  refusal,
  type ServiceDeclaration,
} from '../declarations.js';
import { EDITIONS, MAX_NESTING, qualify } from '../language.js';
import type { Range, Reserved } from '../schema.js';
import { nameOf, numbersOf } from './decode.js';
import type { Descriptor } from './descriptor.js';
import { declaration, fileNode, type Node, nodesIn, placeAt } from './node.js';
import type { OptionReader } from './options.js';

const TYPES = numbersOf('FieldDescriptorProto.Type');
const LABELS = numbersOf('FieldDescriptorProto.Label');
const EDITION_NUMBERS = numbersOf('Edition');

// The compiler has checked visibility, and may have stripped the feature that it went by.
const VISIBILITY = 'export';

/** What a `FileDescriptorProto` declares, as its source would. */
export function declareDescriptor(descriptor: Descriptor, readOptions: OptionReader): FileDeclaration {
  const node = fileNode(descriptor, readOptions);
  const scope = descriptor.text('package') ?? '';
  return {
    name: nameOf(descriptor),
    path: descriptor.path,
    ...syntaxOf(descriptor),
    package: scope,
    imports: importsOf(node),
    options: readOptions(descriptor, 'File', undefined),
    messages: nodesIn(node, 'messageType', 4).map((each) => message(each, scope, 1)),
    enums: nodesIn(node, 'enumType', 5).map(enumeration),
    services: nodesIn(node, 'service', 6).map(service),
    extensions: nodesIn(node, 'extension', 7).map(field),
  };
}

function syntaxOf(file: Descriptor): Pick<FileDeclaration, 'syntax' | 'edition'> {
  const syntax = file.text('syntax') || 'proto2';
  if (syntax === 'proto2' || syntax === 'proto3') return { syntax };
  if (syntax !== 'editions') throw refusal(file.path, undefined, `the syntax ${quote(syntax)} is unknown.`);
  const edition = file.enumName('edition', EDITION_NUMBERS)?.replace('EDITION_', '') ?? '';
  if (EDITIONS.includes(edition)) return { syntax, edition };
  throw refusal(file.path, undefined, `the edition ${quote(edition)} is not one of ${EDITIONS.join(', ')}.`);
}

function importsOf(file: Node): ImportDeclaration[] {
  const { descriptor } = file;
  const modifiers = new Map([
    ...descriptor.integers('publicDependency').map((index) => [index, 'public'] as const),
    ...descriptor.integers('weakDependency').map((index) => [index, 'weak'] as const),
  ]);
  return [
    ...descriptor
      .texts('dependency')
      .map((path, index) => ({ path, modifier: modifiers.get(index), place: placeAt(file, `/3/${index}/`) })),
    ...descriptor.texts('optionDependency').map((path) => ({ path, modifier: 'option' as const })),
  ];
}

/** Undoes what a compiler adds: a message for each map, and a oneof for each proto3 `optional`. */
function message(node: Node, scope: string, depth: number): MessageDeclaration {
  const { descriptor } = node;
  const head = declaration(node, 'Message');
  if (depth > MAX_NESTING + Number(flag(head, 'map_entry') ?? false)) {
    throw refusal(descriptor.path, head.place, `messages are nested more than ${MAX_NESTING} deep.`);
  }
  const fullName = qualify(scope, head.name);
  const nested = nodesIn(node, 'nestedType', 3).map((each) => message(each, fullName, depth + 1));
  const mapEntries = new Map(
    nested.filter((each) => flag(each, 'map_entry')).map((each) => [`.${fullName}.${each.name}`, each]),
  );
  const oneofs = nodesIn(node, 'oneofDecl', 8).map((each) => declaration(each, 'Oneof'));
  const synthetic = new Set<number>();

  const fields = nodesIn(node, 'field', 2).map((each): FieldDeclaration => {
    const plain = field(each);
    // Only a descriptor that a compiler has not resolved gives a name without the dot.
    const mapEntry = mapEntries.get(plain.type) ?? mapEntries.get(`.${fullName}.${plain.type}`);
    if (mapEntry) return asMap(plain, mapEntry, descriptor);
    const index = each.descriptor.integer('oneofIndex');
    if (index === undefined) return plain;
    const oneof = oneofs[index];
    if (!oneof) throw descriptor.damaged('oneofIndex', index);
    if (!each.descriptor.flag('proto3Optional')) return { ...plain, oneof: oneof.name };
    synthetic.add(index);
    return plain;
  });

  return {
    ...head,
    visibility: VISIBILITY,
    fields,
    oneofs: oneofs.filter((_, index) => !synthetic.has(index)),
    messages: nested.filter((each) => !flag(each, 'map_entry')),
    enums: nodesIn(node, 'enumType', 4).map(enumeration),
    extensions: nodesIn(node, 'extension', 6).map(field),
    reserved: reservedOf(descriptor, 'exclusive'),
    extensionRanges: rangesOf(descriptor, 'extensionRange', 'exclusive'),
  };
}

function field(node: Node): FieldDeclaration {
  const { descriptor } = node;
  const kind = descriptor.enumName('type', TYPES)?.slice('TYPE_'.length).toLowerCase();
  const type = descriptor.text('typeName') || kind;
  if (type === undefined) throw descriptor.damaged('type', type);
  const { name, comment, place, options } = declaration(node, 'Field');
  return {
    name,
    comment,
    place,
    options,
    number: descriptor.integer('number') ?? 0,
    label: labelOf(descriptor),
    type,
    mapKey: undefined,
    isGroup: kind === 'group',
    oneof: undefined,
    extendee: descriptor.text('extendee') || undefined,
    jsonName: descriptor.text('jsonName'),
    defaultValue: descriptor.text('defaultValue'),
  };
}

/** `LABEL_OPTIONAL` is on every single field, and says nothing of its presence. */
function labelOf(field: Descriptor): FieldDeclaration['label'] {
  const label = field.enumName('label', LABELS);
  if (label === 'LABEL_REPEATED') return 'repeated';
  if (label === 'LABEL_REQUIRED') return 'required';
  return field.flag('proto3Optional') ? 'optional' : undefined;
}

function asMap(
  list: FieldDeclaration,
  { name, fields }: MessageDeclaration,
  parent: Descriptor,
): FieldDeclaration {
  const [key, value] = [1, 2].map((number) => fields.find((each) => each.number === number));
  if (key && value && list.label === 'repeated') {
    return { ...list, label: undefined, mapKey: key.type, type: value.type };
  }
  throw refusal(parent.path, list.place, `${quote(name)} is not a sound map entry.`);
}

function enumeration(node: Node): EnumDeclaration {
  const values = nodesIn(node, 'value', 2).map((each) => ({
    ...declaration(each, 'EnumValue'),
    number: each.descriptor.integer('number') ?? 0,
  }));
  const reserved = reservedOf(node.descriptor, 'inclusive');
  return { ...declaration(node, 'Enum'), visibility: VISIBILITY, values, reserved };
}

function service(node: Node): ServiceDeclaration {
  const methods = nodesIn(node, 'method', 2).map((each) => ({
    ...declaration(each, 'Method'),
    input: each.descriptor.text('inputType') ?? '',
    output: each.descriptor.text('outputType') ?? '',
    clientStreaming: each.descriptor.flag('clientStreaming'),
    serverStreaming: each.descriptor.flag('serverStreaming'),
  }));
  return { ...declaration(node, 'Service'), methods };
}

type End = 'inclusive' | 'exclusive';

function reservedOf(type: Descriptor, end: End): Reserved {
  return { ranges: rangesOf(type, 'reservedRange', end), names: type.texts('reservedName') };
}

function rangesOf(type: Descriptor, key: string, end: End): Range[] {
  return type.children(key).map((range) => ({
    from: range.integer('start') ?? 0,
    to: (range.integer('end') ?? 0) - (end === 'exclusive' ? 1 : 0),
  }));
}
