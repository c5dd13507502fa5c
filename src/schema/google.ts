import { readText } from '../support/text.js';
import type { FileDeclaration } from './declarations.js';
import { parseSource } from './source/parse.js';

/** The files that protobufjs ships as source. */
const SHIPPED = ['api', 'compiler/plugin', 'descriptor', 'json_enumvalue_options', 'source_context', 'type'];

const PROTO3 = 'syntax = "proto3"; package google.protobuf;';
const FEATURES = 'syntax = "proto2"; package pb; import "google/protobuf/descriptor.proto";';

const WRAPPED = Object.entries({
  Double: 'double',
  Float: 'float',
  Int64: 'int64',
  UInt64: 'uint64',
  Int32: 'int32',
  UInt32: 'uint32',
  Bool: 'bool',
  String: 'string',
  Bytes: 'bytes',
});

/** The rest. protobufjs has some as JSON, but not with their true field names, and lacks the others. */
const WRITTEN: Readonly<Record<string, string>> = {
  any: `${PROTO3} message Any { string type_url = 1; bytes value = 2; }`,
  duration: `${PROTO3} message Duration { int64 seconds = 1; int32 nanos = 2; }`,
  empty: `${PROTO3} message Empty {}`,
  field_mask: `${PROTO3} message FieldMask { repeated string paths = 1; }`,
  timestamp: `${PROTO3} message Timestamp { int64 seconds = 1; int32 nanos = 2; }`,
  wrappers: PROTO3 + WRAPPED.map(([name, type]) => `message ${name}Value { ${type} value = 1; }`).join(''),
  struct: `${PROTO3}
    message Struct { map<string, Value> fields = 1; }
    message Value {
      oneof kind {
        NullValue null_value = 1; double number_value = 2; string string_value = 3;
        bool bool_value = 4; Struct struct_value = 5; ListValue list_value = 6;
      }
    }
    enum NullValue { NULL_VALUE = 0; }
    message ListValue { repeated Value values = 1; }`,
  cpp_features: `${FEATURES}
    extend google.protobuf.FeatureSet { optional CppFeatures cpp = 1000; }
    message CppFeatures {
      enum StringType { STRING_TYPE_UNKNOWN = 0; VIEW = 1; CORD = 2; STRING = 3; }
      optional bool legacy_closed_enum = 1;
      optional StringType string_type = 2;
      optional bool enum_name_uses_string_view = 3;
      enum RepeatedType { REPEATED_TYPE_UNKNOWN = 0; LEGACY = 1; PROXY = 2; }
      optional RepeatedType repeated_type = 4;
    }`,
  java_features: `${FEATURES}
    extend google.protobuf.FeatureSet { optional JavaFeatures java = 1001; }
    message JavaFeatures {
      enum Utf8Validation { UTF8_VALIDATION_UNKNOWN = 0; DEFAULT = 1; VERIFY = 2; }
      message NestInFileClassFeature {
        enum NestInFileClass { NEST_IN_FILE_CLASS_UNKNOWN = 0; NO = 1; YES = 2; LEGACY = 3; }
      }
      optional bool legacy_closed_enum = 1;
      optional Utf8Validation utf8_validation = 2;
      optional bool large_enum = 3;
      optional bool use_old_outer_classname_default = 4;
      optional NestInFileClassFeature.NestInFileClass nest_in_file_class = 5;
    }`,
  go_features: `${FEATURES}
    extend google.protobuf.FeatureSet { optional GoFeatures go = 1002; }
    message GoFeatures {
      enum APILevel { API_LEVEL_UNSPECIFIED = 0; API_OPEN = 1; API_HYBRID = 2; API_OPAQUE = 3; }
      enum StripEnumPrefix {
        STRIP_ENUM_PREFIX_UNSPECIFIED = 0; STRIP_ENUM_PREFIX_KEEP = 1;
        STRIP_ENUM_PREFIX_GENERATE_BOTH = 2; STRIP_ENUM_PREFIX_STRIP = 3;
      }
      message OptimizeModeFeature { enum OptimizeMode { OPTIMIZE_MODE_UNSPECIFIED = 0; SPEED = 1; CODE_SIZE = 2; } }
      optional bool legacy_unmarshal_json_enum = 1;
      optional APILevel api_level = 2;
      optional StripEnumPrefix strip_enum_prefix = 3;
      optional OptimizeModeFeature.OptimizeMode optimize_mode = 4;
    }`,
  c_sharp_features: `${FEATURES}
    extend google.protobuf.FeatureSet { optional CSharpFeatures csharp = 1004; }
    message CSharpFeatures { optional bool nullable_reference_types = 1; }`,
};

/** The names of Google's own files, which any schema may import. */
export const GOOGLE_FILES: readonly string[] = [...SHIPPED, ...Object.keys(WRITTEN)].map(
  (stem) => `google/protobuf/${stem}.proto`,
);

/** What one of `GOOGLE_FILES` declares. */
export function googleFile(name: string): FileDeclaration {
  const stem = name.slice('google/protobuf/'.length, -'.proto'.length);
  return parseSource(WRITTEN[stem] ?? readText(require.resolve(`protobufjs/${name}`)), name, name);
}

/** These files, and those of Google's that they import and lack. */
export function withGoogleImports(declarations: readonly FileDeclaration[]): FileDeclaration[] {
  const files = new Map(declarations.map((file) => [file.name, file]));
  for (const file of files.values()) {
    for (const { path } of file.imports) {
      if (!files.has(path) && GOOGLE_FILES.includes(path)) files.set(path, googleFile(path));
    }
  }
  return [...files.values()];
}
