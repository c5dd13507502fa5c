import * as t from '@babel/types';
import type { Shape, Union } from '../../shape/model.js';
import { itemOf, membersIn } from '../../shape/reading.js';
import * as ast from '../ast.js';
import type { Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { Typing } from '../typing/typing.js';

export const builders: Output = {
  needs: ['types'],
  emit(blueprint) {
    const typing = new Typing(blueprint, 'outside');
    const entries = blueprint.shapes.messages().flatMap(({ name, role, shape }) => {
      if (role === 'wellKnown') return [];
      return ast.entry(
        name,
        role === 'wrapper' ? wrappedBuilders(typing, shape) : builder(typing, { kind: 'reference', name }),
      );
    });
    const declaration = documented(
      ast.exportConst('build', t.objectExpression(entries)),
      '`build.Message(fields)` gives a bare message, and `build.Wrapper.member(value)` a wrapped one.',
    );
    return [{ module: 'builders', statements: [...typing.imports(blueprint.specifier), declaration] }];
  },
};

function wrappedBuilders(typing: Typing, wrapper: Union): t.Expression {
  const entries = membersIn(wrapper).map(({ property }) =>
    ast.entry(
      property.field.jsonName,
      builder(typing, property.shape, typing.isBare(property) ? undefined : property.keys[0]),
    ),
  );
  return t.objectExpression(entries);
}

/** `(value: Message = {}): { key: Message } => ({ key: value })`, or the same with no key. */
export function builder(typing: Typing, shape: Shape, key?: string): t.ArrowFunctionExpression {
  const declared =
    shape.kind === 'reference' ? typing.blueprint.shapes.declarations.get(shape.name) : undefined;
  const items = declared?.role === 'container' ? declared.shape.properties[0] : undefined;
  const type = declared && items ? typing.named(declared.name, ast.reference('Item')) : typing.type(shape);
  const parameter = ast.typed('value', type);
  const body =
    key === undefined
      ? t.identifier('value')
      : ast.inline(t.objectExpression([ast.entry(key, t.identifier('value'))]));
  return {
    ...t.arrowFunctionExpression(
      [
        declared && mayBeEmpty(declared.shape)
          ? t.assignmentPattern(parameter, t.objectExpression([]))
          : parameter,
      ],
      body,
    ),
    returnType: t.tsTypeAnnotation(
      key === undefined ? type : ast.inlineObject(ast.property(key, type, typing.modifiers)),
    ),
    typeParameters:
      items &&
      ast.typeParameters(t.tsTypeParameter(typing.type(itemOf(items.shape)), t.tsNeverKeyword(), 'Item')),
  };
}

function mayBeEmpty(shape: Shape): boolean {
  if (shape.kind !== 'object') return false;
  return (
    shape.properties.every(({ presence }) => presence !== 'required') &&
    shape.oneofs.every(({ unset }) => unset)
  );
}
