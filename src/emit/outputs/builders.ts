import * as t from '@babel/types';
import type { Declaration, Shape, Union } from '../../shape/shape.js';
import { membersIn } from '../../shape/reading.js';
import * as ast from '../ast.js';
import type { Output } from '../blueprint.js';
import { documented, documentedAs } from '../jsdoc.js';
import { itemTypeOf, StrictBuilders, type Building } from '../strict-builders.js';
import { Typing } from '../typing/typing.js';

export const builders: Output = {
  needs: ['types'],
  strictRuntime: ['builders'],
  emit(blueprint) {
    const typing = new Typing(blueprint, 'outside');
    const strict = blueprint.model.strict && new StrictBuilders(typing);
    const entries = blueprint.shapes.messages().flatMap(({ name, role, message, shape }) => {
      if (role === 'wellKnown') return [];
      const entry = ast.entry(
        name,
        role === 'wrapper'
          ? wrappedBuilders(typing, shape, strict)
          : builder(typing, { kind: 'reference', name }, undefined, strict),
      );
      return documented(entry, blueprint.docs.of(message));
    });
    const declaration = documented(
      ast.exportConst('build', t.objectExpression(entries)),
      '`build.Message(fields)` gives a bare message, and `build.Wrapper.member(value)` a wrapped one.',
    );
    const imports = [...(strict?.imports() ?? []), ...typing.imports(blueprint.specifier)];
    return [{ module: 'builders', statements: [...imports, ...(strict?.aliases() ?? []), declaration] }];
  },
};

function wrappedBuilders(typing: Typing, wrapper: Union, strict: StrictBuilders | undefined): t.Expression {
  const { docs } = typing.blueprint;
  const entries = membersIn(wrapper).map(({ property }) => {
    const { field } = property;
    const key = typing.isBare(property) ? undefined : property.keys[0];
    return documentedAs(
      ast.entry(field.jsonName, builder(typing, property.shape, key, strict)),
      field,
      docs.of(field) ?? (field.type.kind === 'message' && docs.of(field.type)),
    );
  });
  return t.objectExpression(entries);
}

/** `(value: Message = {}): { key: Message } => ({ key: value })`, or the same with no key. */
export function builder(
  typing: Typing,
  shape: Shape,
  key?: string,
  strict?: StrictBuilders,
): t.ArrowFunctionExpression {
  const declared =
    shape.kind === 'reference' ? typing.blueprint.shapes.declarations.get(shape.name) : undefined;
  const narrowed = declared && strict?.of(declared);
  const { generics, given, built, value, filled } = narrowed ?? asGiven(typing, shape, declared);
  const parameter = ast.typed('value', given);
  const empty = narrowed
    ? t.tsAsExpression(t.objectExpression([]), t.tsNeverKeyword())
    : t.objectExpression([]);
  return {
    ...t.arrowFunctionExpression(
      [declared && mayBeEmpty(declared.shape, filled) ? t.assignmentPattern(parameter, empty) : parameter],
      key === undefined ? value : ast.inline(t.objectExpression([ast.entry(key, value)])),
    ),
    returnType: t.tsTypeAnnotation(
      key === undefined ? built : ast.inlineObject(ast.property(key, built, typing.modifiers)),
    ),
    typeParameters: generics,
  };
}

/** A builder that fills in nothing. That of a container keeps the type of its items. */
function asGiven(typing: Typing, shape: Shape, declared: Declaration | undefined): Building {
  const value = t.identifier('value');
  if (declared?.role !== 'container') {
    const type = typing.type(shape);
    return { given: type, built: type, value, filled: [] };
  }
  const type = typing.named(declared.name, ast.reference('Item'));
  const item = t.tsTypeParameter(itemTypeOf(typing, declared), t.tsNeverKeyword(), 'Item');
  return { generics: ast.typeParameters(item), given: type, built: type, value, filled: [] };
}

function mayBeEmpty(shape: Shape, filled: readonly string[]): boolean {
  if (shape.kind === 'cases') return shape.arms.some((arm) => mayBeEmpty(arm, filled));
  if (shape.kind !== 'object') return false;
  const isNeeded = shape.properties.some(
    ({ presence, keys }) => presence === 'required' && !filled.includes(keys[0] as string),
  );
  return !isNeeded && shape.oneofs.every(({ unset }) => unset);
}
