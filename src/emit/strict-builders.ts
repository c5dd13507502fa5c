import * as t from '@babel/types';
import { isField } from '../profile/slots.js';
import type { Field, Message } from '../schema/schema.js';
import { fillsOf, findDefaults, type Default } from '../shape/fills.js';
import type { Declaration, Property } from '../shape/shape.js';
import { itemOf, propertiesIn, tagKeys } from '../shape/reading.js';
import * as ast from './ast.js';
import type { Typing } from './typing/typing.js';

type Plain = Extract<Declaration, { role: 'plain' }>;
type Container = Extract<Declaration, { role: 'container' }>;

/** How a builder takes a message: the type parameter, the parameter's type, and the result with its type. */
export interface Building {
  readonly generics?: t.TSTypeParameterDeclaration;
  readonly given: t.TSType;
  readonly built: t.TSType;
  readonly value: t.Expression;
  /** The keys that need not be given, in the arm that an empty argument chooses. */
  readonly filled: readonly string[];
}

export function itemTypeOf(typing: Typing, { shape }: Container): t.TSType {
  return typing.type(itemOf((shape.properties[0] as Property).shape));
}

/** The builders that `--strict` changes: those that fill in fields, or whose type depends on their holder. */
export class StrictBuilders {
  readonly #defaults: readonly Default[];
  /** The names of a message's types in its holders. */
  readonly #held = new Map<Message, string[]>();
  /** Names for what the builders of unions take, which keep the compiler's errors short. */
  readonly #aliases = new Map<string, t.TSType>();
  #isUsed = false;

  constructor(private readonly typing: Typing) {
    const { shapes, options } = typing.blueprint;
    this.#defaults = findDefaults(shapes, options.defaults);
    for (const each of shapes.declarations.values()) {
      if (each.role === 'holder')
        this.#held.set(each.message, [...(this.#held.get(each.message) ?? []), each.name]);
    }
  }

  /** Nothing for a builder that stays as it is. */
  of(declared: Declaration): Building | undefined {
    if (declared.role === 'container') return this.#container(declared);
    return declared.role === 'plain' ? this.#plain(declared) : undefined;
  }

  /** It keeps the type of its argument, since a holder may ask for a tuple. */
  #container(declared: Container): Building {
    const holding = (item: t.TSType) => this.typing.named(declared.name, item);
    const parameter = t.tsTypeParameter(
      holding(itemTypeOf(this.typing, declared)),
      holding(t.tsNeverKeyword()),
      'Value',
    );
    const type = ast.reference('Value');
    const generics = ast.typeParameters({ ...parameter, const: true });
    return { generics, given: type, built: type, value: t.identifier('value'), filled: [] };
  }

  #plain({ name, message, shape, tag }: Plain): Building | undefined {
    const all = this.#defaults.filter(({ field }) => field.parent === message);
    const own = all.flatMap(({ field, value, given }) => (given ? [] : [[field, value] as const]));
    const fills = fillsOf(shape, new Map(own));
    const some = fills.filter(({ fill }) => Object.keys(fill).length > 0);
    const held = this.#held.get(message);
    if (some.length === 0 && all.length === 0 && !held) return undefined;
    this.#isUsed = true;

    const keyOf = (field: Field) =>
      propertiesIn(shape).find((each) => each.field === field)?.keys[0] as string;
    const implied = all.flatMap(({ field, value, given }) =>
      given ? [[keyOf(given), keyOf(field), value]] : [],
    );
    const literal = (value: string | number | boolean) =>
      typeof value === 'boolean' ? t.tsLiteralType(t.booleanLiteral(value)) : ast.literal(value);
    const defaults =
      own.length > 0
        ? ast.inlineObject(...own.map(([field, value]) => ast.property(keyOf(field), literal(value))))
        : t.tsUnknownKeyword();
    const type = this.typing.named(name);
    const keysOfTag = shape.kind === 'cases' ? tagKeys(shape.tag, shape) : [];
    const about = [type, ast.union(keysOfTag.map(ast.literal)), defaults];
    let given: t.TSType = ast.reference('builders.Given', ...about);
    if (shape.kind === 'cases') {
      this.#aliases.set(`${name}Fields`, given);
      given = ast.reference(`${name}Fields`);
    }
    const call = (name: string, first: t.Expression, ...rest: ast.Data[]) =>
      t.callExpression(t.memberExpression(t.identifier('builders'), t.identifier(name)), [
        first,
        ...rest.map((each) => ast.data(each, 0)),
      ]);
    const argument =
      implied.length > 0 ? call('implying', t.identifier('value'), implied) : t.identifier('value');
    const value =
      shape.kind === 'cases'
        ? call(
            'fillCase',
            argument,
            isField(shape.tag) ? keyOf(shape.tag) : keysOfTag,
            some.map(({ values, fill, optional }) => [values, fill, optional]),
          )
        : call('fill', argument, fills[0]?.fill ?? {}, fills[0]?.optional ?? []);
    const filled = Object.keys(fills.find(({ values }) => values.includes(null))?.fill ?? {});
    if (!held) return { given, built: type, value, filled };
    const narrower = ast.union(
      [...held, ...(tag?.cases ? [tag.cases] : [])].map((each) => this.typing.named(each)),
    );
    const kept = ast.union((tag ? tagKeys(tag.field, shape) : []).map(ast.literal));
    const parameter = ast.reference('Value');
    return {
      generics: ast.typeParameters({ ...t.tsTypeParameter(given, null, 'Value'), const: true }),
      given: ast.reference('builders.Only', parameter, type),
      built: ast.reference('builders.Result', ...about, kept, narrower, parameter),
      value,
      filled,
    };
  }

  aliases(): t.Statement[] {
    return [...this.#aliases].map(([name, type]) => t.tsTypeAliasDeclaration(t.identifier(name), null, type));
  }

  imports(): t.Statement[] {
    const source = t.stringLiteral(this.typing.blueprint.specifier('internal/builders'));
    return this.#isUsed
      ? [t.importDeclaration([t.importNamespaceSpecifier(t.identifier('builders'))], source)]
      : [];
  }
}
