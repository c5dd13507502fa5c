// Reads the objects that a protobuf runtime decoded, one level at a time, as the guards would find them in canonical
// JSON: with only the fields that are set, a oneof's member under its own name, and an enum's values by name.
import type { JsonObject } from '../leaves.js';
import { own } from '../own.js';
import type { Step } from '../paths.js';
import type { Read, Reader } from './checks.js';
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
} &
  /** `own` is unset if the object lacks it or holds `undefined`. */
  (
    | { readonly kind: 'own' | 'list' | 'map' }
    /** Unset if it holds this. */
    | { readonly kind: 'default'; readonly value: string | number }
    | { readonly kind: 'oneof'; readonly members: { readonly [name: string]: string | null } }
    /** It stays among the unknown fields. */
    | { readonly kind: 'extension'; readonly number: number }
  );

type Names = { readonly [number: number]: string };

/** Copies one field to the view if it is set. False if the runtime cannot have decoded it so. */
type Copy = (message: JsonObject, view: Record<string, unknown>) => boolean;

export function createReader(layout: Layout): Reader {
  const oneofKeys = new Map<string, string>();
  for (const [name, { fields }] of Object.entries(layout.messages)) {
    for (const field of fields)
      for (const member of field.kind === 'oneof' ? Object.keys(field.members) : [])
        oneofKeys.set(`${name}.${member}`, field.key);
  }
  return {
    of(shape: TableShape): Read | undefined {
      if (shape.kind === 'any') return readAny;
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

function readAny({ typeUrl }: JsonObject): JsonObject | undefined {
  if (typeof typeUrl !== 'string') return undefined;
  return typeUrl === '' ? {} : { '@type': typeUrl };
}

function messageReader(layout: Layout, { typeName, fields }: MessageLayout): Read {
  const copies = fields.map((field) => copier(layout, field));
  return (message) => {
    if (typeName !== undefined && message['$typeName'] !== typeName) return undefined;
    const view = {};
    for (const copy of copies) if (!copy(message, view)) return undefined;
    return view;
  };
}

function copier({ enums, oneofTag = '' }: Layout, field: FieldLayout): Copy {
  const { key } = field;
  const names = field.enum === undefined ? undefined : own(enums, field.enum);
  switch (field.kind) {
    case 'own':
      return (message, view) => {
        const value = own(message, key);
        if (value !== undefined) view[key] = named(value, names);
        return true;
      };
    case 'default':
      return (message, view) => {
        const value = message[key];
        if (!isDefault(value, field.value)) view[key] = named(value, names);
        return true;
      };
    case 'list':
      return (message, view) => {
        const items = message[key];
        if (!Array.isArray(items)) return false;
        if (items.length > 0) view[key] = names ? items.map((item) => named(item, names)) : items;
        return true;
      };
    case 'map':
      return (message, view) => {
        const map = message[key];
        if (typeof map !== 'object' || map === null) return false;
        const entries: [unknown, unknown][] = map instanceof Map ? [...map] : Object.entries(map);
        if (entries.length > 0)
          view[key] = Object.fromEntries(entries.map(([at, value]) => [String(at), named(value, names)]));
        return true;
      };
    case 'oneof': {
      const members = new Map<unknown, Names | undefined>(
        Object.entries(field.members).map(([name, type]) => [
          name,
          type === null ? undefined : own(enums, type),
        ]),
      );
      return (message, view) => {
        const oneof = message[key] as JsonObject | undefined;
        const member = oneof?.[oneofTag] as string | undefined;
        if (member === undefined) return true;
        // `null` is a value here, and `undefined` would read as unset.
        view[member] = named(oneof?.['value'] ?? null, members.get(member));
        return members.has(member);
      };
    }
    case 'extension':
      return (message, view) => {
        const unknown = message['$unknown'] as readonly { readonly no: number }[] | undefined;
        if (unknown?.some(({ no }) => no === field.number)) view[key] = true;
        return true;
      };
  }
}

/** A number that has no name stays as it is. A name is what JSON has and no decoder gives, so it must not pass. */
function named(value: unknown, names: Names | undefined): unknown {
  if (names === undefined) return value;
  return typeof value === 'number' ? (names[value] ?? value) : null;
}

/** Bytes have the default `""`. A number may be a bigint, a string, a `Long` or a boolean. */
function isDefault(value: unknown, unset: string | number): boolean {
  if (value === unset || value === undefined) return true;
  if (typeof unset === 'number') return typeof value !== 'number' && Number(value) === unset;
  return ArrayBuffer.isView(value) && value.byteLength === 0;
}
