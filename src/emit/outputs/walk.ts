import * as t from '@babel/types';
import type { FieldType, MessageType } from '../../narrow/model.js';
import type { Layout, TypeLayout } from '../../runtime/walk/layout.js';
import type { Message } from '../../schema/model.js';
import { holdsNull, isAny, isEmptyType } from '../../schema/traits.js';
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
      ast.exportConst('layout', ast.data(layoutOf(blueprint), 2), ast.reference('Layout')),
    ];
    return [
      { module: 'walk', statements: walkStatements(blueprint) },
      { module: LAYOUT, statements: layout },
      tableModule(blueprint),
      typeMapModule(blueprint),
    ];
  },
};

function walkStatements({ model, names, shapes, specifier }: Blueprint): t.Statement[] {
  const all = [...model.messages.values()];
  const oneofs = oneofsOf(all);
  const nullKeys = all.flatMap(({ fields }) =>
    [...fields.values()].flatMap(({ field, keys }) => (field.oneof && holdsNull(field.type) ? keys : [])),
  );
  const wrapperNames = all.flatMap(({ kind, message }) =>
    kind === 'wrapper' || isAny(message) ? names.of(message) : [],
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
function oneofsOf(types: readonly MessageType[]): { members: string[]; others: string[] }[] {
  const keysOf = ({ fields }: MessageType, isMember: boolean) =>
    [...fields.values()].flatMap(({ field, keys }) => (!!field.oneof === isMember ? keys : []));
  const split = (type: MessageType) => ({ members: keysOf(type, true), others: keysOf(type, false) });
  const mixed = types.filter(({ oneofs }) => oneofs.length === 1).map(split);
  const others = new Set(mixed.flatMap((each) => each.others));
  const wrappers = types.filter(({ kind }) => kind === 'wrapper').map(split);
  return [...wrappers.filter(({ members }) => members.some((key) => others.has(key))), ...mixed];
}

function layoutOf({ model, names, shapes: { aliases } }: Blueprint): Layout {
  const heldBy = ({ field, keys, value }: FieldType) =>
    value.kind === 'message' || value.kind === 'wrapper' || value.kind === 'any'
      ? keys.map((key) => [key, names.of(value.type) + SUFFIXES[field.cardinality]] as const)
      : [];
  const layout = (type: MessageType): TypeLayout => {
    const fields = [...type.fields.values()].flatMap(heldBy);
    return { kind: kindOf(type), fields: fields.length > 0 ? Object.fromEntries(fields) : undefined };
  };
  const narrowing = (name: string, message: Message, kind?: 'family') =>
    [name, { kind, narrows: names.of(message) }] as const;
  const messages = [...model.messages.keys()];
  return {
    types: Object.fromEntries<TypeLayout>([
      ...[...model.messages].map(([message, type]) => [names.of(message), layout(type)] as const),
      ...[...aliases.families].map(([family, name]) => narrowing(name, family.message, 'family')),
      ...[...aliases.slots].map(([slot, name]) => narrowing(name, slot.message)),
    ]),
    payloads: messages.some(isAny)
      ? Object.fromEntries(messages.map((message) => [message.fullName, names.of(message)]))
      : undefined,
    strict: model.strict && true,
  };
}

function kindOf({ message, kind }: MessageType): TypeLayout['kind'] {
  if (kind === 'wellKnown') return isAny(message) ? 'any' : 'leaf';
  return kind === 'wrapper' ? kind : isEmptyType(message) ? 'empty' : undefined;
}
