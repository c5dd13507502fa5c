import { CONVERT_FORMATS, FORMATS, PAYLOADS } from '../../corpus/corpus.js';
import { DEFAULT_OUTPUTS, OUTPUTS, TARGETS } from '../../emit/options.js';
import { ADDED_RULES, OPTIONAL_RULES } from '../../narrow/options.js';
import {
  boolean,
  choice,
  count,
  folds,
  globs,
  listOf,
  mapOf,
  moduleName,
  objectOf,
  path,
  scalar,
  percentage,
  text,
  texts,
  type Kind,
  type ValuesOf,
} from './kinds.js';

/** The one declaration of an option. It gives the flag, the help, the validation and the config's JSON Schema. */
export interface Setting {
  readonly kind: Kind<unknown>;
  readonly help: string;
  /** As the help shows it. A setting without one is for the config only. */
  readonly flag?: string;
}

export const SCHEMA = {
  schema: {
    kind: listOf(path),
    flag: '--schema <path>',
    help: 'A .proto file, a folder of them or a descriptor set. May repeat.',
  },
  include: { kind: listOf(path), flag: '-I, --include <folder>', help: 'An import root. May repeat.' },
  exclude: {
    kind: globs,
    flag: '--exclude <glob>',
    help: 'Files to leave out of the corpus and of schema folders. May repeat.',
  },
} satisfies Record<string, Setting>;

export const PROFILE = {
  profile: {
    kind: path,
    flag: '--profile <file>',
    help: 'The profile. "-" is stdout for infer, and stdin elsewhere.',
  },
} satisfies Record<string, Setting>;

/** How the files of one corpus are read. */
export const CORPUS = {
  type: {
    kind: text,
    flag: '--type <message>',
    help: 'The root message: its full name, or a short one that is unambiguous.',
  },
  format: { kind: choice(FORMATS), flag: '--format <format>', help: "Overrides the files' extensions." },
  select: {
    kind: text,
    flag: '--select <path>',
    help: 'Where the message is in each document, such as request.body or items[*].spec.',
  },
  where: {
    kind: texts,
    flag: '--where <path=value>',
    help: 'Keep only the documents with this value, such as kind=Order. May repeat.',
  },
  payload: {
    kind: choice(PAYLOADS),
    flag: '--payload <kind>',
    help: 'What binary bytes are. A string that --select leads to is then base64 of them.',
  },
  decoder: {
    kind: path,
    flag: '--decoder <module>',
    help: "A module whose default export turns a file's bytes into messages.",
  },
  sqlParser: {
    kind: moduleName,
    flag: '--sql-parser <module>',
    help: 'The module that parses SQL. Default: libpg-query.',
  },
  eventTypes: { kind: mapOf(text), help: 'The message of each CloudEvents type that is not a full name.' },
} satisfies Record<string, Setting>;

export const ONE_CORPUS = objectOf({
  paths: { kind: listOf(path), help: 'Files, folders or globs.' },
  exclude: SCHEMA.exclude,
  source: { kind: text, help: 'The name of the producer that these messages are from.' },
  ...CORPUS,
});

export const CORPORA = {
  corpus: { kind: listOf(path), help: 'The files, folders or globs to read when the command names none.' },
  corpora: { kind: listOf(ONE_CORPUS), help: 'Further corpora, each with its own root type and format.' },
} satisfies Record<string, Setting>;

export const READING = {
  skipInvalid: { kind: boolean, flag: '--skip-invalid', help: 'Go on past invalid messages.' },
  maxSkipped: {
    kind: percentage,
    flag: '--max-skipped <percent>',
    help: 'Skip invalid messages, but fail if they are more than this share of all.',
  },
  ignoreUnknown: {
    kind: boolean,
    flag: '--ignore-unknown',
    help: 'Read the rest of a message that holds a name which the schema lacks.',
  },
  jobs: { kind: count, flag: '--jobs <N>', help: 'The most threads to use. Default: one for each core.' },
} satisfies Record<string, Setting>;

export const RECORDING = {
  tags: {
    kind: listOf(text),
    flag: '--tags <fields>',
    help: 'String fields and maps whose values and keys the profile records, such as Layer.type.',
  },
  bySource: {
    kind: boolean,
    flag: '--by-source',
    help: 'Each path is one producer, and the types claim only what producers agree on.',
  },
} satisfies Record<string, Setting>;

export const NARROWING = {
  strict: {
    kind: boolean,
    flag: '--strict',
    help: 'Types that follow context: required fields, enum values, cases and holders.',
  },
  exact: { kind: boolean, flag: '--exact', help: 'Each slot lists exactly the variants seen.' },
  with: {
    kind: listOf(choice(ADDED_RULES)),
    flag: '--with <rules>',
    help: 'With --strict: further rules to switch on.',
  },
  without: { kind: listOf(choice(OPTIONAL_RULES)), flag: '--without <rules>', help: 'Rules to switch off.' },
  minEvidence: {
    kind: count,
    flag: '--min-evidence <N>',
    help: 'A slot filled fewer than N times stays as wide as the schema.',
  },
  families: {
    kind: mapOf(listOf(text)),
    help: 'Names the family that holds a slot. Several slots are joined into one family.',
  },
  closed: {
    kind: listOf(text),
    flag: '--closed <slots>',
    help: 'Slots that take no family, and tags and enum fields that take only the values seen.',
  },
  add: { kind: mapOf(listOf(text)), help: 'Variants to allow in a slot or in a named family.' },
  wide: {
    kind: listOf(text),
    flag: '--wide <slots>',
    help: 'Slots, tags and enum fields to keep as wide as the schema.',
  },
  required: {
    kind: count,
    flag: '--required <N>',
    help: 'Require a message, enum or list field that every one of at least N instances had.',
  },
  optional: { kind: listOf(text), flag: '--optional <fields>', help: 'Fields that stay optional.' },
  maxArms: {
    kind: count,
    flag: '--max-arms <N>',
    help: "The most arms that one message's oneofs may multiply to. Default: 512.",
  },
  minRoots: {
    kind: count,
    flag: '--min-roots <N>',
    help: 'With --strict: the root messages that must show something before it is a fact. Default: 20.',
  },
  splitBy: {
    kind: listOf(text),
    flag: '--split-by <fields>',
    help: "With --strict: the field that is its message's tag.",
  },
  holders: {
    kind: listOf(text),
    flag: '--holders <messages>',
    help: 'With --strict: messages to tell apart by their holder.',
  },
  require: {
    kind: listOf(text),
    flag: '--require <fields>',
    help: 'With --strict: fields to require, however little evidence there is.',
  },
  optionalFields: {
    kind: boolean,
    flag: '--no-optional-fields',
    help: 'Require every field outside a oneof, whatever the JSON holds.',
  },
} satisfies Record<string, Setting>;

export const SPELLING = {
  keys: {
    kind: choice(['json', 'proto', 'both']),
    flag: '--keys <style>',
    help: 'JSON names or proto names as keys.',
  },
  int64: {
    kind: choice(['number', 'string', 'both', 'bigint']),
    flag: '--int64 <type>',
    help: 'The type of 64-bit integers.',
  },
  numbers: {
    kind: choice(['number', 'both']),
    flag: '--numbers <type>',
    help: 'Whether other numbers may be strings.',
  },
  enumValues: {
    kind: choice(['name', 'number', 'both']),
    flag: '--enum-values <form>',
    help: 'What an enum field holds.',
  },
  nulls: {
    kind: choice(['always', 'never']),
    flag: '--nulls <when>',
    help: 'Whether an optional field may be null.',
  },
} satisfies Record<string, Setting>;

export const SCOPE = {
  roots: {
    kind: listOf(text),
    flag: '--roots <names>',
    help: 'Keep only what these messages, enums and services can reach.',
  },
  pick: { kind: listOf(text), flag: '--pick <names>', help: 'Keep only these messages and enums.' },
  omit: { kind: listOf(text), flag: '--omit <names>', help: 'Leave out these messages and enums.' },
  removeUndefinedAt0: {
    kind: boolean,
    flag: '--remove-undefined-at-0',
    help: 'Drop a leading …_UNDEFINED = 0 from each enum, and lower its other numbers by one.',
  },
} satisfies Record<string, Setting>;

export const TARGETING = {
  target: {
    kind: choice(TARGETS),
    flag: '--target <runtime>',
    help: 'Whose objects the types describe. Default: json.',
  },
  base: { kind: path, flag: '--base <folder>', help: "The folder that the target's own generator writes." },
  targetOptions: {
    kind: listOf(text),
    flag: '--target-options <options>',
    help: 'The options that you give that generator, such as oneof=unions-value.',
  },
} satisfies Record<string, Setting>;

export const EMITTING = {
  ...TARGETING,
  emit: {
    kind: listOf(choice(OUTPUTS)),
    flag: '--emit <outputs>',
    help: `What to write. Default: ${DEFAULT_OUTPUTS.join(',')}.`,
  },
  separate: {
    kind: listOf(choice(OUTPUTS)),
    flag: '--separate <outputs>',
    help: 'Outputs that index.ts leaves out, so that only their users load them.',
  },
  enums: {
    kind: choice(['union', 'enum', 'const']),
    flag: '--enums <style>',
    help: 'How enums are declared. Default: union.',
  },
  unions: {
    kind: choice(['wrapped', 'bare']),
    flag: '--unions <style>',
    help: 'Whether a variant has its key around it. Default: wrapped.',
  },
  readonly: { kind: boolean, flag: '--readonly', help: 'Make every property, list and map readonly.' },
  explicitUndefined: {
    kind: boolean,
    flag: '--explicit-undefined',
    help: 'Add "| undefined" to each optional field, for exactOptionalPropertyTypes.',
  },
  defaults: { kind: mapOf(scalar), help: 'With --strict: what a builder fills in, by Message.field.' },
  docs: { kind: mapOf(text), help: 'Comments for the types, by Message, Message.field or Message(CASE).' },
  importExtension: {
    kind: choice(['.js', '.ts', 'none']),
    flag: '--import-extension <ext>',
    help: 'What imports end in. Default: .js.',
  },
  dataFormat: {
    kind: choice(['ts', 'json', 'both']),
    flag: '--data-format <format>',
    help: 'The files of enum-maps and runtime-schema. Default: both.',
  },
  lookupName: { kind: text, flag: '--lookup-name <name>', help: 'Another name for getEnumValue.' },
  splitLookups: {
    kind: boolean,
    flag: '--split-lookups',
    help: 'Put the one-way enum lookups in a file per direction.',
  },
  eventOption: {
    kind: text,
    flag: '--event-option <name>',
    help: 'The boolean message option that marks an event.',
  },
  events: { kind: listOf(text), flag: '--events <messages>', help: 'Messages that are events.' },
  eventTypes: CORPUS.eventTypes,
  prettier: { kind: boolean, flag: '--no-format', help: 'Do not format the files with prettier.' },
} satisfies Record<string, Setting>;

/** What one command alone takes. */
export const ACTIONS = {
  out: { kind: path, flag: '--out <folder>', help: 'Where generate writes.' },
  check: {
    kind: boolean,
    flag: '--check',
    help: 'Write nothing, and fail with a diff if a file is stale, missing or left over.',
  },
  folds: {
    kind: folds,
    flag: '--folds <N|paths>',
    help: 'Use no profile. Split the corpus in N parts, or by its paths, and check each against the types of the rest.',
  },
  watch: {
    kind: boolean,
    flag: '--watch',
    help: 'Generate again when the schema, the profile or the config changes.',
  },
  report: { kind: path, flag: '--out <file>', help: 'The HTML file that report writes.' },
  failOn: {
    kind: listOf(choice(['readers', 'builders', 'any'])),
    flag: '--fail-on <whom>',
    help: 'Exit 1 if a change breaks code that reads the types, code that builds them, or any.',
  },
  to: {
    kind: choice(CONVERT_FORMATS),
    flag: '--to <format>',
    help: 'What convert writes.',
  },
  keepUnknown: {
    kind: boolean,
    flag: '--keep-unknown',
    help: 'Write back the fields that the schema lacks, from binary to binary.',
  },
  allowEmpty: {
    kind: boolean,
    flag: '--allow-empty',
    help: 'Write an empty profile for a corpus with no valid message, and do not fail.',
  },
  json: { kind: boolean, flag: '--json', help: 'Print the result as JSON.' },
  quiet: { kind: boolean, flag: '-q, --quiet', help: 'Print no progress and no summary.' },
} satisfies Record<string, Setting>;

/** All that decides what the types allow. */
export const MODEL = { ...NARROWING, ...SPELLING, ...SCOPE };

export const SETTINGS = {
  ...SCHEMA,
  ...PROFILE,
  ...CORPUS,
  ...CORPORA,
  ...READING,
  ...RECORDING,
  ...MODEL,
  ...EMITTING,
  ...ACTIONS,
};

export type Settings = ValuesOf<typeof SETTINGS>;

export type SettingName = keyof typeof SETTINGS;
