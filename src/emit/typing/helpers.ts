import * as t from '@babel/types';
import { UNSET } from '../../profile/profile.js';
import * as ast from '../ast.js';
import { documented } from '../jsdoc.js';
import type { Helper } from '../../shape/aliases.js';
import type { Scope } from './scope.js';

/** A property that no value has. With it a type takes `{}`, and not every object as the type `{}` does. */
export function unsetMarker(): t.TSTypeElement {
  return ast.property(UNSET, t.tsNeverKeyword(), { optional: true, readonly: true });
}

const members = () => ast.reference('Members');
const at = (object: string, key: string) => t.tsIndexedAccessType(ast.reference(object), ast.reference(key));
const oneOfParameters = () =>
  ast.typeParameters('Members', t.tsTypeParameter(null, t.tsUnknownKeyword(), 'Absent'));

function mapped(key: string, keys: t.TSType, value: t.TSType, rename?: t.TSType): t.TSMappedType {
  return t.tsMappedType(t.tsTypeParameter(keys, null, key), value, rename);
}

/** `{ [Other in keyof Members]?: never }`, but with what `Absent` allows. */
function absentMembers(rename?: t.TSType): t.TSType {
  const isListed = [ast.reference('Other'), ast.operator('keyof', ast.reference('Absent'))] as const;
  const value = t.tsConditionalType(...isListed, at('Absent', 'Other'), t.tsNeverKeyword());
  return { ...mapped('Other', ast.operator('keyof', members()), value, rename), optional: true };
}

function oneOf(name: string): t.Statement {
  const others = t.tsConditionalType(
    ast.reference('Other'),
    ast.reference('Key'),
    t.tsNeverKeyword(),
    ast.reference('Other'),
  );
  const arm = ast.intersection([
    ast.inline(mapped('Own', ast.reference('Key'), at('Members', 'Own'))),
    absentMembers(others),
  ]);
  const arms = t.tsIndexedAccessType(
    mapped('Key', ast.operator('keyof', members()), arm),
    ast.operator('keyof', members()),
  );
  return documented(
    ast.exportType(name, arms, oneOfParameters()),
    'Exactly one of `Members`. `Absent` has what the key of another may still hold, such as `null`.',
  );
}

const DECLARE: Partial<Record<Helper, (name: string, scope: Scope) => t.Statement>> = {
  Exclusive: (name, scope) =>
    documented(
      ast.exportType(name, scope.runtime('Exclusive', ast.reference('Arms')), ast.typeParameters('Arms')),
      'One of `Arms`. A field that an arm does not list is absent there.',
    ),
  Unset: (name) => documented(ast.exportInterface(name, [unsetMarker()]), 'A slot that holds nothing: `{}`.'),
  AtMostOneOf: (name, scope) => {
    const arms = [scope.helper('OneOf', members(), ast.reference('Absent')), absentMembers()];
    return documented(ast.exportType(name, ast.union(arms), oneOfParameters()), 'One of `Members`, or none.');
  },
  OneOf: oneOf,
  JsonValue: (name, { modifiers }) => {
    const self = ast.reference(name);
    const scalars = [t.tsNullKeyword(), t.tsBooleanKeyword(), t.tsNumberKeyword(), t.tsStringKeyword()];
    return ast.exportType(
      name,
      ast.union([...scalars, ast.list(self, modifiers), ast.inlineObject(ast.anyKey(self, modifiers))]),
    );
  },
};

/** Declares the helper types that have been used so far. */
export function declareHelpers(scope: Scope): t.Statement[] {
  const statements: t.Statement[] = [];
  // A set's loop also visits what is added on the way.
  for (const helper of scope.usedHelpers) {
    const declare = DECLARE[helper];
    if (declare) statements.push(declare(scope.helperName(helper), scope));
  }
  return statements;
}
