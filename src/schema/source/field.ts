import type { FieldDeclaration, Literal, Place, Setting, WithOptions } from '../declarations.js';
import { integerOf, isScalarName, utf8 } from '../language.js';
import type { SchemaFile } from '../schema.js';
import { escapeBytes } from './escapes.js';
import { SyntaxFault } from './tokens.js';

interface Placed {
  readonly place: Place;
}

/** Refuses a label, or the lack of one, where the file's syntax gives it no meaning. */
export function checkLabel(field: FieldDeclaration & Placed, syntax: SchemaFile['syntax']): void {
  const { label, place } = field;
  const isInOneof = field.oneof !== undefined;
  if (field.isGroup && syntax !== 'proto2') throw new SyntaxFault(place, 'only proto2 has groups');
  if (isInOneof || field.mapKey !== undefined) {
    if (label) throw new SyntaxFault(place, `a ${isInOneof ? 'field in a oneof' : 'map'} cannot be ${label}`);
  } else if (syntax === 'proto2') {
    if (!label) throw new SyntaxFault(place, 'a proto2 field must be optional, required or repeated');
  } else if (syntax === 'proto3') {
    if (label === 'required') throw new SyntaxFault(place, 'a proto3 field cannot be required');
  } else if (label && label !== 'repeated') {
    throw new SyntaxFault(place, `editions have no "${label}": use features.field_presence`);
  }
}

/** Separates `json_name` and `default`, which are written like options but are part of the field. */
export function pseudoOptions(
  { options, place }: WithOptions & Placed,
  type: string,
): Pick<FieldDeclaration, 'options' | 'jsonName' | 'defaultValue'> {
  const rest: Setting[] = [];
  let jsonName: string | undefined;
  let defaultValue: string | undefined;
  for (const setting of options) {
    const fault = (cause: string) => new SyntaxFault(setting.place ?? place, cause);
    if (setting.name === 'json_name') {
      if (jsonName !== undefined) throw fault('json_name is set twice');
      if (setting.value.kind !== 'string') throw fault('json_name must be a string');
      jsonName = utf8(setting.value.bytes);
    } else if (setting.name === 'default') {
      if (defaultValue !== undefined) throw fault('default is set twice');
      defaultValue = spellDefault(setting.value, type);
      if (defaultValue === undefined) throw fault(`this default is not a value of ${type}`);
    } else {
      rest.push(setting);
    }
  }
  return { options: rest, jsonName, defaultValue };
}

function spellDefault(value: Literal, type: string): string | undefined {
  if (type === 'string') return value.kind === 'string' ? utf8(value.bytes) : undefined;
  if (type === 'bytes') return value.kind === 'string' ? escapeBytes(value.bytes) : undefined;
  if (value.kind !== 'word') return undefined;
  return isScalarName(type) && /(32|64)$/.test(type) ? integerOf(value.text)?.toString() : value.text;
}
