import { readBinary } from './decode.js';
import { keep } from './kept.js';
import { scalarToJson } from './scalars.js';
import { describe } from '../paths.js';
import { isWritten, type Scalar, Tree, type Value } from './tree.js';
import type { FieldType, Form } from './types.js';
import { STRING_FORMS } from './well-known.js';

type JsonObject = Record<string, unknown>;

/** Objects and arrays are returned empty and filled from this list, so that depth costs no stack. */
type Pending = (() => void)[];

/** A tree as ProtoJSON, spelled as its table says. */
export function toJson(tree: Tree): unknown {
  const pending: Pending = [];
  const json = messageJson(tree, undefined, pending);
  for (let fill = pending.pop(); fill; fill = pending.pop()) fill();
  return json;
}

/** The JSON of a field that is absent. Nothing if it has presence, for then absent is not zero. */
export function zeroJson(tree: Tree | undefined, key: string): unknown {
  const field = tree?.type.byKey.get(key);
  return tree && field && (field.repeated || !field.hasPresence) ? fieldJson(tree, field, []) : undefined;
}

/** Sets an own property, even one named `__proto__`. */
export function setKey(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

function messageJson(tree: Tree, form: Form | undefined, pending: Pending): unknown {
  const { wellKnown } = tree.type;
  if (wellKnown === undefined || wellKnown === 'Any') {
    const object: JsonObject = {};
    pending.push(() => (wellKnown ? fillAny : fillMessage)(object, tree, pending));
    return object;
  }
  refuseUnknown(tree);
  switch (wellKnown) {
    case 'boxed':
      return valueJson(tree, tree.field(1), tree.get(1), form ?? tree.field(1).form, pending);
    case 'Struct':
    case 'ListValue':
      return fieldJson(tree, tree.field(1), pending);
    case 'Value':
      return dynamicJson(tree, pending);
    default:
      return STRING_FORMS[wellKnown].write(tree);
  }
}

function fillMessage(object: JsonObject, tree: Tree, pending: Pending): void {
  if (tree.undeclared) passOn(tree, tree.undeclared);
  if (tree.values.isSorted) {
    for (let held = tree.values.first; held; held = held.next) {
      const { field, values } = held;
      if (isWritten(field, values)) setKey(object, field.key, fieldJson(tree, field, pending, values));
    }
  } else for (const [field] of tree.present()) setKey(object, field.key, fieldJson(tree, field, pending));
  tree.settings.trees?.set(object, tree);
  if (tree.unknown) for (const key of tree.unknown) setKey(object, key, true);
  if (tree.kept) keep(object, tree.kept);
}

/** Under its field's key, where an error can name the enum. Under `#N` if there it would replace a value. */
function passOn(tree: Tree, undeclared: readonly [FieldType, Value][]): void {
  const keysIn = new Map<FieldType, Set<Value>>();
  const replaces = (field: FieldType, value: Value): boolean => {
    if (!(value instanceof Tree)) return tree.values.has(field) || tree.rival(field) !== undefined;
    const keys = keysIn.get(field) ?? new Set(tree.values.get(field)?.map((entry) => (entry as Tree).get(1)));
    keysIn.set(field, keys);
    return keys.has(value.get(1));
  };
  for (const [field, value] of undeclared) {
    if (replaces(field, value)) tree.addUnknown(`#${field.number}`);
    else tree.merge(field, value);
  }
}

function fillAny(object: JsonObject, any: Tree, pending: Pending): void {
  const [url, content, type] = [any.get(1), any.get(2) as Tree | Uint8Array, any.payloadType()];
  const filled = content instanceof Tree || content.length > 0;
  if (url !== '' || filled) object['@type'] = url;
  if (type) {
    const payload = content instanceof Tree ? content : readBinary(any.child(type), content);
    if (type.wellKnown) object['value'] = messageJson(payload, undefined, pending);
    else fillMessage(object, payload, pending);
  } else if (any.settings.keepUnknown && url !== '') {
    // Every field of an unknown type is an unknown field.
    keep(object, [content as Uint8Array]);
  } else {
    if (url !== '') any.lacks(`message for the type URL ${describe(url)}`);
    if (filled) any.addUnknown('#2');
  }
  for (const key of any.unknown ?? []) setKey(object, key, true);
}

function dynamicJson(tree: Tree, pending: Pending): unknown {
  const field = tree.values.first?.field;
  if (!field) return tree.fail('ProtoJSON cannot hold a google.protobuf.Value with no kind set');
  const value = tree.get(field.number);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    tree.fail(`ProtoJSON cannot hold ${value} in a google.protobuf.Value`);
  }
  if (field.kind === 'enum')
    return typeof value === 'number' ? null : tree.fail('expected NULL_VALUE', field);
  return valueJson(tree, field, value, undefined, pending);
}

function fieldJson(
  tree: Tree,
  field: FieldType,
  pending: Pending,
  values = tree.values.get(field) ?? [],
): unknown {
  const { form } = field;
  if (!field.repeated) return valueJson(tree, field, values[0] ?? tree.zero(field), form, pending);
  if (field.isMap) {
    const object: JsonObject = {};
    pending.push(() => {
      for (const entry of values as Tree[]) {
        refuseUnknown(entry);
        const key = entry.get(1) as Exclude<Scalar, Uint8Array>;
        setKey(object, String(key), valueJson(entry, entry.field(2), entry.get(2), form, pending));
      }
    });
    return object;
  }
  const items: unknown[] = [];
  pending.push(() => {
    for (const value of values) items.push(valueJson(tree, field, value, form, pending));
  });
  return items;
}

function valueJson(
  tree: Tree,
  field: FieldType,
  value: Value,
  form: Form | undefined,
  pending: Pending,
): unknown {
  return value instanceof Tree ? messageJson(value, form, pending) : scalarToJson(tree, field, value, form);
}

// These types never gain a field, and their JSON has no place to pass one on.
function refuseUnknown(tree: Tree): void {
  const [key] = tree.unknown ?? [];
  if (key !== undefined) tree.fail(`${tree.type.name} has no field ${key}`);
}
