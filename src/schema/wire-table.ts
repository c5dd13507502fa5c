import type { NameStyle } from '../runtime/enum-styles.js';
import type { Form, WireField, WireTable, WireTraits } from '../runtime/wire/types.js';
import { oncePer } from '../support/remember.js';
import type { Enum, Field, Message, Schema } from './schema.js';

/** How the decoder writes a field. What is left out is as in canonical ProtoJSON. */
export interface FieldSpelling {
  readonly key?: string | undefined;
  /** Of its numbers or enums, also in a list, as a map's values and inside `Int64Value` and its like. */
  readonly form?: Form | undefined;
  readonly style?: NameStyle | undefined;
}

export interface WireTableOptions {
  /** Only these, and what their fields need. An Any of another type is then unknown. */
  readonly messages?: Iterable<Message>;
  readonly spell?: (field: Field) => FieldSpelling | undefined;
}

const canonical = oncePer((schema: Schema) => buildTable(schema, {}));

/** The table that drives the wire codec. Without options it is built once for each schema. */
export function wireTable(schema: Schema, options?: WireTableOptions): WireTable {
  return options ? buildTable(schema, options) : canonical(schema);
}

function buildTable(schema: Schema, { messages, spell }: WireTableOptions): WireTable {
  const needed = new Set<Message | Enum>(messages ?? schema.messages.values());
  for (const declared of needed) {
    if (declared.kind === 'enum') continue;
    for (const { type } of declared.fields) if (type.kind !== 'scalar') needed.add(type);
  }
  return {
    messages: [...schema.messages.values()]
      .filter((message) => needed.has(message))
      .map((message) => messageRow(message, spell)),
    enums: [...schema.enums.values()].filter((type) => needed.has(type)).map(enumRow),
  };
}

function messageRow(message: Message, spell: WireTableOptions['spell']): WireTable['messages'][number] {
  const rows = message.fields.map((field) => fieldRow(field, spell?.(field)));
  return isSet(message) ? [message.fullName, rows, true] : [message.fullName, rows];
}

function isSet({ options }: Message): boolean {
  return options.message_set_wire_format === true;
}

function enumRow({ fullName, values, closed }: Enum): WireTable['enums'][number] {
  const rows = values.map(({ name, number }) => [name, number] as const);
  return closed ? [fullName, rows, true] : [fullName, rows];
}

function fieldRow(field: Field, { key, form, style }: FieldSpelling = {}): WireField {
  const { number, jsonName, cardinality, type, oneof, mapKey } = field;
  const name = field.isExtension ? jsonName : field.name;
  const lone = cardinality === 'single';
  const hasZero = !lone || (type.kind !== 'message' && !oneof);
  const traits: WireTraits = {
    ...(jsonName !== name && { json: jsonName }),
    ...(cardinality === 'list' && { list: true }),
    ...(mapKey && { map: mapKey }),
    ...(field.packed && { packed: true }),
    ...(field.delimited && { group: true }),
    ...(isSet(field.parent) && { setItem: true }),
    ...(hasZero && field.presence !== 'implicit' && { explicit: true }),
    ...(oneof && { oneof: oneof.name }),
    ...(key !== undefined && key !== jsonName && { key }),
    ...(form && { form }),
    ...(style && { style }),
  };
  const reference = type.kind === 'scalar' ? type.name : `.${type.fullName}`;
  return Object.keys(traits).length > 0 ? [number, name, reference, traits] : [number, name, reference];
}
