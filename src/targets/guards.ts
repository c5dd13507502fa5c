import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import type { Module } from '../emit/blueprint.js';
import { documented } from '../emit/jsdoc.js';
import { guardStatements, tableModule } from '../emit/outputs/guards.js';
import { exportTable } from '../emit/parsed-table.js';
import { typeMapModule } from '../emit/type-map.js';
import type { MessageType } from '../narrow/types.js';
import type { FieldLayout, Layout } from '../runtime/guards/decoded.js';
import { firstNameByNumber } from '../schema/enum-names.js';
import type { Enum, Field, Message } from '../schema/schema.js';
import { defaultValueOf } from './decoded-model.js';
import { Imports, type Layer } from './imports.js';

const LAYOUT = 'internal/guard-layout';

/** The guards of JSON, with a reader that shows them decoded objects. */
export function guardModules(layer: Layer): Module[] {
  const { specifier, target } = layer;
  const all = [
    ...ast.importNames(['createReader'], specifier('internal/guard-decoded')),
    ...ast.importNames(['layout'], specifier(LAYOUT)),
    ...guardStatements(layer, ast.pureCall('createReader', t.identifier('layout'))),
    ...(target.descriptorOf ? declareUnpack(layer) : []),
  ];
  const isImport = (each: t.Statement) => t.isImportDeclaration(each);
  const layout = [
    ...ast.importNames(['type Layout'], specifier('internal/guard-decoded', LAYOUT)),
    exportTable('layout', layoutOf(layer), 'Layout', 2),
  ];
  return [
    { module: 'guards', statements: [...all.filter(isImport), ...all.filter((each) => !isImport(each))] },
    { module: LAYOUT, statements: layout },
    tableModule(layer),
    typeMapModule(layer, false),
  ];
}

function layoutOf({ model, names, target }: Layer): Layout {
  const used = new Set<Enum>();
  function fieldsOf({ message, fields }: MessageType): FieldLayout[] {
    const enumOf = (field: Field) => {
      const value = fields.get(field)?.value;
      if (value?.kind !== 'enum') return undefined;
      used.add(value.type);
      return names.of(value.type);
    };
    const oneofs = target.oneofTag === undefined || fields.size === 0 ? [] : message.oneofs;
    return [
      ...[...fields.keys()]
        .filter(({ oneof }) => !oneof || oneofs.length === 0)
        .map((field) => ({
          key: model.spelling(field).keys[0] as string,
          enum: enumOf(field),
          ...kindOf(field),
        })),
      ...oneofs.map((oneof): FieldLayout => {
        const members = oneof.fields.map((field) => [target.keyOf(field), enumOf(field) ?? null] as const);
        return { key: target.keyOf(oneof), kind: 'oneof', members: Object.fromEntries(members) };
      }),
    ];
  }

  function kindOf(field: Field) {
    if (field.isExtension) return { kind: 'extension', number: field.number } as const;
    if (field.cardinality !== 'single') return { kind: field.cardinality };
    const unset = target.unsetOf(field);
    if (unset !== 'default') return { kind: unset === 'inherited' ? unset : 'plain' } as const;
    return { kind: 'default', default: decodedDefault(field.type, defaultValueOf(field, target)) } as const;
  }

  const messages = [...model.messages.values()].map((type) => {
    const typeName = target.isSelfDescribing ? type.message.fullName : undefined;
    return [names.of(type.message), { typeName, fields: fieldsOf(type) }] as const;
  });
  return {
    oneofTag: target.oneofTag,
    messages: Object.fromEntries(messages),
    enums: Object.fromEntries(
      [...used].map((type) => [names.of(type), Object.fromEntries(firstNameByNumber(type))]),
    ),
  };
}

function decodedDefault(type: Field['type'], text: string): string | number {
  if (type.kind === 'enum') return type.values.find(({ name }) => name === text)?.number ?? 0;
  if (type.name === 'string' || type.name === 'bytes') return text;
  return type.name === 'bool' ? Number(text === 'true') : Number(text) || 0;
}

function declareUnpack(layer: Layer): t.Statement[] {
  const { model, names, target, specifier } = layer;
  const imports = new Imports(layer);
  const variants = [...model.slots.values()].flatMap((slot) => (slot.kind === 'any' ? slot.variants : []));
  const opaque = new Set(variants.flatMap(({ payload, isOpaque }) => (isOpaque ? payload : [])));
  const payloads = [...model.messages.keys()].filter((each) =>
    variants.some(({ payload }) => payload === each),
  );

  const typeOf = (payload: Message) =>
    opaque.has(payload)
      ? imports.type(payload)
      : t.tsIndexedAccessType(ast.reference('TypeMap'), ast.literal(names.of(payload)));
  const decoderOf = (payload: Message) => {
    const schema = imports.value(payload, target.descriptorOf?.(payload) as string);
    const bytes = t.identifier('bytes');
    const decode = t.arrowFunctionExpression(
      [bytes],
      t.callExpression(t.identifier('fromBinary'), [schema, bytes]),
    );
    return t.arrayExpression(opaque.has(payload) ? [decode] : [decode, t.stringLiteral(names.of(payload))]);
  };
  const types = t.tsTypeLiteral(payloads.map((each) => ast.property(each.fullName, typeOf(each))));
  const decoders = t.objectExpression(payloads.map((each) => ast.entry(each.fullName, decoderOf(each))));
  const unpack = ast.exportConst(
    'unpack',
    ast.pureCall('createUnpack', t.identifier('checks'), decoders),
    ast.reference('Unpack', ast.reference('Payloads')),
  );
  return [
    ...ast.importNames(payloads.length > 0 ? ['fromBinary'] : [], '@bufbuild/protobuf'),
    ...imports.statements('value'),
    ...ast.importNames(['createUnpack', 'type Unpack'], specifier('internal/guard-unpack')),
    t.tsTypeAliasDeclaration(
      t.identifier('Payloads'),
      null,
      payloads.length > 0 ? types : ast.noProperties(),
    ),
    documented(
      unpack,
      'Decodes the payload of an `Any`, and throws a `ValidationError` unless it is of its type.',
    ),
  ];
}
