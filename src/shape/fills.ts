import { fieldNamed, inSetting } from '../narrow/settings/named.js';
import { isField, memberLabel } from '../profile/slots.js';
import { formOf } from '../runtime/leaves.js';
import { describe } from '../runtime/paths.js';
import type { Field, Schema } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import type { Cases, Literal, ObjectShape, Property, Shape } from './shape.js';
import { propertiesIn, tagValues } from './reading.js';
import type { Shapes } from './shapes.js';

type Scalar = string | number | boolean;

export type Fill = Readonly<Record<string, Scalar>>;

/** What a strict builder fills in, under the values that choose each arm. `null` stands for no tag given. */
export type Fills = readonly {
  readonly values: readonly Literal[];
  readonly fill: Fill;
  /** The keys of `fill` that the arm does not require. */
  readonly optional: readonly string[];
}[];

/** One entry of the setting `defaults`. `Message.field if other` holds where that other field is given. */
export interface Default {
  readonly field: Field;
  readonly value: Scalar;
  readonly given?: Field;
}

export function defaultNamed(schema: Schema, entry: string): Omit<Default, 'value'> {
  const [name = '', other] = entry.split(' if ');
  const field = fieldNamed(schema, name);
  return {
    field,
    given: other === undefined ? undefined : fieldNamed(schema, `${field.parent.fullName}.${other}`),
  };
}

/** Each must be a value that its field takes. */
export function findDefaults(shapes: Shapes, defaults: Fill = {}): Default[] {
  const { schema } = shapes.model;
  return inSetting('defaults', () =>
    Object.entries(defaults).map(([entry, value]) => {
      const { field, given } = defaultNamed(schema, entry);
      const declared = shapes.reference(field.parent) && shapes.declarationOf(field.parent);
      const property =
        declared?.role === 'plain' && !field.oneof
          ? propertiesIn(declared.shape).find((each) => each.field === field)
          : undefined;
      if (!property || !takes(property, value)) {
        throw new UsageError(
          `${memberLabel(field)} cannot be ${describe(value)} by default. Give a value that its type takes, for a field outside any oneof.`,
        );
      }
      if (!given) return { field, value };
      const { shape } = declared as { shape: ObjectShape | Cases };
      const arms = shape.kind === 'cases' ? shape.arms : [shape];
      const own = (arm: ObjectShape, wanted: Field) =>
        arm.properties.find((each) => each.field === wanted) as Property;
      if (arms.every((arm) => own(arm, given).presence === 'absent' || takes(own(arm, field), value))) {
        return { field, value, given };
      }
      throw new UsageError(
        `${memberLabel(field)} cannot be ${describe(value)} in every case that has ${given.name}.`,
      );
    }),
  );
}

/** A field with one possible value is filled with that, and any other with its default where the case allows it. */
export function fillsOf(shape: ObjectShape | Cases, defaults: ReadonlyMap<Field, Scalar>): Fills {
  const tag = shape.kind === 'cases' ? shape.tag : undefined;
  const hasDefaultTag = tag !== undefined && defaults.has(tag as Field);
  return (shape.kind === 'cases' ? shape.arms : [shape]).map((arm) => {
    const { properties } = arm;
    const entries = properties.flatMap((property) => {
      const { field, keys, presence } = property;
      const [only, other] = presence === 'required' && field !== tag ? literalsOf(property.shape) : [];
      const value = other === undefined && only !== undefined && only !== null ? only : defaults.get(field);
      return value !== undefined && takes(property, value) ? [[keys[0] as string, value] as const] : [];
    });
    const fill: Fill = Object.fromEntries(entries);
    const optional = properties.flatMap(({ presence, keys: [key = ''] }) =>
      presence === 'optional' && Object.hasOwn(fill, key) ? key : [],
    );
    if (tag && !isField(tag))
      return { values: tagValues(tag, arm)?.map((key) => key ?? null) ?? [], fill, optional };
    const own = properties.find(({ field }) => field === tag);
    const isChosenByNone = hasDefaultTag
      ? own && takes(own, defaults.get(own.field) as Scalar)
      : own?.presence !== 'required';
    const values = own && own.presence !== 'absent' ? literalsOf(own.shape) : [];
    return { values: [...values, ...(isChosenByNone ? [null] : [])], fill, optional };
  });
}

function literalsOf(shape: Shape): readonly Literal[] {
  return shape.kind === 'literals' && !shape.open ? [...(shape.names ?? []), ...shape.values] : [];
}

function takes({ presence, shape }: Property, value: Scalar): boolean {
  if (presence === 'absent') return false;
  if (shape.kind === 'literals')
    return (
      literalsOf(shape).includes(value as Literal) || (shape.open && formOf('int32', value) === 'number')
    );
  const form = shape.kind === 'leaf' && shape.leaf !== 'unknown' && formOf(shape.leaf, value);
  return form === 'plain' || (!!form && shape.forms.includes(form));
}
