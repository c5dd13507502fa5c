import * as t from '@babel/types';
import * as ast from '../emit/ast.js';
import { anyTypeUrl } from '../emit/typing/typing.js';
import { firstNames } from '../schema/enum-names.js';
import type { Field, Oneof } from '../schema/schema.js';
import { leafOf, TYPE_URL_PREFIX } from '../schema/traits.js';
import { beyondFamily, isWide, membersIn } from '../shape/reading.js';
import type { Literals, MapShape, ObjectShape, Property, Shape, Union } from '../shape/shape.js';
import { pascalCase } from '../support/words.js';
import { defaultValueOf } from './decoded-model.js';
import type { Imports, Layer } from './imports.js';
import { allMembersOf, type Narrower } from './narrower.js';

const READONLY = { readonly: true };

const KEYWORDS: Readonly<Record<string, () => t.TSType>> = {
  string: t.tsStringKeyword,
  bool: t.tsBooleanKeyword,
  int32: t.tsNumberKeyword,
  uint32: t.tsNumberKeyword,
  float: t.tsNumberKeyword,
  double: t.tsNumberKeyword,
};

/** What an interface says beyond the runtime's type. `exclusive` keeps plain fields that are a oneof to one. */
export interface Body {
  readonly members: readonly t.TSTypeElement[];
  readonly exclusive: readonly t.TSType[];
}

/** The file that the properties are written for. */
export interface Host {
  readonly layer: Layer;
  readonly imports: Imports;
  readonly narrower: Narrower;
  /** A type of `runtime/layer.ts`. */
  helper(name: string, ...parameters: t.TSType[]): t.TSType;
  /** Declares an interface for what JSON's types write inline, and gives its name. */
  declareInline(shape: ObjectShape | Union, wanted: string): string;
}

/** Writes the properties that are narrower than the runtime's. `owner` is the name that new types are named after. */
export class Properties {
  constructor(private readonly host: Host) {}

  ofObject({ properties, oneofs }: Pick<ObjectShape, 'properties' | 'oneofs'>, owner: string): Body {
    const { narrower } = this.host;
    const own = properties.filter((each) => !each.field.oneof && narrower.property(each));
    const bodies = oneofs.filter((each) => narrower.oneof(each)).map((each) => this.ofUnion(each, owner));
    return {
      members: [
        ...own.map((each) => this.#property(each, owner)),
        ...bodies.flatMap(({ members }) => members),
      ],
      exclusive: bodies.flatMap(({ exclusive }) => exclusive),
    };
  }

  ofUnion(union: Union, owner: string): Body {
    if (union.of === 'any')
      return { members: [ast.property('typeUrl', typeUrls(union), READONLY)], exclusive: [] };
    const { oneofTag } = this.host.layer.target;
    if (oneofTag === undefined) return this.#plainOneof(union, owner);
    return { members: [this.#taggedOneof(union, oneofTag, owner)], exclusive: [] };
  }

  /** `wide` is the runtime's own type in that place. */
  type(shape: Shape, field: Field, owner: string, wide: () => t.TSType): t.TSType {
    const inner = (item: Shape) => this.type(item, field, owner, () => t.tsUnknownKeyword());
    switch (shape.kind) {
      case 'leaf':
        return wide();
      case 'literals':
        return this.#literals(shape);
      case 'reference':
        return ast.reference(
          shape.name,
          ...(shape.items && !isWide(shape.items) ? [inner(shape.items)] : []),
        );
      case 'list':
        return ast.list(inner(shape.item));
      case 'tuple':
        return t.tsTupleType(shape.elements.map(inner));
      case 'map':
        return this.#map(shape, field, owner);
      case 'object':
      case 'union':
        return ast.reference(this.host.declareInline(shape, owner + pascalCase(field.name)));
      case 'cases':
        return ast.reference(this.host.layer.names.of(shape.message));
    }
  }

  #property(property: Property, owner: string): t.TSTypeElement {
    const { field, keys, presence, shape } = property;
    const { target } = this.host.layer;
    const key = keys[0] as string;
    const type = () => this.type(shape, field, owner, () => this.host.helper('Present', this.#wide(field)));
    if (field.cardinality !== 'single') return ast.property(key, type(), READONLY);
    if (target.unsetOf(field) !== 'undefined')
      return ast.property(key, this.#withDefault(property), READONLY);
    if (presence === 'required') return ast.property(key, type(), READONLY);
    // An interface cannot make a key optional that the runtime's type requires.
    const optional = !target.keepsKeys || field.oneof !== undefined;
    const there = presence === 'absent' ? [] : [type()];
    const holdsUndefined = target.keepsKeys && (there.length > 0 || !optional);
    return ast.property(key, ast.union(holdsUndefined ? [...there, t.tsUndefinedKeyword()] : there), {
      ...READONLY,
      optional,
    });
  }

  /** An enum or a string that holds its default when it is unset. */
  #withDefault({ field, presence, shape }: Property): t.TSType {
    const literals = shape as Literals;
    const unset = defaultValueOf(field, this.host.layer.target);
    const values = presence === 'absent' ? [] : [...(literals.names ?? []), ...literals.values];
    const isZero = (value: unknown) => value === unset && field.presence === 'implicit';
    const all = presence === 'required' ? values.filter((value) => !isZero(value)) : [...values, unset];
    return this.#literals({ ...literals, isListed: true, names: undefined, values: [...new Set(all)] });
  }

  #literals({ type, isListed, names = [], values }: Literals): t.TSType {
    const { imports } = this.host;
    if (!type) return ast.union(values.map((value) => ast.literal(String(value))));
    if (!isListed) return imports.type(type);
    const allowed = new Set([...names, ...values]);
    return ast.union(
      firstNames(type).flatMap((name) => (allowed.has(name) ? imports.member(type, name) : [])),
    );
  }

  #map({ item, keys = [] }: MapShape, field: Field, owner: string): t.TSType {
    const wide = () => this.#wide(field);
    const wideValue = () => t.tsIndexedAccessType(wide(), ast.operator('keyof', wide()));
    const value = (shape: Shape, name = owner) => this.type(shape, field, name, wideValue);
    if (this.host.layer.target.isMap(field))
      return item.kind === 'leaf' ? wide() : this.host.helper('MapOf', wide(), value(item));
    const any = ast.inlineObject(ast.anyKey(value(item)));
    // Every object has `constructor` and its like, so an optional key of that name would be false.
    const members = keys
      .filter(({ key, required }) => required || !(key in Object.prototype))
      .map(({ key, required, shape }) =>
        ast.property(key, value(shape), { ...READONLY, optional: !required }),
      );
    return members.length > 0 ? ast.intersection([t.tsTypeLiteral(members), any]) : any;
  }

  #taggedOneof(union: Union, tag: string, owner: string): t.TSTypeElement {
    const oneof = allMembersOf(union)[0]?.oneof as Oneof;
    const key = this.host.layer.target.keyOf(oneof);
    const arms = membersIn(beyondFamily(union)).map(({ property: { field, keys, shape } }) => {
      const name = ast.literal(keys[0] as string);
      const keyword = field.type.kind === 'scalar' ? KEYWORDS[leafOf(field.type) ?? ''] : undefined;
      if (shape.kind === 'leaf' && !keyword) return this.host.helper('Arm', this.#wide(oneof), name);
      const value = this.type(shape, field, owner, keyword ?? t.tsUnknownKeyword);
      return ast.inlineObject(ast.property(tag, name), ast.property('value', value));
    });
    const family =
      union.family === undefined
        ? []
        : [t.tsIndexedAccessType(ast.reference(union.family), ast.literal(key))];
    const none = ast.inlineObject(
      ast.property(tag, t.tsUndefinedKeyword()),
      ast.property('value', t.tsUndefinedKeyword(), { optional: true }),
    );
    const unset = union.unset ? [tag === 'case' ? none : t.tsUndefinedKeyword()] : [];
    return ast.property(key, ast.union([...family, ...arms, ...unset]), READONLY);
  }

  #plainOneof(union: Union, owner: string): Body {
    const { layer, narrower } = this.host;
    const allowed = new Map(membersIn(union).map(({ property }) => [property.field, property]));
    const isOnly = allowed.size === 1 && !union.unset;
    const members = allMembersOf(union).flatMap((field) => {
      const property = allowed.get(field);
      if (!property)
        return ast.property(layer.target.keyOf(field), ast.union([]), { ...READONLY, optional: true });
      if (!isOnly && !narrower.shape(property.shape)) return [];
      return this.#property({ ...property, presence: isOnly ? 'required' : 'optional' }, owner);
    });
    const keys = ast.union([...allowed.values()].map((each) => ast.literal(each.keys[0] as string)));
    const isExclusive = allowed.size > 1 && !union.unset && (union.of === 'wrapper' || union.isExclusive);
    return { members, exclusive: isExclusive ? [this.host.helper('OneOf', keys)] : [] };
  }

  #wide(member: Field | Oneof): t.TSType {
    return t.tsIndexedAccessType(
      this.host.imports.type(member.parent),
      ast.literal(this.host.layer.target.keyOf(member)),
    );
  }
}

function typeUrls({ variants = [], prefixes = [TYPE_URL_PREFIX], unset }: Union): t.TSType {
  const urls = variants.flatMap(({ name }) =>
    prefixes === 'any' ? anyTypeUrl(name) : prefixes.map((prefix) => ast.literal(prefix + name)),
  );
  return ast.union(unset ? [...urls, ast.literal('')] : urls);
}
