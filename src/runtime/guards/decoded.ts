// Reads the objects that a protobuf runtime decoded, one level at a time, as the guards would find them in canonical
// JSON: with only the fields that are set, a oneof's member under its own name, and an enum's values by name.
import type { JsonObject } from '../leaves.js';
import { own } from '../own.js';
import type { Step } from '../paths.js';
import type { FieldReader, ObjectReader, Reader } from './checks.js';
import type { TableShape } from './table.js';

export type Layout = {
  /** The key of a oneof's tag, unless its members are plain fields. */
  readonly oneofTag?: string;
  /** By the name of its type. */
  readonly messages: { readonly [name: string]: MessageLayout };
  /** Each enum's names by number. */
  readonly enums: { readonly [name: string]: Names };
};

export type MessageLayout = {
  /** What `$typeName` holds, if the runtime sets it. */
  readonly typeName?: string;
  /** Those of which something is claimed. */
  readonly fields: readonly FieldLayout[];
};

export type FieldLayout = {
  readonly key: string;
  /** The name of its enum. */
  readonly enum?: string;
  /** `plain` is unset if it holds `undefined`, `inherited` if it is no own key, and `default` if it holds that. */
  readonly kind: 'plain' | 'inherited' | 'default' | 'list' | 'map' | 'oneof' | 'extension';
  readonly default?: string | number;
  /** A oneof's members, each with the name of its enum. */
  readonly members?: { readonly [name: string]: string | null };
  /** An extension's, by which it is found among the unknown fields. */
  readonly number?: number;
};

type Names = { readonly [number: number]: string };

const ANY: ObjectReader = {
  fits: (any) => typeof any['typeUrl'] === 'string',
  fields: undefined,
  view: ({ typeUrl }) => (typeUrl === '' ? {} : { '@type': typeUrl }),
};

export function createReader(layout: Layout): Reader {
  const oneofKeys = new Map<string, string>();
  for (const [name, { fields }] of Object.entries(layout.messages)) {
    for (const { key, members = {} } of fields)
      for (const member of Object.keys(members)) oneofKeys.set(`${name}.${member}`, key);
  }
  return {
    of(shape: TableShape): ObjectReader | undefined {
      if (shape.kind === 'any') return ANY;
      const name = shape.kind === 'slot' ? shape.wrapper : 'name' in shape ? shape.name : undefined;
      const message = name === undefined ? undefined : own(layout.messages, name);
      return message && messageReader(layout, message);
    },
    stepsTo(step: Step, label: string | undefined): Step[] {
      if (step === '@type') return ['typeUrl'];
      const oneof = label === undefined ? undefined : oneofKeys.get(label);
      return oneof === undefined ? [step] : [oneof, 'value'];
    },
  };
}

function messageReader(layout: Layout, { typeName, fields }: MessageLayout): ObjectReader {
  const extensions = fields.filter(({ kind }) => kind === 'extension');
  const readers = new Map(fields.map((field) => [field.key, fieldReader(layout, field)]));
  // A decoder always gives a list or a map, where JSON leaves out one that is empty.
  const always = fields.flatMap(({ key, kind }) => (kind === 'list' || kind === 'map' ? key : []));
  return {
    fits: (message) =>
      typeName === undefined ? always.every((key) => message[key]) : message['$typeName'] === typeName,
    fields: extensions.length > 0 ? undefined : readers,
    view(message) {
      const view: Record<string, unknown> = {};
      for (const [key, reader] of readers) {
        // Every object inherits a function as `hasOwnProperty` and its like.
        const value = typeof message[key] === 'function' ? undefined : message[key];
        const shown = value === undefined ? undefined : reader.keyOf(value, message);
        if (shown !== undefined) view[shown] = reader.read(value);
      }
      const unknown = message['$unknown'] as readonly { readonly no: number }[] | undefined;
      // An extension is still bytes. This stands for a single one as well as for a list.
      for (const { key, number } of extensions)
        if (unknown?.some(({ no }) => no === number)) view[key] = [true];
      return view;
    },
  };
}

function fieldReader({ enums, oneofTag = '' }: Layout, field: FieldLayout): FieldReader {
  const { key, default: unset = 0 } = field;
  const names = field.enum === undefined ? undefined : own(enums, field.enum);
  const read = (value: unknown) => named(value, names);
  switch (field.kind) {
    case 'plain':
    case 'extension':
      return { keyOf: () => key, read };
    case 'inherited':
      return { keyOf: (_, message) => (own(message, key) === undefined ? undefined : key), read };
    case 'default':
      return { keyOf: (value) => (isDefault(value, unset) ? undefined : key), read };
    case 'list':
      return {
        keyOf: (items) => (Array.isArray(items) && items.length === 0 ? undefined : key),
        read: (items) => (names && Array.isArray(items) ? items.map(read) : items),
      };
    case 'map': {
      const entriesOf = (map: unknown): [unknown, unknown][] =>
        map instanceof Map ? [...map] : Object.entries(map ?? {});
      return {
        keyOf: (map) => (entriesOf(map).length === 0 ? undefined : key),
        read: (map) => Object.fromEntries(entriesOf(map).map(([at, value]) => [String(at), read(value)])),
      };
    }
    case 'oneof': {
      const ofEnums = Object.entries(field.members ?? {}).filter(([, type]) => type !== null);
      const members = new Map<unknown, Names | undefined>(
        ofEnums.map(([name, type]) => [name, own(enums, type ?? '')]),
      );
      const keyOf = (oneof: unknown) => (oneof as JsonObject | null)?.[oneofTag] as string | undefined;
      // `null` is a value here, and `undefined` would read as unset.
      const valueOf = (oneof: unknown) => (oneof as JsonObject)['value'] ?? null;
      return {
        keyOf,
        read: members.size === 0 ? valueOf : (oneof) => named(valueOf(oneof), members.get(keyOf(oneof))),
      };
    }
  }
}

/** A number that has no name stays as it is. A name is what JSON has and no decoder gives, so it must not pass. */
function named(value: unknown, names: Names | undefined): unknown {
  if (names === undefined) return value;
  return typeof value === 'number' ? (names[value] ?? value) : null;
}

/** Bytes have the default `""`. A number may be a bigint, a string, a `Long` or a boolean. */
function isDefault(value: unknown, unset: string | number): boolean {
  if (value === unset) return true;
  if (typeof unset === 'number') return typeof value !== 'number' && Number(value) === unset;
  return ArrayBuffer.isView(value) && value.byteLength === 0;
}
