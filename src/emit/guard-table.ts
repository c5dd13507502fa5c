// `check` loads this file, so it must import nothing that loads Babel.
import type { MessageRule, OneofRule, Ref, Rule, Table } from '../runtime/guards/table.js';
import type {
  Declaration,
  Leaf,
  Literals,
  ObjectShape,
  Payload,
  Property,
  Reference,
  Shape,
  Union,
} from '../shape/model.js';
import { beyondFamily, isWide, membersIn, payloadsIn, propertiesIn } from '../shape/reading.js';
import type { Shapes } from '../shape/shapes.js';
import { sortedByKey } from '../support/words.js';

/** The shapes as plain data, for the guards, `check` and the JSON Schema. */
export function tableOf(shapes: Shapes): Table {
  return new TablePrinter(shapes).table();
}

class TablePrinter {
  /** Leaves and spellings that no type is named for. A `:` in each name keeps it apart from those. */
  readonly #shared = new Map<string, Rule>();

  constructor(private readonly shapes: Shapes) {}

  table(): Table {
    const named = [...this.shapes.declarations].map(([name, each]) => [name, this.#declared(each)] as const);
    return Object.fromEntries<Rule>([...named, ...sortedByKey(this.#shared)]);
  }

  #declared({ name, role, shape }: Declaration): Rule {
    if (role === 'enum') return { kind: 'enum', values: shape.names ?? [] };
    if (shape.kind === 'leaf') return this.#leaf(shape);
    if (shape.kind === 'object') return this.#object(shape);
    if (role !== 'wrapper') return this.#union(shape);
    return { ...this.#fields(name, propertiesIn(shape)), oneofs: [{ label: name, unset: true }] };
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
        return this.#object(shape);
      case 'union':
        return this.#union(shape);
      case 'list':
        return { kind: 'list', item: this.#ref(shape.item) };
      case 'tuple':
        throw new TypeError('no rule makes a tuple');
      case 'map':
        return { kind: 'map', key: shape.key, item: this.#ref(shape.item) };
    }
  }

  #share(name: string, rule: Rule): Ref {
    this.#shared.set(name, rule);
    return name;
  }

  /** The table has no type parameters, so a container with narrowed items is written out. */
  #reference(reference: Reference): Ref {
    const { name, items: item } = reference;
    if (!item || isWide(item)) return name;
    const { properties } = this.shapes.resolve(reference) as ObjectShape;
    return this.#fields(
      name,
      properties.map((each) => ({ ...each, shape: { kind: 'list', item } })),
    );
  }

  #leaf({ leaf, forms }: Leaf): Rule {
    if (leaf === 'unknown') return { kind: 'unknown' };
    if (leaf === 'value') return { kind: 'json' };
    if (leaf !== 'struct' && leaf !== 'listValue') return { kind: 'leaf', leaf, forms: some(forms) };
    const item = this.#share(':value', { kind: 'json' });
    return leaf === 'struct' ? { kind: 'map', key: 'string', item } : { kind: 'list', item };
  }

  #literals({ type, names, values, open }: Literals): Ref {
    const name = this.shapes.names.of(type);
    if (names && values.length === 0 && !open) return name;
    const spellings = [
      ...(open || values.some((value) => typeof value === 'number') ? ['number'] : []),
      ...(names ? ['string', ...values.filter((value) => typeof value === 'string')] : []),
    ];
    const all = [...(names ?? []), ...values];
    return this.#share(`${name}:${spellings.join('-')}`, {
      kind: 'enum',
      values: all,
      open: open || undefined,
    });
  }

  #object({ message, properties, oneofs }: ObjectShape): MessageRule {
    const oneof = (union: Union): OneofRule => ({
      label: union.label,
      members: properties.flatMap(({ field, keys }) => (field.oneof === union.slot?.holder ? keys : [])),
      variants: isWide(union) ? undefined : membersIn(union).flatMap(({ property }) => property.keys),
      unset: union.unset || undefined,
    });
    return { ...this.#fields(this.shapes.names.of(message), properties), oneofs: some(oneofs.map(oneof)) };
  }

  #fields(name: string, properties: readonly Property[]): MessageRule {
    const keysWhere = (test: (property: Property) => boolean) =>
      some(properties.filter(test).flatMap(({ keys }) => keys));
    return {
      kind: 'message',
      name,
      fields: this.#byKey(properties),
      required: keysWhere(({ presence }) => presence === 'required'),
      nullable: keysWhere(({ nullable }) => nullable),
      twins: some(properties.flatMap(({ keys }) => (keys.length > 1 ? [keys as [string, string]] : []))),
    };
  }

  #byKey(properties: readonly Property[]): Record<string, Ref> {
    return Object.fromEntries(
      properties.flatMap(({ keys, shape }) => keys.map((key) => [key, this.#ref(shape)])),
    );
  }

  #union(union: Union): Rule {
    const { label, family, variants } = union;
    const own = beyondFamily(union);
    const unset = union.unset || undefined;
    if (union.of === 'any') {
      if (!variants) return { kind: 'any', label, unset };
      const payloads = Object.fromEntries(payloadsIn(own).map((each) => [each.name, this.#payload(each)]));
      return { kind: 'any', label, payloads, unset, family, anyPrefix: union.anyPrefix || undefined };
    }
    const members = (isNarrowed: boolean) =>
      membersIn(own).flatMap((each) => (each.isNarrowed === isNarrowed ? each.property : []));
    return {
      kind: 'slot',
      label,
      wrapper: this.shapes.names.of(union.message),
      variants: some(members(false).flatMap(({ keys }) => keys)),
      containers: members(true).length > 0 ? this.#byKey(members(true)) : undefined,
      unset,
      family,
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
