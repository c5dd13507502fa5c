import type { Blueprint } from '../emit/blueprint.js';
import { Shapes } from '../shape/shapes.js';
import { modelOf } from '../library/model.js';
import { readProfile } from '../library/profiles.js';
import type { EnumType, FieldType, MessageType, Model, Value } from '../narrow/model.js';
import type { Message, Schema } from '../schema/model.js';
import { isPlaceholder, NODE, ShortNames } from './names.js';
import type { Options } from './options.js';
import type { Source } from './source.js';

/** The model as pg-proto-parser sees it, ready for our emitters. */
export interface View extends Blueprint {
  /** Whether a profile decides the types. If not, they are pg-proto-parser's. */
  readonly isNarrowed: boolean;
  readonly node: Message | undefined;
  /** The messages that get an interface and a builder. */
  readonly messages: readonly MessageType[];
}

export function viewOf({ schema, keys }: Source, { profile, exclude, types, enums }: Options): View {
  const isNarrowed = profile !== undefined;
  const node = [...schema.messages.values()].find(({ name }) => name === NODE);
  const native = modelOf(schema, typeof profile === 'string' ? readProfile(profile, schema) : profile, {
    omit: excluded(schema, exclude),
    removeUndefinedAt0: Boolean(enums.removeUndefinedAt0),
    optionalFields: Boolean(types.optionalFields),
    ...(isNarrowed ? {} : { int64: 'bigint' }),
  });

  const plainField = ({ field, value }: FieldType): FieldType => ({
    field: { ...field, oneof: undefined },
    keys: [keys.get(field.fullName) ?? field.jsonName],
    required: !types.optionalFields,
    nullable: false,
    value: finite(value),
  });
  const plainMessage = (type: MessageType): MessageType => ({
    ...type,
    kind: type.kind === 'wellKnown' ? 'wellKnown' : type.message === node ? 'wrapper' : 'plain',
    fields: mapValues(type.fields, plainField),
    oneofs: [],
  });

  const model: Model = {
    ...native,
    messages: isNarrowed ? native.messages : mapValues(native.messages, plainMessage),
    enums: mapValues(native.enums, withOnlyItsPlaceholderDropped),
    services: [],
  };
  const names = new ShortNames(model);
  return {
    model,
    names,
    shapes: new Shapes(model, names),
    options: {
      enums: enums.enumsAsTypeUnion ? 'union' : 'enum',
      unions: types.wrappedNodeTypeExport ? 'wrapped' : 'bare',
    },
    specifier: () => types.enumsSource,
    isNarrowed,
    node,
    messages: [...model.messages.values()].filter(
      ({ message, kind }) => message !== node && kind !== 'wellKnown',
    ),
  };
}

/** Names are short, one that names nothing is passed over, and `Node` always stays. */
function excluded({ messages, enums }: Schema, names: readonly string[]): string[] {
  return [...messages.values(), ...enums.values()]
    .filter(({ name }) => name !== NODE && names.includes(name))
    .map(({ fullName }) => fullName);
}

function finite(value: Value): Value {
  return value.kind === 'leaf'
    ? { ...value, forms: value.forms.filter((form) => form !== 'nonFinite') }
    : value;
}

/** Our own rule drops any leading `…_UNDEFINED`, whatever the enum is called. */
function withOnlyItsPlaceholderDropped({ type, values }: EnumType): EnumType {
  return { type, values: isPlaceholder(type.name, type.values[0]?.name) ? values : type.values };
}

function mapValues<Key, Held>(map: ReadonlyMap<Key, Held>, change: (value: Held) => Held): Map<Key, Held> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}
