import { quote, suggest } from '../../support/words.js';
import { type FileDeclaration, refusal, type Setting, type WithOptions } from '../declarations.js';

const VALUES = {
  field_presence: ['EXPLICIT', 'IMPLICIT', 'LEGACY_REQUIRED'],
  enum_type: ['OPEN', 'CLOSED'],
  repeated_field_encoding: ['PACKED', 'EXPANDED'],
  message_encoding: ['LENGTH_PREFIXED', 'DELIMITED'],
  json_format: ['ALLOW', 'LEGACY_BEST_EFFORT'],
  default_symbol_visibility: ['EXPORT_ALL', 'EXPORT_TOP_LEVEL', 'LOCAL_ALL', 'STRICT'],
} as const;

/** The features that change the model. proto2 and proto3 are two fixed sets of them. */
export type Features = { readonly [Name in keyof typeof VALUES]: (typeof VALUES)[Name][number] };

const PROTO2: Features = {
  field_presence: 'EXPLICIT',
  enum_type: 'CLOSED',
  repeated_field_encoding: 'EXPANDED',
  message_encoding: 'LENGTH_PREFIXED',
  json_format: 'LEGACY_BEST_EFFORT',
  default_symbol_visibility: 'EXPORT_ALL',
};
const EDITION_2023: Features = {
  ...PROTO2,
  enum_type: 'OPEN',
  repeated_field_encoding: 'PACKED',
  json_format: 'ALLOW',
};
const PROTO3: Features = { ...EDITION_2023, field_presence: 'IMPLICIT' };
const EDITION_2024: Features = { ...EDITION_2023, default_symbol_visibility: 'EXPORT_TOP_LEVEL' };

export function fileFeatures(file: FileDeclaration): Features {
  const edition = file.edition === '2023' ? EDITION_2023 : EDITION_2024;
  return inherit({ proto2: PROTO2, proto3: PROTO3, editions: edition }[file.syntax], file, file);
}

/** The features of a declaration: those of its parent, but for what its own options set. */
export function inherit(parent: Features, { options }: WithOptions, file: FileDeclaration): Features {
  let features = parent;
  for (const { name, value, place } of options) {
    if (name !== 'features' || value.kind !== 'message') continue;
    if (file.syntax !== 'editions') throw refusal(file.path, place, `${file.syntax} has no features.`);
    for (const setting of value.settings) features = { ...features, ...chosen(setting, file) };
  }
  return features;
}

function chosen({ name, value, place }: Setting, file: FileDeclaration): Partial<Features> {
  if (!Object.hasOwn(VALUES, name)) return {};
  const values: readonly string[] = VALUES[name as keyof Features];
  const text = value.kind === 'word' ? value.text : '';
  // The values are numbered from 1, and an aggregate value may give the number.
  const chosen = values.includes(text) ? text : values[Number(text) - 1];
  if (chosen) return { [name]: chosen };
  throw refusal(file.path, place, `features.${name} cannot be ${quote(text)}.${suggest(text, values)}`);
}
