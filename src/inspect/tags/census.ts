import { increase } from '../../profile/model.js';
import type { Visitor } from '../../profile/run/model.js';
import { memberId } from '../../profile/slots.js';
import { isEnumTag, isRecordable } from '../../profile/tags.js';
import { isObject } from '../../runtime/leaves.js';
import { UNSET } from '../../runtime/variants.js';
import type { Field, Schema } from '../../schema/model.js';
import { isAny, isWrapper } from '../../schema/traits.js';
import { remember } from '../../support/remember.js';
import { instanceOf, instancesIn, payloadOf, type Instance } from './instances.js';

// A field with more values than a profile records, or with long ones, is no tag. These bound the memory.
const MOST_VALUES = 1000;
const LONGEST_VALUE = 200;
const MOST_TRAITS = 400;

/**
 * What a message can show, and a tag can promise. As JSON text, so that it can be a key: a field that is there,
 * or the field and the variant, enum value or map key that it holds. The field is `''` for a map's own value.
 */
export type Trait = [field: string, holds?: string];

/** One value of a string field, or one key of a map. All is counted in root messages. */
export interface ValueCounts {
  roots: number;
  /** For each trait, the roots in which every message with this value had it. */
  readonly always: Map<string, number>;
}

/** The values of each field that could be a tag, by its id. Plain data, so that it can come from a worker. */
export type Census = Map<string, { values: Map<string, ValueCounts>; traits: Set<string> } | 'no tag'>;

export function addCensus(sum: Census, more: Census): void {
  for (const [id, counts] of more) {
    if (counts === 'no tag') sum.set(id, counts);
    else for (const [value, { roots, always }] of counts.values) addValue(sum, id, value, roots, always);
  }
}

function addValue(sum: Census, id: string, value: string, roots: number, always: Iterable<[string, number]>) {
  const field = remember(sum, id, () => ({
    values: new Map<string, ValueCounts>(),
    traits: new Set<string>(),
  }));
  if (field === 'no tag') return;
  const counts = remember(field.values, value, () => ({ roots: 0, always: new Map<string, number>() }));
  counts.roots += roots;
  for (const [trait, count] of always) {
    if (field.traits.size < MOST_TRAITS) field.traits.add(trait);
    if (field.traits.has(trait)) increase(counts.always, trait, count);
  }
  if (field.values.size > MOST_VALUES || value.length > LONGEST_VALUE) sum.set(id, 'no tag');
}

export const CENSUS_TASK = { module: __filename, createVisitor, data: undefined };

export function createVisitor(schema: Schema): Visitor<Census> {
  let census: Census = new Map();
  const ruledOut = new Set<string>();
  return {
    visit(type, root) {
      // The messages in one root are often near copies, so a root counts once for each value in it.
      const shared = new Map<Field, Map<string, string[]>>();
      for (const instance of instancesIn(schema, type, root)) {
        for (const [field, value, traits] of casesOf(instance, ruledOut)) {
          const values = remember(shared, field, () => new Map<string, string[]>());
          values.set(value, values.get(value)?.filter((trait) => traits.includes(trait)) ?? traits);
        }
      }
      for (const [field, values] of shared) {
        const id = memberId(field);
        for (const [value, traits] of values)
          addValue(
            census,
            id,
            value,
            1,
            traits.map((trait) => [trait, 1]),
          );
        if (census.get(id) === 'no tag') ruledOut.add(id);
      }
    },
    flush() {
      const counted = census;
      census = new Map();
      return counted;
    },
  };
}

/** Enum fields are counted too: what one of them tells already is no gain. */
function* casesOf(instance: Instance, ruledOut: ReadonlySet<string>): Generator<[Field, string, string[]]> {
  for (const [field, value] of instance) {
    if (!(isRecordable(field) || isEnumTag(field)) || ruledOut.has(memberId(field))) continue;
    if (field.cardinality === 'single') {
      const siblings = instance.filter(([other]) => other !== field);
      yield [field, String(value), siblings.flatMap(fieldTraits)];
    } else if (field.type.kind !== 'scalar') {
      for (const [key, held] of Object.entries(value as object))
        yield [field, key, variantsOf(field.type, held).map((name) => trait('', name))];
    }
  }
}

function fieldTraits([{ jsonName, cardinality, type }, value]: Instance[number]): string[] {
  const keys = cardinality === 'map' ? Object.keys(value as object) : [];
  const holds = cardinality === 'single' ? variantsOf(type, value) : keys;
  return [trait(jsonName), ...holds.map((name) => trait(jsonName, name))];
}

/** The enum value, the wrapper's variant or the payload, if the value has one. */
function variantsOf(type: Field['type'], value: unknown): string[] {
  if (type.kind === 'enum') return [String(value)];
  if (type.kind === 'scalar' || !isObject(value)) return [];
  if (isAny(type)) return [payloadOf(value) ?? UNSET];
  return isWrapper(type) ? [instanceOf(type, value)[0]?.[0].jsonName ?? UNSET] : [];
}

function trait(...parts: Trait): string {
  return JSON.stringify(parts);
}
