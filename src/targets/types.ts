// Each type is an interface that extends the runtime's own and lists what is narrower. Intersections would not narrow
// a list's `map` and `push`, and would cost the compiler far more.
import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { asText, documented, documentedAs } from '../emit/jsdoc.js';
import { declareCase } from '../emit/typing/case-types.js';
import { Scope } from '../emit/typing/scope.js';
import { isField } from '../profile/slots.js';
import type { Message } from '../schema/schema.js';
import { asName } from '../shape/holders.js';
import { holderLabel, itemOf, membersIn, tagValues } from '../shape/reading.js';
import type { Cases, MessageDeclaration, ObjectShape, Property, Union } from '../shape/shape.js';
import { propertySignature, signature } from '../shape/signature.js';
import { remember } from '../support/remember.js';
import { Imports, type Layer } from './imports.js';
import { Narrower } from './narrower.js';
import { Properties, type Body, type Host } from './properties.js';
import { withoutPrefix } from './protobuf-es.js';

// An arm with more values than this is not named for them.
const MOST_VALUES_IN_NAME = 2;

export class LayerTypes implements Host {
  readonly imports: Imports;
  readonly narrower: Narrower;
  readonly #properties = new Properties(this);
  readonly #helpers: string;
  #usesHelpers = false;
  /** The names of the inline shapes, and those that are still to be declared. */
  readonly #inline = new Map<string, string>();
  readonly #waiting: (readonly [string, ObjectShape | Union])[] = [];

  constructor(readonly layer: Layer) {
    this.imports = new Imports(layer);
    this.narrower = new Narrower(layer.shapes, layer.target);
    this.#helpers = layer.names.derive('layer');
  }

  statements(): t.Statement[] {
    const { shapes, model, specifier } = this.layer;
    const declared = [...shapes.declarations.values()].flatMap((each) => {
      const own = each.role === 'enum' ? [] : this.#declare(each);
      for (let next; (next = this.#waiting.shift());) own.push(...this.#shape(...next));
      return own;
    });
    const scope = new Scope(this.layer, 'inside');
    const cases = model.strict ? this.#declareCase(scope) : [];
    return [
      ...this.imports.statements('type'),
      ...(model.strict ? [ast.importTypesAs(scope.helperName('cases'), specifier('internal/cases'))] : []),
      ...(this.#usesHelpers ? [ast.importTypesAs(this.#helpers, specifier('internal/layer'))] : []),
      ...cases,
      ...declared,
    ];
  }

  helper(name: string, ...parameters: t.TSType[]): t.TSType {
    this.#usesHelpers = true;
    return ast.reference(`${this.#helpers}.${name}`, ...parameters);
  }

  declareInline(shape: ObjectShape | Union, wanted: string): string {
    const union = shape.kind === 'union' ? shape : undefined;
    const isFamily = !union?.unset && !union?.prefixes && union?.variants?.every(({ inFamily }) => inFamily);
    if (isFamily && union?.family !== undefined) return union.family;
    const key = `${union?.label ?? shape.message.fullName} ${signature(shape)}`;
    return remember(this.#inline, key, () => {
      const name = this.layer.names.derive(wanted);
      this.#waiting.push([name, shape]);
      return name;
    });
  }

  #declareCase(scope: Scope): t.Statement[] {
    const { target } = this.layer;
    if (target.oneofTag === undefined) return declareCase(scope);
    return declareCase(scope, (names, oneof) =>
      this.helper('Members', ast.literal(target.keyOf(oneof)), names),
    );
  }

  #declare(declaration: MessageDeclaration): t.Statement[] {
    const { name, role, message, shape } = declaration;
    const [first, ...rest] =
      role === 'container'
        ? [this.#container(name, shape)]
        : shape.kind !== 'leaf' && this.narrower.has(name)
          ? this.#shape(name, shape)
          : [ast.exportType(name, this.imports.type(message))];
    if (!first) return [];
    if (role === 'holder')
      return [
        documented(first, asText(`\`${message.name}\` in ${holderLabel(declaration.holder)}.`)),
        ...rest,
      ];
    // An alias shows the comment of what it stands for.
    const isOwn = (role === 'plain' || role === 'wrapper') && this.narrower.has(name);
    return [isOwn ? documentedAs(first, message, this.layer.docs.of(message)) : first, ...rest];
  }

  #shape(name: string, shape: ObjectShape | Cases | Union): t.Statement[] {
    if (shape.kind === 'cases') return this.#cases(name, shape);
    const body =
      shape.kind === 'object'
        ? this.#properties.ofObject(shape, name)
        : this.#properties.ofUnion(shape, name);
    return this.#extending(name, this.imports.type(shape.message), body);
  }

  /** What all arms have in common stands once, in an interface that each extends. */
  #cases(name: string, cases: Cases): t.Statement[] {
    const { names } = this.layer;
    const [first] = cases.arms as [ObjectShape];
    const isCommon = <Part>(parts: (arm: ObjectShape) => readonly Part[], text: (part: Part) => string) =>
      parts(first).map((part, at) => cases.arms.every((arm) => text(parts(arm)[at] as Part) === text(part)));
    const commonProperties = isCommon((arm) => arm.properties, propertySignature);
    const commonOneofs = isCommon((arm) => arm.oneofs, oneofSignature);
    const partsOf = ({ properties, oneofs }: ObjectShape, common: boolean) => ({
      properties: properties.filter((_, at) => commonProperties[at] === common),
      oneofs: oneofs.filter((_, at) => commonOneofs[at] === common),
    });
    const shared = this.#properties.ofObject(partsOf(first, true), name);
    const wide = this.imports.type(cases.message);
    const base = shared.members.length > 0 ? names.derive(`${name}Base`) : undefined;
    const arms = cases.arms.map((arm) => [names.derive(name + armName(cases, arm)), arm] as const);
    return [
      ast.exportType(name, ast.union(arms.map(([each]) => ast.reference(each)))),
      ...(base === undefined ? [] : [interfaceOf(base, wide, shared.members)]),
      ...arms.flatMap(([each, arm]) => {
        const { members, exclusive } = this.#properties.ofObject(partsOf(arm, false), each);
        const body = { members, exclusive: [...shared.exclusive, ...exclusive] };
        return this.#extending(each, base === undefined ? wide : ast.reference(base), body);
      }),
    ];
  }

  #container(name: string, { message, properties }: ObjectShape): t.Statement {
    const { field, keys, shape } = properties[0] as Property;
    const parameter = this.layer.names.isFree('Item') ? 'Item' : this.layer.names.derive('T');
    const item = this.#properties.type(itemOf(shape), field, name, t.tsUnknownKeyword);
    const items = ast.property(keys[0] as string, ast.list(ast.reference(parameter)), { readonly: true });
    const typeParameters = ast.typeParameters(
      t.tsTypeParameter(this.imports.type(field.type as Message), item, parameter),
    );
    return t.exportNamedDeclaration({
      ...interfaceOf(name, this.imports.type(message), [items]),
      typeParameters,
    });
  }

  #extending(name: string, base: t.TSTypeReference, { members, exclusive }: Body): t.Statement[] {
    if (members.length === 0) return [ast.exportType(name, ast.intersection([base, ...exclusive]))];
    if (exclusive.length === 0) return [t.exportNamedDeclaration(interfaceOf(name, base, members))];
    const fields = this.layer.names.derive(`${name}Fields`);
    return [
      ast.exportType(name, ast.intersection([ast.reference(fields), ...exclusive])),
      interfaceOf(fields, base, members),
    ];
  }
}

function interfaceOf(
  name: string,
  base: t.TSTypeReference,
  members: readonly t.TSTypeElement[],
): t.TSInterfaceDeclaration {
  const bases = [t.tsExpressionWithTypeArguments(base.typeName)];
  return t.tsInterfaceDeclaration(t.identifier(name), null, bases, t.tsInterfaceBody([...members]));
}

function oneofSignature(union: Union): string {
  return [signature(union), ...membersIn(union).map(({ property }) => propertySignature(property))].join();
}

/** `Scanned`, `DelayedOrReturned`, or `Other`. */
function armName({ tag }: Cases, arm: ObjectShape): string {
  const type = isField(tag) ? tag.type : undefined;
  const values = (tagValues(tag, arm) ?? []).filter((value) => typeof value !== 'number');
  const words = values.map((value) =>
    asName(type?.kind === 'enum' && value ? withoutPrefix(type, value) : (value ?? 'unset')),
  );
  return words.length > 0 && words.length <= MOST_VALUES_IN_NAME ? words.join('Or') : 'Other';
}
