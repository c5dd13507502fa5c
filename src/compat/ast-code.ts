import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { isObject, type JsonObject } from '../runtime/leaves.js';
import { builderName } from './short-names.js';
import type { NodeSpec } from './runtime-schema.js';

/** The Babel expression that makes a tree with the builders: `t.nodes.…` for the wrapped and `t.ast.…` for the bare. */
export function generateTsAstCodeFromPgAst(tree: unknown, runtimeSchema: readonly NodeSpec[]): t.Expression {
  const specs = new Map(runtimeSchema.map((spec) => [spec.name, spec]));

  /** `declared` is the message that the value's field holds. A `Node` field has none. */
  function expression(value: unknown, declared?: NodeSpec): t.Expression {
    if (Array.isArray(value)) return t.arrayExpression(value.map((item) => expression(item, declared)));
    if (!isObject(value)) return t.valueToNode(value);
    const [first, ...others] = Object.keys(value);
    if (first === undefined) return t.objectExpression([]);

    const fits = (spec: NodeSpec) => [first, ...others].every((key) => fieldOf(spec, key));
    if (declared && fits(declared)) return call('ast', declared, value);
    const [named, held] = [specs.get(first), value[first]];
    if (named && others.length === 0 && isObject(held)) return call(declared ? 'ast' : 'nodes', named, held);
    // Nothing says what this is, as with a whole parse result, so its keys have to.
    const guessed = declared ? undefined : runtimeSchema.find(fits);
    return guessed ? call('nodes', guessed, value) : object(value);
  }

  function call(builders: 'ast' | 'nodes', spec: NodeSpec, value: JsonObject): t.Expression {
    const group = t.memberExpression(t.identifier('t'), t.identifier(builders));
    return t.callExpression(t.memberExpression(group, t.identifier(builderName(spec.name))), [
      object(value, spec),
    ]);
  }

  function object(value: JsonObject, spec?: NodeSpec): t.Expression {
    return t.objectExpression(
      Object.entries(value).map(([key, held]) =>
        ast.entry(key, expression(held, specs.get(fieldOf(spec, key)?.type ?? ''))),
      ),
    );
  }

  return expression(tree);
}

function fieldOf(spec: NodeSpec | undefined, key: string) {
  return spec?.fields.find(({ name }) => name === key);
}
