import * as t from '@babel/types';
import type { Model, Value } from '../../narrow/types.js';
import type { Spelling } from '../../profile/spelling.js';
import type { Form, WireTable } from '../../runtime/wire/types.js';
import type { Field } from '../../schema/schema.js';
import { hasOwnJsonForm, isEmptyType, isNumeric } from '../../schema/traits.js';
import { wireTable, type FieldSpelling } from '../../schema/wire-table.js';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { exportTable } from '../parsed-table.js';
import { TYPE_MAP } from '../type-map.js';
import { TABLE as GUARD_TABLE } from './guards.js';

const TABLE = 'internal/codec-table';

export const codec: Output = {
  needs: ['guards'],
  runtime: ['typed-codec'],
  readsJson: true,
  emit(blueprint) {
    const { specifier } = blueprint;
    const runtime = specifier('internal/typed-codec');
    const statements = [
      ...ast.importNames(['assert'], specifier('guards')),
      ...ast.importNames(['fullNames', 'wireTable'], specifier(TABLE)),
      ...ast.importNames(['createChecks'], specifier('internal/guard-api')),
      ...ast.importNames(['table'], specifier(GUARD_TABLE)),
      ...ast.importNames(['type TypeMap'], specifier(TYPE_MAP)),
      ...ast.importNames(
        ['type Bytes', 'type Codec', 'type DecodeOptions', 'decodeWith', 'encodeWith'],
        runtime,
      ),
      ast.exportNames(['type DecodeOptions'], runtime),
      ast.exportNames(['WireError'], specifier('internal/wire-tree')),
      documented(
        ast.exportType('MessageName', ast.operator('keyof', ast.typeOf('fullNames'))),
        "The name of a message's type.",
      ),
      ast.constant('checks', ast.pureCall('createChecks', t.identifier('table'))),
      ast.constant(
        'codec',
        ast.shorthand('wireTable', 'fullNames', 'checks', 'assert'),
        ast.reference('Codec', ast.reference('MessageName')),
      ),
      ...declareFunctions(),
    ];
    return [{ module: 'codec', statements }, tableModule(blueprint)];
  },
};

function declareFunctions(): t.Statement[] {
  const generics = ast.typeParameters(t.tsTypeParameter(ast.reference('MessageName'), null, 'Name'));
  const typeName = ast.typed('typeName', ast.reference('Name'));
  const value = t.tsIndexedAccessType(ast.reference('TypeMap'), ast.reference('Name'));
  const bytes = ast.typed(
    'bytes',
    ast.union([ast.reference('ArrayBufferView'), ast.reference('ArrayBufferLike')]),
  );
  const options = ast.optional('options', ast.reference('DecodeOptions'));
  const decode = ast.functionType([typeName, bytes, options], value, generics);
  const encode = ast.functionType([typeName, ast.typed('value', value)], ast.reference('Bytes'), generics);
  return [
    documented(
      ast.exportForward('decode', decode, 'decodeWith', 'codec'),
      "Reads a message from protobuf's binary encoding, spelled as its type is.",
      'Throws a `WireError` if the bytes cannot be read, and a `ValidationError` if the type rejects them.',
    ),
    documented(
      ast.exportForward('encode', encode, 'encodeWith', 'codec'),
      "Writes a message in protobuf's binary encoding.",
      'Throws a `ValidationError` if the type rejects the value, and a `WireError` if it cannot be written.',
    ),
  ];
}

function tableModule({ model, names, specifier }: Blueprint): Module {
  const fullNames = [...model.messages.keys()].map((message) =>
    ast.entry(names.of(message), t.stringLiteral(message.fullName)),
  );
  const statements = [
    ...ast.importNames(['type WireTable'], specifier('internal/wire-types', TABLE)),
    ast.exportConst('fullNames', t.objectExpression(fullNames)),
    exportTable('wireTable', tableOf(model) as ast.Data, 'WireTable', 2),
  ];
  return { module: TABLE, statements };
}

/** Types that the options left out are there too where a message may hold them, spelled as ProtoJSON has it. */
function tableOf(model: Model): WireTable {
  const payloads = [...model.slots.values()].flatMap(({ variants }) =>
    variants.flatMap(({ payload }) => payload ?? []),
  );
  const wellKnown = [...model.schema.messages.values()].filter(
    (type) => hasOwnJsonForm(type) || isEmptyType(type),
  );
  const messages = [...model.messages.keys(), ...payloads, ...wellKnown];
  return wireTable(model.schema, { messages, spell: (field) => spellingOf(model, field) });
}

function spellingOf({ messages, spelling }: Model, field: Field): FieldSpelling | undefined {
  const parent = messages.get(field.parent);
  if (!parent) return undefined;
  const { keys, forms, styles } = spelling(field);
  const value = parent.fields.get(field)?.value;
  // `Int64Value` and its like are spelled as a whole.
  if (!value)
    return {
      form:
        parent.value.kind === 'leaf' && isNumeric(parent.value.leaf)
          ? formOf(parent.value, forms)
          : undefined,
    };
  const style = value.kind === 'enum' && !styles?.includes('declared') ? styles?.[0] : undefined;
  return { key: keys[0], form: formOf(value, forms), style };
}

/** Of two forms the canonical one, which never loses anything. Left out where the codec would choose it anyway. */
function formOf(value: Value, forms: Spelling['forms']): Form | undefined {
  if (value.kind !== 'leaf' && value.kind !== 'enum') return undefined;
  const canonical = value.kind === 'enum' || value.leaf.endsWith('int64') ? 'string' : 'number';
  if (!forms.includes(canonical)) return forms.find((form) => form !== 'nonFinite');
  // A field of such a type would otherwise take the type's own form.
  return value.kind === 'leaf' && value.wellKnown ? canonical : undefined;
}
