import { formOf, isObject } from '../leaves.js';
import { keptIn } from './kept.js';
import { scalarFromJson } from './scalars.js';
import { describe } from '../paths.js';
import type { Scalar, Tree } from './tree.js';
import { type FieldType, isUndeclared, NULL_VALUE } from './types.js';
import { STRING_FORMS } from './well-known.js';

/** The messages still to read. A list, so that depth costs no stack. */
type Pending = [Tree, unknown][];

/** Reads ProtoJSON of any spelling into a tree. Keys, enum values and Any types that the schema lacks are left out. */
export function fromJson(tree: Tree, json: unknown): Tree {
  const pending: Pending = [[tree, json]];
  for (let next = pending.pop(); next; next = pending.pop()) readMessage(...next, pending);
  return tree;
}

function readMessage(tree: Tree, json: unknown, pending: Pending): void {
  const { wellKnown } = tree.type;
  if (!wellKnown) return readFields(tree, objectOf(tree, json), pending);
  switch (wellKnown) {
    case 'Any':
      return readAny(tree, objectOf(tree, json), pending);
    case 'Value':
      return readField(tree, tree.field(dynamicKind(tree, json)), json, pending);
    case 'boxed':
    case 'Struct':
    case 'ListValue':
      return readField(tree, tree.field(1), json, pending);
    default:
      return STRING_FORMS[wellKnown].read(tree, json);
  }
}

function readFields(tree: Tree, object: Record<string, unknown>, pending: Pending): void {
  for (const [key, json] of Object.entries(object)) {
    const field = tree.type.byKey.get(key);
    if (!field && key !== '@type' && json !== undefined) tree.lacks(`field ${describe(key)}`);
    if (!field || json === undefined || (json === null && !holdsNull(field))) continue;
    if (tree.values.has(field)) tree.fail('the field is set twice', field);
    readField(tree, field, json, pending);
  }
  const kept = keptIn(object);
  if (kept) tree.kept = [kept];
}

function readAny(any: Tree, object: Record<string, unknown>, pending: Pending): void {
  if (Object.keys(object).length === 0) return;
  if (typeof object['@type'] !== 'string') any.fail('a google.protobuf.Any needs a string under "@type"');
  readField(any, any.field(1), object['@type'], pending);
  const type = any.payloadType();
  if (!type) return readUnknownPayload(any, object);
  const { value } = object;
  if (type.wellKnown && value === undefined) any.fail(`a packed ${type.name} needs a "value"`);
  // Go once wrote Empty as if it had a JSON form of its own.
  const isUnderValue = type.wellKnown || (type.name === 'google.protobuf.Empty' && value !== undefined);
  pending.push([any.add(any.field(2), any.child(type)), isUnderValue ? value : object]);
}

function readUnknownPayload(any: Tree, object: Record<string, unknown>): void {
  const kept = keptIn(object);
  if (kept && Object.keys(object).length === 1) return void any.add(any.field(2), kept);
  any.lacks(`message for the type URL ${describe(object['@type'])}`);
  // Its URL alone would read back as an empty message of that type.
  any.values.clear();
}

/** The number of the field of `google.protobuf.Value` that holds this. */
function dynamicKind(tree: Tree, json: unknown): number {
  if (json === null) return 1;
  if (typeof json === 'string') return 3;
  if (typeof json === 'boolean') return 4;
  if (typeof json === 'object') return Array.isArray(json) ? 6 : 5;
  // An integer that a double would round is valid, but to write it would change it.
  const number = Number(json);
  const isExact = typeof json !== 'bigint' || String(number) === String(json) || json === BigInt(number);
  if (formOf('value', json) && isExact) return 2;
  return tree.fail(`a google.protobuf.Value cannot hold ${describe(json)}`);
}

function readField(tree: Tree, field: FieldType, json: unknown, pending: Pending): void {
  if (!field.repeated) return readValue(tree, field, json, pending);
  if (field.kind === 'message' && field.traits.map) {
    for (const [key, value] of Object.entries(objectOf(tree, json, field))) {
      const entry = tree.add(field, tree.child(field.type, field));
      const isBool = field.traits.map === 'bool' && (key === 'true' || key === 'false');
      readValue(entry, entry.field(1), isBool ? key === 'true' : key, pending);
      readValue(entry, entry.field(2), value, pending);
      // Without its value, the entry would read back as zero.
      if (!entry.values.has(entry.field(2))) tree.dropLast(field);
    }
    return;
  }
  if (!Array.isArray(json)) tree.fail(`expected an array, found ${describe(json)}`, field);
  for (const item of json as unknown[]) readValue(tree, field, item, pending);
}

function readValue(tree: Tree, field: FieldType, json: unknown, pending: Pending): void {
  if (field.kind === 'message') {
    pending.push([tree.add(field, tree.child(field.type, field)), json]);
  } else {
    const value = scalarFromJson(tree, field, json);
    if (isKnown(field, value)) tree.add(field, value);
    else tree.lacks(`enum value ${describe(json)}`, field);
  }
}

function isKnown(field: FieldType, value: Scalar): boolean {
  return field.kind !== 'enum' || (typeof value === 'number' && !isUndeclared(field, value));
}

/** For any other field, `null` means that it is absent. */
function holdsNull(field: FieldType): boolean {
  if (field.repeated) return false;
  return field.kind === 'message'
    ? field.type.wellKnown === 'Value'
    : 'type' in field && field.type.name === NULL_VALUE;
}

function objectOf(tree: Tree, json: unknown, field?: FieldType): Record<string, unknown> {
  return isObject(json) ? json : tree.fail(`expected an object, found ${describe(json)}`, field);
}
