import { shapeOf } from '../../runtime/guards/table.js';
import type {
  AnyShape,
  CasesShape,
  MapShape,
  MessageShape,
  OneofShape,
  Ref,
  TableShape,
  SlotShape,
  Table,
} from '../../runtime/guards/table.js';
import { own } from '../../runtime/own.js';
import type { Declared } from '../../schema/schema.js';
import { isDeprecated, TYPE_URL_PREFIX } from '../../schema/traits.js';
import { tableOf } from '../guard-table.js';
import { propertiesIn } from '../../shape/reading.js';
import type { Shapes } from '../../shape/shapes.js';
import { anyOf, closedObject, has, NULL, properties, reference, type JsonSchema } from './keywords.js';
import { enumSchema, leafSchema, mapKeySchema } from './leaves.js';

type Keyed = readonly [key: string, schema: JsonSchema];

/** The guards' table as JSON Schema. A definition that is no exported type has a `.` or a `:` in its name. */
export class Definitions {
  readonly #table: Table;
  /** What the schema says of each type, and of each `Type.key`. */
  readonly #declared = new Map<string, Declared>();
  /** Messages with `@type` beside their fields. A closed object cannot be extended, so it is written again. */
  readonly #packed = new Map<string, TableShape>();

  constructor(shapes: Shapes) {
    this.#table = tableOf(shapes);
    for (const [name, declared] of shapes.declarations) {
      if (declared.role === 'enum') this.#declared.set(name, declared.type);
      if (declared.role !== 'plain' && declared.role !== 'container' && declared.role !== 'wrapper') continue;
      this.#declared.set(name, declared.message);
      for (const { field, keys } of propertiesIn(declared.shape)) {
        for (const key of keys) this.#declared.set(`${name}.${key}`, field);
      }
    }
  }

  all(): { readonly [name: string]: JsonSchema } {
    const entries = Object.entries(this.#table).map(([name, shape]): Keyed => [
      name,
      this.#annotated(name, this.#schema(shape)),
    ]);
    // A map's loop also visits what is added on the way.
    for (const [name, shape] of this.#packed) entries.push([name, this.#schema(shape, [['@type', {}]])]);
    return Object.fromEntries(entries);
  }

  /** Only the first paragraph of a comment: it is what an editor has room for. */
  #annotated(name: string, schema: JsonSchema): JsonSchema {
    const declared = this.#declared.get(name);
    if (!declared) return schema;
    const description = declared.comment.split(/\n\s*\n/)[0]?.trim() || undefined;
    return { description, deprecated: isDeprecated(declared) || undefined, ...schema };
  }

  #schema(ref: Ref, extra: readonly Keyed[] = []): JsonSchema {
    if (typeof ref === 'string') return reference(ref);
    switch (ref.kind) {
      case 'leaf':
        return leafSchema(ref);
      case 'enum':
        return enumSchema(ref);
      case 'message':
        return this.#message(shapeOf(this.#table, ref) as MessageShape, extra);
      case 'cases':
        return this.#cases(ref, extra);
      case 'tuple': {
        const { length } = ref.elements;
        return {
          type: 'array',
          prefixItems: ref.elements.map((each) => this.#schema(each)),
          minItems: length,
          maxItems: length,
        };
      }
      case 'slot':
        return this.#slot(ref);
      case 'any':
        return this.#any(ref);
      case 'list':
        return { type: 'array', items: this.#schema(ref.item) };
      case 'map':
        return this.#map(ref);
      case 'json':
      case 'unknown':
        return {};
    }
  }

  #map({ key, item, keys = {}, required = [] }: MapShape): JsonSchema {
    const known = Object.entries(keys).map(([name, ref]): Keyed => [name, this.#schema(ref)]);
    const object = closedObject(known, required, []);
    return {
      type: 'object',
      propertyNames: mapKeySchema(key),
      ...object,
      additionalProperties: this.#schema(item),
    };
  }

  /** `if` and not `anyOf`, so that a validator's errors are about the case that the tag chose. */
  #cases({ tag, oneof, whole, arms }: CasesShape, extra: readonly Keyed[]): JsonSchema {
    if (oneof) return anyOf(arms.map((arm) => this.#schema(arm, extra)));
    const chooses = (ref: Ref): JsonSchema => {
      const { fields, required, absent, nullable } = shapeOf(this.#table, ref) as MessageShape;
      const values = [
        ...(absent?.includes(tag) ? [] : [this.#schema(fields[tag] as Ref)]),
        ...(nullable?.includes(tag) ? [NULL] : []),
      ];
      return required?.includes(tag) ? has(tag, anyOf(values)) : properties([[tag, anyOf(values)]]);
    };
    const conditions = arms.map((arm) => ({ if: chooses(arm), then: this.#schema(arm, extra) }));
    return { type: 'object', ...chooses(whole), allOf: conditions };
  }

  #message(shape: MessageShape, extra: readonly Keyed[]): JsonSchema {
    const { name, fields, absent = [], required = [], nullable = [], twins = [], oneofs = [] } = shape;
    const keys = Object.keys(fields);
    const barred = new Set(
      oneofs.flatMap(({ members = keys, variants }) =>
        variants ? members.filter((key) => !variants.includes(key)) : [],
      ),
    );
    for (const key of absent) barred.add(key);
    const entries = Object.entries(fields).flatMap(([key, ref]): Keyed[] => {
      const arms = [
        ...(barred.has(key) ? [] : [this.#schema(ref)]),
        ...(nullable.includes(key) ? [NULL] : []),
      ];
      return arms.length > 0 ? [[key, this.#annotated(`${name}.${key}`, anyOf(arms))]] : [];
    });

    // In a wrapper whose every key is a variant, counting the keys says it all.
    const [only] = oneofs;
    if (only && !only.members && nullable.length === 0) {
      const minProperties = only.unset ? undefined : extra.length + 1;
      return {
        ...closedObject([...extra, ...entries], [], []),
        minProperties,
        maxProperties: extra.length + 1,
      };
    }
    const taken = twins.filter(([key]) => !barred.has(key) || nullable.includes(key));
    return closedObject([...extra, ...entries], required, [
      ...oneofs.flatMap((oneof) => oneMember(oneof, keys, nullable)),
      ...taken.map((both) => ({ not: { allOf: both.map((key) => has(key)) } })),
    ]);
  }

  #slot({ label, wrapper, family, variants = [], narrowed = {}, unset }: SlotShape): JsonSchema {
    const wide = shapeOf(this.#table, wrapper) as MessageShape;
    const oneof = { label, variants: [...variants, ...Object.keys(narrowed)], unset };
    const keys = [...oneof.variants, ...(wide.nullable ?? [])];
    const fields = Object.fromEntries(
      keys.map((key) => [key, own(narrowed, key) ?? (wide.fields[key] as Ref)]),
    );
    const twins = wide.twins?.filter(([key]) => keys.includes(key));
    const hasOwnArm = oneof.variants.length > 0 || unset;
    return anyOf([
      ...(family === undefined ? [] : [reference(family)]),
      ...(hasOwnArm ? [this.#message({ ...wide, fields, twins, oneofs: [oneof] }, [])] : []),
    ]);
  }

  /** `if` and not `anyOf`, so that a validator's errors are about the payload that was named. */
  #any(shape: AnyShape): JsonSchema {
    const family = shape.family === undefined ? undefined : (shapeOf(this.#table, shape.family) as AnyShape);
    const payloads = Object.entries({ ...family?.payloads, ...shape.payloads });
    const { prefixes = [TYPE_URL_PREFIX] } = shape;
    const urlOf = (...names: string[]): JsonSchema =>
      prefixes === 'any'
        ? { type: 'string', pattern: `/(${names.join('|').replaceAll('.', '\\.')})$` }
        : { enum: names.flatMap((name) => prefixes.map((prefix) => prefix + name)) };
    const known = payloads.length > 0 ? urlOf(...payloads.map(([name]) => name)) : { not: {} };
    const isSet = has('@type', shape.payloads ? known : { type: 'string', pattern: '/' });
    const conditions = payloads.map(([name, ref]) => ({
      if: has('@type', urlOf(name)),
      then: this.#payload(ref),
    }));
    return {
      type: 'object',
      ...((shape.unset ?? family?.unset) ? { if: { minProperties: 1 }, then: isSet } : isSet),
      allOf: conditions.length > 0 ? conditions : undefined,
    };
  }

  #payload(ref: Ref): JsonSchema {
    const shape: TableShape = shapeOf(this.#table, ref);
    if (shape.kind !== 'message' && shape.kind !== 'cases') return {};
    const name = `${shape.name}.payload`;
    if (!this.#packed.has(name)) this.#packed.set(name, shape);
    return reference(name);
  }
}

/** One of a oneof's variants is set, or none if it may be unset. */
function oneMember(oneof: OneofShape, keys: readonly string[], nullable: readonly string[]): JsonSchema[] {
  const { members = keys, variants = members, unset } = oneof;
  if (unset && variants.length < 2) return [];
  const arms = variants.map((key) => has(key, nullable.includes(key) ? { not: NULL } : {}));
  const one = arms.length > 1 ? { oneOf: arms } : anyOf(arms);
  return [unset ? { if: anyOf(arms), then: one } : one];
}
