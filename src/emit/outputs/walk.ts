import * as t from '@babel/types';
import type { FieldType, MessageType } from '../../narrow/model.js';
import type { Layout, Shape } from '../../runtime/walk/walker.js';
import type { Message } from '../../schema/model.js';
import { holdsNull, isAny, isEmptyType } from '../../schema/traits.js';
import * as ast from '../ast.js';
import type { Blueprint, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { TYPE_MAP, typeMapModule } from '../type-map.js';

const LAYOUT = 'internal/walk-layout';

const SUFFIXES = { single: '', list: '[]', map: '{}' };

export const walk: Output = {
  needs: ['types'],
  runtime: ['walk/walker', 'walk/matcher'],
  readsJson: true,
  emit(blueprint) {
    const layout = [
      ...ast.importNames(['type Layout'], blueprint.specifier('internal/walker', LAYOUT)),
      ast.exportConst('layout', ast.data(layoutOf(blueprint), 2), ast.reference('Layout')),
    ];
    return [
      { module: 'walk', statements: walkStatements(blueprint) },
      { module: LAYOUT, statements: layout },
      typeMapModule(blueprint),
    ];
  },
};

function walkStatements({ model, specifier }: Blueprint): t.Statement[] {
  const messages = ast.reference('MessageMap');
  const nullKeys = [...model.messages.values()]
    .filter(({ kind }) => kind === 'wrapper')
    .flatMap(({ fields }) =>
      [...fields.values()].flatMap(({ field, keys }) => (holdsNull(field.type) ? keys : [])),
    );
  return [
    ...ast.importNames(['createMatch', 'type Match'], specifier('internal/matcher')),
    ...ast.importNames(['type MessageMap', 'type ObjectMap'], specifier(TYPE_MAP)),
    ...ast.importNames(['layout'], specifier(LAYOUT)),
    ...ast.importNames(
      ['createWalk', 'type AnyVisit', 'type VisitorOf', 'type Walk'],
      specifier('internal/walker'),
    ),
    documented(
      ast.exportType('Visitor', ast.reference('VisitorOf', messages)),
      'For each message of interest, a function to call on entering it, or `{ enter, leave }`.',
    ),
    documented(
      ast.exportType('Visit', ast.reference('AnyVisit', messages)),
      'A message, and where the walk met it. Testing `typeName` narrows `node`.',
    ),
    documented(
      ast.exportConst(
        'walk',
        ast.pureCall('createWalk', t.identifier('layout')),
        ast.reference('Walk', ast.reference('ObjectMap'), messages),
      ),
      'Visits every message in a value of the named type, depth first and in the order of its keys.',
    ),
    documented(
      ast.exportConst(
        'match',
        ast.pureCall('createMatch', ast.data([...new Set(nullKeys)])),
        ast.reference('Match'),
      ),
      "Calls the case for the variant that a wrapper or an `Any` holds. Without a fallback, every variant needs one, and `{}` is `'(unset)'`.",
    ),
  ];
}

function layoutOf({ model, names, shapes: { aliases } }: Blueprint): Layout {
  const heldBy = ({ field, keys, value }: FieldType) =>
    value.kind === 'message' || value.kind === 'wrapper' || value.kind === 'any'
      ? keys.map((key) => [key, names.of(value.type) + SUFFIXES[field.cardinality]] as const)
      : [];
  const shapeOf = (type: MessageType): Shape => {
    const fields = [...type.fields.values()].flatMap(heldBy);
    return { kind: kindOf(type), fields: fields.length > 0 ? Object.fromEntries(fields) : undefined };
  };
  const narrowing = (name: string, message: Message) => [name, { narrows: names.of(message) }] as const;
  const messages = [...model.messages.keys()];
  return {
    types: Object.fromEntries<Shape>([
      ...[...model.messages].map(([message, type]) => [names.of(message), shapeOf(type)] as const),
      ...[...aliases.families].map(([family, name]) => narrowing(name, family.message)),
      ...[...aliases.slots].map(([slot, name]) => narrowing(name, slot.message)),
    ]),
    payloads: messages.some(isAny)
      ? Object.fromEntries(messages.map((message) => [message.fullName, names.of(message)]))
      : undefined,
  };
}

function kindOf({ message, kind }: MessageType): Shape['kind'] {
  if (kind === 'wellKnown') return isAny(message) ? 'any' : 'leaf';
  return kind === 'wrapper' ? kind : isEmptyType(message) ? 'empty' : undefined;
}
