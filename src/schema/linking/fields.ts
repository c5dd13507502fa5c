import { quote, suggest } from '../../support/words.js';
import { type FieldDeclaration, flag, type MessageDeclaration, refusal } from '../declarations.js';
import { shortestFloat } from '../../runtime/float.js';
import { defaultJsonName, floatOf, isScalarName, qualify } from '../language.js';
import type { Field, Message, Oneof, ScalarName } from '../schema.js';
import { type Surroundings, type Unfinished, NO_OPTIONS, locationOf } from './surroundings.js';
import { type Features, inherit } from './features.js';

type Refuse = (cause: string) => Error;

/** Resolves a field's type, and works out what follows from it and from the features in force. */
export function linkField(
  around: Surroundings,
  declaration: FieldDeclaration,
  parent: Message,
  oneof: Oneof | undefined,
): Unfinished<Field> {
  const { name, label, mapKey, defaultValue } = declaration;
  const location = locationOf(around, declaration.place);
  const fullName = qualify(around.scope, name);
  const refuse: Refuse = (cause) => refusal(location.file.path, location.place, `${fullName} ${cause}`);
  const features = inherit(around.features, declaration, around.source);
  const isExtension = declaration.extendee !== undefined;
  const cardinality = mapKey !== undefined ? 'map' : label === 'repeated' ? 'list' : 'single';
  const type: Field['type'] = isScalarName(declaration.type)
    ? { kind: 'scalar', name: declaration.type }
    : around.symbols.type(declaration.type, location);

  const field: Unfinished<Field> = {
    name,
    fullName,
    comment: declaration.comment,
    options: NO_OPTIONS,
    parent,
    number: declaration.number,
    jsonName: isExtension ? `[${fullName}]` : (declaration.jsonName ?? defaultJsonName(name)),
    cardinality,
    type,
    presence: cardinality === 'single' ? presenceOf(declaration, type, features) : 'implicit',
    isExtension,
    packed:
      cardinality === 'list' &&
      isPackable(type) &&
      (flag(declaration, 'packed') ?? features.repeated_field_encoding === 'PACKED'),
    delimited:
      type.kind === 'message' &&
      cardinality !== 'map' &&
      (declaration.isGroup || features.message_encoding === 'DELIMITED'),
  };
  if (oneof) field.oneof = oneof;
  if (mapKey !== undefined) field.mapKey = mapKeyOf(mapKey, refuse);
  if (defaultValue !== undefined) field.defaultValue = defaultOf(field, defaultValue, refuse);
  if (isExtension) checkExtension(field, refuse);
  around.deferred.locations.set(field, location);
  return field;
}

function presenceOf(
  declaration: FieldDeclaration,
  type: Field['type'],
  features: Features,
): Field['presence'] {
  const { label, oneof, extendee } = declaration;
  if (oneof !== undefined) return 'explicit';
  if (label === 'required' || features.field_presence === 'LEGACY_REQUIRED') return 'required';
  if (label === 'optional' || extendee !== undefined || type.kind === 'message') return 'explicit';
  return features.field_presence === 'EXPLICIT' ? 'explicit' : 'implicit';
}

function isPackable({ kind, name }: Field['type']): boolean {
  return kind === 'enum' || (kind === 'scalar' && name !== 'string' && name !== 'bytes');
}

function mapKeyOf(key: string, refuse: Refuse): ScalarName {
  if (isScalarName(key) && key !== 'float' && key !== 'double' && key !== 'bytes') return key;
  throw refuse(`has keys of type ${key}, but a map's keys are integers, bools or strings.`);
}

function defaultOf({ type, presence }: Field, text: string, refuse: Refuse): string {
  if (presence === 'implicit' || type.kind === 'message') throw refuse('cannot have a default.');
  const invalid = (known: readonly string[]) =>
    refuse(`has the default ${quote(text)}, which is not a value of ${type.name}.${suggest(text, known)}`);
  if (type.kind === 'enum' || type.name === 'bool') {
    const known = type.kind === 'enum' ? type.values.map(({ name }) => name) : ['true', 'false'];
    if (!known.includes(text)) throw invalid(known);
  } else if (type.name === 'float' || type.name === 'double') {
    // Compilers differ in how they print a float, so it is printed afresh.
    const value = floatOf(text);
    if (value === undefined) throw invalid([]);
    const rounded = type.name === 'float' ? shortestFloat(value) : value;
    return Object.is(rounded, -0) ? '-0' : String(rounded).replace('Infinity', 'inf').replace('NaN', 'nan');
  }
  return text;
}

function checkExtension({ parent, number }: Field, refuse: Refuse): void {
  if (!parent.extensionRanges.some(({ from, to }) => from <= number && number <= to)) {
    throw refuse(`has the number ${number}, which is in no extension range of ${parent.fullName}.`);
  }
}

/**
 * proto2 lets `foo_bar` and `fooBar` share a default JSON name. Both stay usable if `foo_bar` falls back to its
 * own name, which every ProtoJSON parser accepts too. Any clash that remains is refused later.
 */
export function settleJsonNames(
  around: Surroundings,
  message: MessageDeclaration,
  fields: readonly Unfinished<Field>[],
): void {
  const isLenient =
    around.features.json_format === 'LEGACY_BEST_EFFORT' ||
    flag(message, 'deprecated_legacy_json_field_conflicts');
  if (!isLenient) return;
  const hasNoFallback = ({ name, jsonName }: Field) =>
    jsonName === name || jsonName !== defaultJsonName(name);
  const taken = new Set(fields.filter(hasNoFallback).map(({ jsonName }) => jsonName));
  for (const field of fields) {
    if (!hasNoFallback(field) && taken.has(field.jsonName)) field.jsonName = field.name;
    taken.add(field.jsonName);
  }
}
