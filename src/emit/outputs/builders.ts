import * as t from '@babel/types';
import type { FieldType, MessageType, Value } from '../../narrow/model.js';
import type { Field } from '../../schema/model.js';
import * as ast from '../ast.js';
import type { Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { importsOf, Typing } from '../typing/typing.js';

export const builders: Output = {
  needs: ['types'],
  emit(blueprint) {
    const typing = new Typing(blueprint, 'outside');
    const entries = [...blueprint.model.messages.values()]
      .filter(({ shape }) => shape !== 'wellKnown')
      .map((type) =>
        ast.entry(
          blueprint.names.of(type.message),
          type.shape === 'wrapper' ? wrappedBuilders(typing, type) : builder(typing, type.value),
        ),
      );
    const declaration = documented(
      ast.exportConst('build', t.objectExpression(entries)),
      '`build.Message(fields)` gives a bare message, and `build.Wrapper.member(value)` a wrapped one.',
    );
    return [{ module: 'builders', statements: [...importsOf(typing, blueprint.specifier), declaration] }];
  },
};

function wrappedBuilders(typing: Typing, { fields }: MessageType): t.Expression {
  const entry = (member: FieldType) =>
    ast.entry(
      member.field.jsonName,
      builder(typing, member.value, typing.isBare(member) ? undefined : member.keys[0]),
    );
  return t.objectExpression([...fields.values()].map(entry));
}

/** `(value: Message = {}): { key: Message } => ({ key: value })`, or the same with no key. */
export function builder(typing: Typing, value: Value, key?: string): t.ArrowFunctionExpression {
  const message = value.kind === 'message' ? typing.messageType(value.type) : undefined;
  const items =
    message?.shape === 'container' ? typing.fieldType(message.message.fields[0] as Field) : undefined;
  const type =
    message && items ? typing.message(message.message, ast.reference('Item')) : typing.value(value);
  const parameter = ast.typed('value', type);
  const body =
    key === undefined
      ? t.identifier('value')
      : ast.inline(t.objectExpression([ast.entry(key, t.identifier('value'))]));
  return {
    ...t.arrowFunctionExpression(
      [message && mayBeEmpty(message) ? t.assignmentPattern(parameter, t.objectExpression([])) : parameter],
      body,
    ),
    returnType: t.tsTypeAnnotation(
      key === undefined ? type : ast.shape(ast.property(key, type, typing.modifiers)),
    ),
    typeParameters:
      items && ast.typeParameters(t.tsTypeParameter(typing.value(items.value), t.tsNeverKeyword(), 'Item')),
  };
}

function mayBeEmpty({ fields, oneofs }: MessageType): boolean {
  return (
    [...fields.values()].every(({ required }) => !required) &&
    oneofs.every(({ variants }) => variants.some(({ member }) => !member))
  );
}
