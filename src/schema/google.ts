import { readText } from '../support/text.js';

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
    }`,
};

/** The names of Google's own files, which any schema may import. */
export const GOOGLE_FILES: readonly string[] = [...SHIPPED, ...Object.keys(WRITTEN)].map(
  (stem) => `google/protobuf/${stem}.proto`,
);

/** The source of one of `GOOGLE_FILES`. */
export function googleSource(name: string): string {
  const stem = name.slice('google/protobuf/'.length, -'.proto'.length);
  return WRITTEN[stem] ?? readText(require.resolve(`protobufjs/${name}`));
}
