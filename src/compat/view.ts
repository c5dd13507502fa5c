import type { Blueprint } from '../emit/blueprint.js';
import { Docs } from '../emit/docs.js';
import { Shapes } from '../shape/shapes.js';
import { modelOf } from '../library/learn.js';
import { readProfile } from '../library/profiles.js';
import type { EnumType, FieldType, MessageType, Model } from '../narrow/types.js';
import type { Spelling } from '../profile/spelling.js';
import type { Field, Message, Schema } from '../schema/schema.js';
import { isPlaceholder, NODE, ShortNames } from './short-names.js';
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
    presence: types.optionalFields ? 'optional' : 'required',
    value,
  });
  const plainSpelling = (field: Field): Spelling => {
    const spelled = native.spelling(field);
    const forms = spelled.forms.filter((form) => form !== 'nonFinite');
    return { ...spelled, keys: [keys.get(field.fullName) ?? field.jsonName], nullable: false, forms };
  };
  const plainMessage = (type: MessageType): MessageType => ({
    ...type,
    kind: type.kind === 'wellKnown' ? 'wellKnown' : type.message === node ? 'wrapper' : 'plain',
    fields: mapValues(type.fields, plainField),
    oneofs: [],
  });

  const model: Model = {
    ...native,
    spelling: isNarrowed ? native.spelling : plainSpelling,
    messages: isNarrowed ? native.messages : mapValues(native.messages, plainMessage),
    enums: mapValues(native.enums, withOnlyItsPlaceholderDropped),
    services: [],
  };
  const names = new ShortNames(model);
  const shapes = new Shapes(model, names);
  return {
    model,
    names,
    shapes,
    docs: new Docs(shapes),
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

function withOnlyItsPlaceholderDropped({ type, values }: EnumType): EnumType {
  return { type, values: isPlaceholder(type.name, type.values[0]?.name) ? values : type.values };
}

function mapValues<Key, Held>(map: ReadonlyMap<Key, Held>, change: (value: Held) => Held): Map<Key, Held> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}
