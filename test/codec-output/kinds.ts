const SCALARS =
  'double float int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64 bool string bytes'.split(
    ' ',
  );
const KEYS = SCALARS.filter((type) => !['double', 'float', 'bytes'].includes(type));
const PACKABLE = [...SCALARS.slice(0, -2), 'Colour'];
const WELL_KNOWN = 'Any Duration Empty FieldMask Struct Timestamp Value ListValue NullValue'.split(' ');
const BOXED = 'Bool Bytes Double Float Int32 Int64 String UInt32 UInt64'.split(' ');
const IMPORTS = 'any duration empty field_mask struct timestamp wrappers'.split(' ');

/** What differs between the three forms of the language. */
const SYNTAXES = {
  proto2: {
    header: 'syntax = "proto2";',
    single: 'optional',
    repacked: 'packed = true',
    own: `optional group One = 1 { optional int32 a = 1; optional All all = 2; }
      repeated group Many = 2 { required int32 a = 1; }
      optional int32 preset = 3 [default = 5];
      extensions 1000 to 1999;`,
    after: 'extend All { optional All more = 1000; repeated sint32 numbers = 1001; }',
  },
  proto3: {
    header: 'syntax = "proto3";',
    single: '',
    repacked: 'packed = false',
    own: 'optional int32 maybe = 1; optional Colour tint = 2; string renamed = 3 [json_name = "Other Name"];',
    after: '',
  },
  editions: {
    header: 'edition = "2023";',
    single: '',
    repacked: 'features.repeated_field_encoding = EXPANDED',
    own: `All framed = 1 [features.message_encoding = DELIMITED];
      repeated Needy needy = 2 [features.message_encoding = DELIMITED];
      int32 implicit = 3 [features.field_presence = IMPLICIT];
      Shut shut = 4; repeated Shut shuts = 5; map<int32, Shut> shut_by = 6;
      extensions 1000 to 1999;`,
    after: `message Needy { int32 a = 1 [features.field_presence = LEGACY_REQUIRED]; }
      enum Shut { option features.enum_type = CLOSED; ZERO = 0; ONE = 1; }
      extend All { string note = 1000; }`,
  },
};

export const PACKAGES = Object.keys(SYNTAXES);

/** A message `All` with every kind of field, in a package for each form of the language. */
export const KINDS = Object.fromEntries(
  Object.entries(SYNTAXES).map(([name, { header, single, repacked, own, after }]) => {
    let number = 9;
    const each = (types: string[], declare: (type: string, name: string) => string, options = '') =>
      types.map((type) => `${declare(type, `f_${++number}`)} = ${number} ${options};`).join('\n');
    const types = [...SCALARS, 'Colour', 'All'];
    const google = [...WELL_KNOWN, ...BOXED.map((type) => `${type}Value`)];
    const source = `${header} package ${name};
      ${IMPORTS.map((file) => `import "google/protobuf/${file}.proto";`).join('\n')}
      enum Colour { NONE = 0; RED = 1; BELOW = -1; }
      message All {
        ${own}
        ${each(types, (type, field) => `${single} ${type} ${field}`)}
        ${each(types, (type, field) => `repeated ${type} ${field}`)}
        ${each(PACKABLE, (type, field) => `repeated ${type} ${field}`, `[${repacked}]`)}
        ${each(KEYS, (type, field) => `map<${type}, int32> ${field}`)}
        ${each(types, (type, field) => `map<string, ${type}> ${field}`)}
        oneof choice { ${each(types, (type, field) => `${type} ${field}`)} }
        ${each(google, (type, field) => `${single} google.protobuf.${type} ${field}`)}
      }
      ${after}`;
    return [`${name}.proto`, source];
  }),
);
