import * as t from '@babel/types';
import type { Layout, TypeLayout } from '../../runtime/walk/layout.js';
import { holdsNull, isAny, isEmptyType, leafOf } from '../../schema/traits.js';
import type { MessageDeclaration, Property } from '../../shape/shape.js';
import { propertiesIn } from '../../shape/reading.js';
import type { Shapes } from '../../shape/shapes.js';
import * as ast from '../ast.js';
import type { Blueprint, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { TYPE_MAP, typeMapModule } from '../type-map.js';
import { TABLE, tableModule } from './guards.js';

const LAYOUT = 'internal/walk-layout';

const SUFFIXES = { single: '', list: '[]', map: '{}' };

export const walk: Output = {
  needs: ['types'],
  runtime: ['walk/walker', 'walk/matcher'],
  readsJson: true,
  emit(blueprint) {
    const layout = [
      ...ast.importNames(['type Layout'], blueprint.specifier('internal/layout', LAYOUT)),
      ast.exportConst('layout', ast.data(layoutOf(blueprint.shapes), 2), ast.reference('Layout')),
    ];
    return [
      { module: 'walk', statements: walkStatements(blueprint) },
      { module: LAYOUT, statements: layout },
      tableModule(blueprint),
      typeMapModule(blueprint),
    ];
  },
};

function walkStatements({ shapes, specifier }: Blueprint): t.Statement[] {
  const all = shapes.messages();
  const oneofs = oneofsOf(all);
  const nullKeys = all
    .flatMap(fieldsOf)
    .flatMap(({ field, keys }) => (field.oneof && holdsNull(field.type) ? keys : []));
  const wrapperNames = all.flatMap(({ name, role, message }) =>
    role === 'wrapper' || isAny(message) ? name : [],
  );
  const oneOfNames = (list: Iterable<string>) => ast.union([...list].map(ast.literal));
  const [messages, objects] = [ast.reference('MessageMap'), ast.reference('ObjectMap')];
  const wrappers = t.tsIndexedAccessType(messages, oneOfNames(wrapperNames));
  const families = ast.reference('Pick', objects, oneOfNames(shapes.aliases.families.values()));
  const oneof = t.tsIndexedAccessType(t.tsParenthesizedType(ast.typeOf('oneofs')), t.tsNumberKeyword());
  const nulls = ast.data([...new Set(nullKeys)]);
  const exported = (name: string, value: t.Expression, type: t.TSType, comment: string) =>
    documented(ast.exportConst(name, value, type), comment);
  return [
    ...ast.importNames(['table'], specifier(TABLE)),
    ...ast.importNames(['type Match', 'type Unwrap'], specifier('internal/match-types')),
    ...ast.importNames(['createMatch', 'createUnwrap'], specifier('internal/matcher')),
    ...ast.importNames(['type MessageMap', 'type ObjectMap'], specifier(TYPE_MAP)),
    ...ast.importNames(['type AnyVisit', 'type VisitorOf', 'type Walk'], specifier('internal/visitor')),
    ...ast.importNames(['layout'], specifier(LAYOUT)),
    ...ast.importNames(['createWalk'], specifier('internal/walker')),
    ast.constant('oneofs', ast.asConst(ast.data(oneofs, 1))),
    documented(
      ast.exportType('Visitor', ast.reference('VisitorOf', messages, wrappers, families)),
      "A function to call on entering, or `{ enter, leave }`, for each message or family of interest. `'*'` gets all messages.",
    ),
    documented(
      ast.exportType('Visit', ast.reference('AnyVisit', messages, wrappers)),
      'A message, and where the walk met it. Testing `typeName` narrows `node`.',
    ),
    exported(
      'walk',
      ast.pureCall('createWalk', t.identifier('layout'), t.identifier('table')),
      ast.reference('Walk', objects, ast.reference('Visitor')),
      'Visits every message in a value of the named type, or in a list of them, depth first and in the order of its keys.',
    ),
    exported(
      'match',
      ast.pureCall('createMatch', nulls, t.identifier('oneofs')),
      ast.reference('Match', oneof),
      "Calls the case for the variant that a wrapper, an `Any` or a message's one oneof holds. Without a fallback, every variant needs one, and none is `'(unset)'`.",
    ),
    exported(
      'unwrap',
      ast.pureCall('createUnwrap', nulls),
      ast.reference('Unwrap', oneof),
      'What a node holds if it is of this variant, or else `undefined`.',
    ),
  ];
}

/** The messages with one oneof, after the wrappers that `match` could mistake for one of them. */
function oneofsOf(types: readonly MessageDeclaration[]): { members: string[]; others: string[] }[] {
  const keysOf = (type: MessageDeclaration, isMember: boolean) =>
    fieldsOf(type).flatMap(({ field, keys }) => (!!field.oneof === isMember ? keys : []));
  const split = (type: MessageDeclaration) => ({ members: keysOf(type, true), others: keysOf(type, false) });
  const mixed = types
    .filter(({ role, message }) => role === 'plain' && message.oneofs.length === 1)
    .map(split);
  const others = new Set(mixed.flatMap((each) => each.others));
  const wrappers = types.filter(({ role }) => role === 'wrapper').map(split);
  return [...wrappers.filter(({ members }) => members.some((key) => others.has(key))), ...mixed];
}

function fieldsOf({ shape }: MessageDeclaration): readonly Property[] {
  return propertiesIn(shape);
}

function layoutOf(shapes: Shapes): Layout {
  const heldBy = ({ field, keys }: Property) => {
    const held = field.type.kind === 'message' && !leafOf(field.type) && shapes.reference(field.type);
    return held ? keys.map((key) => [key, held.name + SUFFIXES[field.cardinality]] as const) : [];
  };
  const messages = shapes.messages();
  const own = messages.map((each): [string, TypeLayout] => {
    const fields = fieldsOf(each).flatMap(heldBy);
    return [
      each.name,
      { kind: kindOf(each), fields: fields.length > 0 ? Object.fromEntries(fields) : undefined },
    ];
  });
  const unions = [...shapes.declarations.values()].flatMap((each): [string, TypeLayout][] =>
    each.role === 'family' || each.role === 'slot'
      ? [
          [
            each.name,
            { kind: each.role === 'family' ? 'family' : undefined, narrows: shapes.names.of(each.message) },
          ],
        ]
      : [],
  );
  return {
    types: Object.fromEntries([...own, ...unions]),
    payloads: messages.some(({ message }) => isAny(message))
      ? Object.fromEntries(messages.map(({ message, name }) => [message.fullName, name]))
      : undefined,
    strict: shapes.model.strict && true,
  };
}

function kindOf({ message, role }: MessageDeclaration): TypeLayout['kind'] {
  if (role === 'wellKnown') return isAny(message) ? 'any' : 'leaf';
  return role === 'wrapper' ? role : isEmptyType(message) ? 'empty' : undefined;
}
