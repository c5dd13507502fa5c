import * as t from '@babel/types';
import type { Form } from '../../runtime/leaves.js';
import { isNumeric, TYPE_URL_PREFIX } from '../../schema/traits.js';
import { armsOf } from '../../shape/arms.js';
import type {
  Leaf,
  Literals,
  MapShape,
  ObjectShape,
  Payload,
  Property,
  Shape,
  Union,
} from '../../shape/shape.js';
import { beyondFamily, isWide, membersIn, payloadsIn } from '../../shape/reading.js';
import * as ast from '../ast.js';
import { documentedAs, withoutComments } from '../jsdoc.js';

import { unsetMarker } from './helpers.js';
import { Scope } from './scope.js';

export const THIN_NOTE = 'Narrowed on little evidence: other variants may well occur.';

const NUMBER_FORMS: Readonly<Record<Form, () => t.TSType>> = {
  number: t.tsNumberKeyword,
  string: t.tsStringKeyword,
  bigint: t.tsBigIntKeyword,
  nonFinite: () => ast.union(['NaN', 'Infinity', '-Infinity'].map(ast.literal)),
};

// What the compiler finds on every object, `{}` included.
const INHERITED = new Set([
  'constructor',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toLocaleString',
  'toString',
  'valueOf',
]);

/** An object type: its properties, and the unions that it is intersected with. */
export interface Parts {
  readonly members: t.TSTypeElement[];
  readonly unions: t.TSType[];
}

/** Prints shapes as TypeScript types. */
export class Typing extends Scope {
  type(shape: Shape): t.TSType {
    switch (shape.kind) {
      case 'reference':
        return this.named(
          shape.name,
          ...(shape.items && !isWide(shape.items) ? [this.type(shape.items)] : []),
        );
      case 'leaf':
        return shape.name === undefined ? this.leaf(shape) : this.named(shape.name);
      case 'literals':
        return this.#literals(shape);
      case 'object':
        return shape.items
          ? ast.inline(withoutComments(this.joined(this.parts(shape))))
          : this.joined(this.parts(shape));
      case 'union':
        return this.#union(shape);
      case 'cases':
        return this.message(shape.message);
      case 'list':
        return ast.list(this.type(shape.item), this.modifiers);
      case 'tuple': {
        const tuple = t.tsTupleType(shape.elements.map((element) => this.type(element)));
        return this.modifiers.readonly ? ast.operator('readonly', tuple) : tuple;
      }
      case 'map':
        return this.#map(shape);
    }
  }

  /** A wrapper's own type, as wide as the schema. */
  wrapper(union: Union): t.TSType {
    return this.type(union);
  }

  leaf({ leaf, forms }: Leaf): t.TSType {
    if (leaf === 'unknown') return t.tsUnknownKeyword();
    if (isNumeric(leaf)) return ast.union(forms.map((form) => NUMBER_FORMS[form]()));
    if (leaf === 'bool') return t.tsBooleanKeyword();
    if (leaf === 'value') return this.helper('JsonValue');
    if (leaf === 'listValue') return ast.list(this.helper('JsonValue'), this.modifiers);
    if (leaf === 'struct') return ast.inlineObject(ast.anyKey(this.helper('JsonValue'), this.modifiers));
    return t.tsStringKeyword();
  }

  parts({ properties, oneofs }: Pick<ObjectShape, 'properties' | 'oneofs'>): Parts {
    const members: t.TSTypeElement[] = [];
    const unions: t.TSType[] = [];
    for (const oneof of oneofs) {
      if (oneof.isExclusive) unions.push(...this.#exclusive(oneof));
      else members.push(...this.#members(oneof, armsOf(oneof) > 1), ...this.#nullKeys(oneof));
    }
    // A oneof has written the keys of its members, and of those that may be `null`.
    const isOwn = ({ field, presence, nullable }: Property) =>
      !field.oneof || (presence === 'absent' && !(nullable && oneofs.length > 0));
    const own = properties.filter(isOwn).flatMap((each) => this.properties(each));
    return { members: [...own, ...members], unions };
  }

  joined({ members, unions }: Parts): t.TSType {
    if (unions.length === 0) return t.tsTypeLiteral(members.length > 0 ? members : this.noFields());
    return ast.intersection(members.length > 0 ? [t.tsTypeLiteral(members), ...unions] : unions);
  }

  /** A field as properties, one for each of its keys. */
  properties(
    property: Property,
    optional = property.presence !== 'required',
    type = property.presence === 'absent' ? ast.union([]) : this.type(property.shape),
  ): t.TSTypeElement[] {
    const { docs } = this.blueprint;
    return property.keys.map((key) => {
      const held = optional ? this.#orAbsent(type, this.#absent(key, property)) : type;
      return documentedAs(
        ast.property(key, held, { ...this.modifiers, optional }),
        property.field,
        docs.of(property.field),
        docs.ofCases(property),
        property.isThin && THIN_NOTE,
      );
    });
  }

  /** Whether leaving a property out of an arm of `Exclusive` says all about it. */
  goesWithoutSaying(property: Property): boolean {
    return (
      property.presence === 'absent' && property.keys.every((key) => this.#absent(key, property).length === 0)
    );
  }

  /** Whether a wrapper's member goes without its key. One that is a slot keeps it, or a union could be its own arm. */
  isBare({ shape }: Property): boolean {
    return this.blueprint.options.unions === 'bare' && !('slot' in shape && shape.slot);
  }

  /** The body of a message that has no fields. */
  noFields(): t.TSTypeElement[] {
    return [unsetMarker()];
  }

  /** What reading this key gives on an object that lacks it, if that is not `undefined`. */
  inherited(key: string): t.TSType[] {
    return INHERITED.has(key)
      ? [t.tsIndexedAccessType(ast.reference('globalThis.Object'), ast.literal(key))]
      : [];
  }

  #literals({ type, names, values, open }: Literals): t.TSType {
    return ast.union([
      ...(names && type ? [this.enumNames(type)] : []),
      ...values.flatMap((value) => (value === null ? [] : ast.literal(value))),
      ...(open ? [t.tsNumberKeyword()] : []),
      ...(values.includes(null) ? [t.tsNullKeyword()] : []),
    ]);
  }

  /** Beside an index signature an optional key would have to let every value be `undefined`, so they stand apart. */
  #map({ item, keys }: MapShape): t.TSType {
    const any = ast.inlineObject(ast.anyKey(this.type(item), this.modifiers));
    if (!keys) return any;
    const members = keys.map(({ key, required, shape }) => {
      const type = ast.union([this.type(shape), ...(required ? [] : this.inherited(key))]);
      return ast.property(key, type, { ...this.modifiers, optional: !required });
    });
    return ast.intersection([t.tsTypeLiteral(members), any]);
  }

  #orAbsent(type: t.TSType, absent: readonly t.TSType[]): t.TSType {
    if (type.type === 'TSUnknownKeyword' && absent.length === 0) return type;
    if (type.type === 'TSNeverKeyword') return ast.union(absent);
    const all = [type, ...absent];
    return ast.union(this.blueprint.options.explicitUndefined ? [...all, t.tsUndefinedKeyword()] : all);
  }

  /** Its family by name, then what it has beyond that. */
  #union(union: Union): t.TSType {
    // A family's payloads have the usual type URL.
    const family = union.prefixes ? undefined : union.family;
    const own = family === undefined ? union : beyondFamily(union);
    const arms = union.of === 'any' ? this.#payloadArms(own) : this.#wrapperArms(own);
    return ast.union(family === undefined ? arms : [this.named(family), ...arms]);
  }

  /** `{ Key: Value }` for each variant, so that `'Key' in node` narrows. */
  #wrapperArms(union: Union): t.TSType[] {
    // Where `null` stands beside the one member that is set, each arm has to name the other keys.
    if (union.nullable.length > 0 && this.blueprint.options.unions !== 'bare') {
      return union.variants?.length || union.unset ? [ast.intersection(this.#exclusive(union))] : [];
    }
    const arms = membersIn(union).flatMap(({ property }) => {
      const type = this.type(property.shape);
      if (this.isBare(property)) return type;
      return property.keys.map((key) => {
        const member = documentedAs(
          ast.property(key, type, this.modifiers),
          property.field,
          this.blueprint.docs.of(property.field),
        );
        return member.leadingComments ? t.tsTypeLiteral([member]) : ast.inlineObject(member);
      });
    });
    return union.unset ? [...arms, this.helper('Unset')] : arms;
  }

  #payloadArms(union: Union): t.TSType[] {
    const arms = payloadsIn(union).map((payload) => this.#payloadArm(payload, union));
    const unset = ast.property('@type', t.tsNeverKeyword(), { ...this.modifiers, optional: true });
    return union.unset ? [...arms, ast.inlineObject(unset)] : arms;
  }

  #payloadArm({ name, payload, boxed }: Payload, { prefixes = [TYPE_URL_PREFIX] }: Union): t.TSType {
    const { modifiers } = this;
    const url = ast.property(
      '@type',
      prefixes === 'any' ? anyTypeUrl(name) : ast.union(prefixes.map((prefix) => ast.literal(prefix + name))),
      modifiers,
    );
    if (!payload) return ast.inlineObject(url, ast.anyKey(t.tsUnknownKeyword(), modifiers));
    if (!boxed) return ast.intersection([ast.inlineObject(url), this.type(payload)]);
    return ast.inlineObject(
      url,
      ast.property('value', this.type(payload), { ...modifiers, optional: boxed === 'optional' }),
    );
  }

  /** The parts of an intersection that takes one of a union's members, and never two at once. */
  #exclusive(union: Union): t.TSType[] {
    const members = membersIn(union);
    const absent = members.flatMap(({ property }) =>
      property.keys.flatMap((key) => {
        const types = this.#absent(key, property);
        return types.length > 0 ? ast.property(key, ast.union(types)) : [];
      }),
    );
    const parameters = [
      t.tsTypeLiteral(this.#members(union, false)),
      ...(absent.length > 0 ? [ast.inlineObject(...absent)] : []),
    ];
    const nulls = this.#nullKeys(union);
    return [
      ...(members.length > 0 ? [this.helper(union.unset ? 'AtMostOneOf' : 'OneOf', ...parameters)] : []),
      ...(nulls.length > 0 ? [ast.inlineObject(...nulls)] : []),
    ];
  }

  #members(union: Union, optional: boolean): t.TSTypeElement[] {
    return membersIn(union).flatMap(({ property }) => this.properties(property, optional));
  }

  /** The keys of members that a union lacks, which the corpus still showed as `null`. */
  #nullKeys(union: Union): t.TSTypeElement[] {
    const allowed = new Set(membersIn(union).map(({ property }) => property.field));
    return union.nullable
      .filter(({ field }) => !allowed.has(field))
      .flatMap(({ keys }) => keys)
      .map((key) =>
        ast.property(key, ast.union(this.#absent(key, { nullable: true })), {
          ...this.modifiers,
          optional: true,
        }),
      );
  }

  /** What reading a key can give, besides `undefined`, when its field is absent. */
  #absent(key: string, { nullable }: Pick<Property, 'nullable'>): t.TSType[] {
    return [...(nullable ? [t.tsNullKeyword()] : []), ...this.inherited(key)];
  }
}

export function anyTypeUrl(name: string): t.TSType {
  const parts = ['', `/${name}`].map((raw) => t.templateElement({ raw }));
  return t.tsLiteralType(t.templateLiteral(parts, [t.tsStringKeyword()]));
}
