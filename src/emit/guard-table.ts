// `check` loads this file, so it must import nothing that loads Babel.
import { isField } from '../profile/slots.js';
import type { MessageShape, OneofShape, Ref, TableShape, Table } from '../runtime/guards/table.js';
import type { Field } from '../schema/schema.js';
import { holdsNull } from '../schema/traits.js';
import type {
  Cases,
  Declaration,
  Leaf,
  Literals,
  ObjectShape,
  Payload,
  Property,
  Reference,
  Shape,
  Union,
} from '../shape/shape.js';
import {
  beyondFamily,
  holderLabel,
  wholeOf,
  isWide,
  membersIn,
  payloadsIn,
  propertiesIn,
  tagKeys,
  tagValues,
} from '../shape/reading.js';
import type { Shapes } from '../shape/shapes.js';
import { signature } from '../shape/signature.js';
import { sortedByKey } from '../support/words.js';

/** The shapes as plain data, for the guards, `check` and the JSON Schema. */
export function tableOf(shapes: Shapes): Table {
  return new TablePrinter(shapes, false).table();
}

/** The same, where each part says which strict rule decided it. Generated code has no use for that. */
export function tableWithRules(shapes: Shapes): Table {
  return new TablePrinter(shapes, true).table();
}

class TablePrinter {
  /** Leaves and spellings that no type is named for. A `:` in each name keeps it apart from those. */
  readonly #shared = new Map<string, TableShape>();

  constructor(
    private readonly shapes: Shapes,
    private readonly withRules: boolean,
  ) {}

  table(): Table {
    const named = [...this.shapes.declarations].map(([name, each]) => [name, this.#declared(each)] as const);
    return Object.fromEntries<TableShape>([...named, ...sortedByKey(this.#shared)]);
  }

  #declared(declaration: Declaration): TableShape {
    const { name, role, shape } = declaration;
    if (role === 'enum') return { kind: 'enum', values: shape.names ?? [] };
    if (shape.kind === 'leaf') return this.#leaf(shape);
    const holder = declaration.role === 'holder' ? holderLabel(declaration.holder) : undefined;
    if (shape.kind === 'cases') return this.#cases(shape, role === 'plain', holder);
    if (shape.kind === 'object')
      return holder === undefined ? this.#object(shape) : this.#narrower(shape, holder);
    if (role !== 'wrapper') return this.#union(shape);
    return {
      ...this.#fields(name, propertiesIn(shape)),
      oneofs: [{ label: name, unset: shape.unset || undefined }],
    };
  }

  #ref(shape: Shape): Ref {
    switch (shape.kind) {
      case 'reference':
        return this.#reference(shape);
      case 'leaf':
        if (shape.leaf === 'unknown') return this.#leaf(shape);
        return this.#share(`:${[shape.leaf, ...shape.forms].join('-')}`, this.#leaf(shape));
      case 'literals':
        return this.#literals(shape);
      case 'object':
        return { ...this.#object(shape), isContainer: true };
      case 'cases':
        return this.#cases(shape, false);
      case 'union':
        return this.#union(shape);
      case 'list':
        return { kind: 'list', item: this.#ref(shape.item) };
      case 'tuple':
        return { kind: 'tuple', elements: shape.elements.map((element) => this.#ref(element)) };
      case 'map': {
        const keys =
          shape.keys && Object.fromEntries(shape.keys.map((each) => [each.key, this.#ref(each.shape)]));
        const required = some(shape.keys?.flatMap((each) => (each.required ? each.key : [])) ?? []);
        return { kind: 'map', key: shape.key, item: this.#ref(shape.item), keys, required };
      }
    }
  }

  #share(name: string, shape: TableShape): Ref {
    this.#shared.set(name, shape);
    return name;
  }

  /** The table has no type parameters, so a container with narrowed items is written out. */
  #reference(reference: Reference): Ref {
    const { name, items: item } = reference;
    if (!item || isWide(item)) return name;
    const { properties } = this.shapes.resolve(reference) as ObjectShape;
    const fields = this.#fields(
      name,
      properties.map((each) => ({ ...each, shape: { kind: 'list', item } })),
    );
    return { ...fields, isContainer: this.shapes.model.strict && true };
  }

  #cases({ message, tag, whole, arms }: Cases, isOwnType: boolean, holder?: string): TableShape {
    const name = this.shapes.names.of(message);
    const keys = tagKeys(tag, whole);
    const oneof = isField(tag)
      ? undefined
      : {
          members: keys,
          holdingNull: some(keys.filter((_, at) => holdsNull((tag.fields[at] as Field).type))),
          choosers: arms.map((arm) => (tagValues(tag, arm)?.[0] as string | undefined) ?? null),
        };
    return {
      kind: 'cases',
      name,
      tag: isField(tag) ? (keys[0] as string) : tag.name,
      oneof,
      whole: isOwnType ? this.#share(`${name}:whole`, this.#object(whole)) : this.#narrower(whole, holder),
      arms: arms.map((arm) => this.#narrower(arm, holder)),
    };
  }

  /** A message in a context, with only the fields that hold less than they do anywhere. */
  #narrower(shape: ObjectShape, holder: string | undefined): MessageShape {
    const { name, shape: own } = this.shapes.declarationOf(shape.message);
    const wider = wholeOf(own as ObjectShape | Cases).properties;
    const differs = ({ presence, shape: held }: Property, at: number) =>
      presence !== 'absent' &&
      held !== wider[at]?.shape &&
      signature(held) !== signature((wider[at] as Property).shape);
    const narrower = this.#object(shape, shape.properties.filter(differs));
    return { ...narrower, extends: own.kind === 'cases' ? `${name}:whole` : name, holder, twins: undefined };
  }

  #leaf({ leaf, forms }: Leaf): TableShape {
    if (leaf === 'unknown') return { kind: 'unknown' };
    if (leaf === 'value') return { kind: 'json' };
    if (leaf !== 'struct' && leaf !== 'listValue') return { kind: 'leaf', leaf, forms: some(forms) };
    const item = this.#share(':value', { kind: 'json' });
    return leaf === 'struct' ? { kind: 'map', key: 'string', item } : { kind: 'list', item };
  }

  #literals({ type, spellings, isListed, names, values, open, rule }: Literals): Ref {
    const literals: TableShape = {
      kind: 'enum',
      values: [...(names ?? []), ...values],
      open: open || undefined,
    };
    if (!type || isListed) return { ...literals, by: this.#by(rule ?? 'cases') };
    const name = this.shapes.names.of(type);
    return names && values.length === 0 && !open
      ? name
      : this.#share(`${name}:${spellings.join('-').replaceAll(' ', '_')}`, literals);
  }

  #object({ message, properties, oneofs }: ObjectShape, written = properties): MessageShape {
    const oneof = (union: Union): OneofShape => ({
      label: union.label,
      members: properties.flatMap(({ field, keys }) => (field.oneof === union.slot?.holder ? keys : [])),
      variants: isWide(union) ? undefined : membersIn(union).flatMap(({ property }) => property.keys),
      unset: union.unset || undefined,
      by: this.#by(union.rule),
    });
    return {
      ...this.#fields(this.shapes.names.of(message), properties, written),
      oneofs: some(oneofs.map(oneof)),
    };
  }

  #fields(name: string, properties: readonly Property[], written = properties): MessageShape {
    const keysWhere = (test: (property: Property) => boolean) =>
      some(properties.filter(test).flatMap(({ keys }) => keys));
    const rules = properties.flatMap(({ keys, rule }) =>
      this.#by(rule) ? keys.map((key) => [key, rule as string] as const) : [],
    );
    return {
      kind: 'message',
      name,
      fields: this.#byKey(written),
      required: keysWhere(({ presence }) => presence === 'required'),
      absent: keysWhere(({ field, presence }) => presence === 'absent' && !field.oneof),
      nullable: keysWhere(({ nullable }) => nullable),
      twins: some(properties.flatMap(({ keys }) => (keys.length > 1 ? [keys as [string, string]] : []))),
      presenceBy: rules.length > 0 ? Object.fromEntries(rules) : undefined,
    };
  }

  #by(rule: string | undefined): string | undefined {
    return this.withRules ? rule : undefined;
  }

  #byKey(properties: readonly Property[]): Record<string, Ref> {
    return Object.fromEntries(
      properties.flatMap(({ keys, shape }) => keys.map((key) => [key, this.#ref(shape)])),
    );
  }

  #union(union: Union): TableShape {
    const { label, family, variants } = union;
    const own = beyondFamily(union);
    const unset = union.unset || undefined;
    if (union.of === 'any') {
      if (!variants) return { kind: 'any', label, unset };
      const payloads = Object.fromEntries(payloadsIn(own).map((each) => [each.name, this.#payload(each)]));
      return {
        kind: 'any',
        label,
        payloads,
        unset,
        family,
        prefixes: union.prefixes,
        by: this.#by(union.rule),
      };
    }
    const members = (isNarrowed: boolean) =>
      membersIn(own).flatMap((each) => (each.isNarrowed === isNarrowed ? each.property : []));
    return {
      kind: 'slot',
      label,
      wrapper: this.shapes.names.of(union.message),
      variants: some(members(false).flatMap(({ keys }) => keys)),
      narrowed: members(true).length > 0 ? this.#byKey(members(true)) : undefined,
      unset,
      family,
      by: this.#by(union.rule),
    };
  }

  #payload({ payload, boxed }: Payload): Ref {
    if (!payload) return { kind: 'unknown' };
    const { name } = payload;
    if (!boxed) return name;
    return {
      kind: 'message',
      name,
      fields: { value: name },
      required: boxed === 'required' ? ['value'] : undefined,
    };
  }
}

/** The table leaves out what is empty. */
function some<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
