import * as t from '@babel/types';
import type { FieldType, MessageType } from '../narrow/types.js';
import { isObject, type JsonObject } from '../runtime/leaves.js';
import { own } from '../runtime/own.js';
import type { Field, Message } from '../schema/schema.js';
import { secondKey } from '../schema/traits.js';
import { findDefaults } from '../shape/fills.js';
import * as ast from './ast.js';
import type { Blueprint } from './blueprint.js';

/** The calls of the `builders` output that make a message, which must be valid. */
export function builderCalls(
  { shapes, model, names, options }: Blueprint,
  root: Message,
  message: unknown,
): t.Expression {
  const defaults = findDefaults(shapes, model.strict && options.defaults);
  const access = (object: t.Expression, name: string) =>
    t.memberExpression(object, ast.key(name), !ast.isIdentifier(name));
  const builderOf = (type: MessageType) => access(t.identifier('build'), names.of(type.message));
  const typeOf = (type: Field['type']) => (type.kind === 'message' ? model.messages.get(type) : undefined);

  const fieldsIn = ({ fields }: MessageType, value: JsonObject) =>
    Object.entries(value).flatMap(([key, held]) => {
      const type = [...fields.values()].find(
        ({ field }) => field.jsonName === key || secondKey(field) === key,
      );
      return held === undefined ? [] : { key, type, held };
    });

  function call(declared: Field['type'], value: unknown): t.Expression {
    const type = typeOf(declared);
    if (!type || type.kind === 'wellKnown' || !isObject(value)) return plain(value);
    if (type.kind !== 'wrapper') return t.callExpression(builderOf(type), argumentsFor(type, value));
    const [member, ...others] = fieldsIn(type, value);
    // A builder writes one key, in its first spelling.
    if (
      !member?.type ||
      member.held === null ||
      others.length > 0 ||
      member.key !== model.spelling(member.type.field).keys[0]
    )
      return object(type, value);
    const { field } = member.type;
    const inner = typeOf(field.type);
    const isBare = inner && (inner.kind === 'plain' || inner.kind === 'container') && isObject(member.held);
    const parameters = isBare
      ? argumentsFor(inner, member.held as JsonObject)
      : [call(field.type, member.held)];
    return t.callExpression(access(builderOf(type), field.jsonName), parameters);
  }

  function argumentsFor(type: MessageType, value: JsonObject): t.Expression[] {
    // A strict builder fills in a default, unless the field is given as `undefined`.
    const keys = [...type.fields.keys()]
      .filter((field) => defaults.some((each) => each.field === field))
      .map((field) => model.spelling(field).keys);
    const leftOut = keys.filter((each) => each.every((key) => own(value, key) === undefined));
    const { properties } = object(type, value);
    const all = [...properties, ...leftOut.map(([key = '']) => ast.entry(key, t.identifier('undefined')))];
    return all.length === 0 ? [] : [t.objectExpression(all)];
  }

  function object(type: MessageType, value: JsonObject): t.ObjectExpression {
    return t.objectExpression(
      fieldsIn(type, value).map((each) => ast.entry(each.key, contents(each.type, each.held))),
    );
  }

  function contents(type: FieldType | undefined, value: unknown): t.Expression {
    if (!type) return plain(value);
    const { field } = type;
    if (field.cardinality === 'list' && Array.isArray(value))
      return t.arrayExpression(value.map((item) => call(field.type, item)));
    if (field.cardinality !== 'map' || !isObject(value)) return call(field.type, value);
    return t.objectExpression(
      Object.entries(value).map(([key, item]) => ast.entry(key, call(field.type, item))),
    );
  }

  return call(root, message);
}

function plain(value: unknown): t.Expression {
  return typeof value === 'bigint' ? t.valueToNode(value) : ast.data(value as ast.Data);
}
