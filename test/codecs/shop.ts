import type { ConvertFormat } from '../../src/corpus/corpus.js';
import { convert } from '../../src/library/convert.js';
import { schemaFromSources } from '../../src/schema/load.js';

export const SOURCES = {
  'shop.proto': `syntax = "proto3";
    package shop;
    import "google/protobuf/any.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    enum Size { SIZE_UNSET = 0; SMALL = 1; LARGE = 2; }
    message Item {
      string name = 1;
      int64 id = 2;
      Size size = 3;
      repeated sint32 counts = 4;
      Item part = 5;
      map<string, Item> by_name = 6;
      google.protobuf.Any extra = 7;
      bool in_stock = 8;
      bytes blob = 9;
      oneof price { double amount = 10; string quote = 11; }
      uint64 serial = 12;
      float weight = 13;
      google.protobuf.Timestamp made = 14;
      google.protobuf.Value loose = 15;
      repeated Item parts = 16;
      int32 astral = 70000;
      int32 surrogate = 55248;
      int32 beyond = 1114064;
    }
    message Other { fixed32 a = 1; int32 z = 99; }`,
  'old.proto': `syntax = "proto2";
    package old;
    enum Mood { CALM = 1; }
    message Trip {
      required int32 id = 1;
      repeated group RestStop = 2 { optional string town = 3; }
      optional Mood mood = 4;
      extensions 100 to 200;
    }
    extend Trip { optional string nick_name = 100; }`,
};

export const schema = schemaFromSources(SOURCES);
export const item = schema.messages.get('shop.Item')!;

/** Converts, with the binary formats in hex on both sides. */
export function run(
  input: string,
  from: ConvertFormat,
  to: ConvertFormat,
  { type = 'Item', ignoreUnknown = false } = {},
) {
  const encoding = (format: string) => (['binary', 'delimited'].includes(format) ? 'hex' : 'utf8');
  const given = Buffer.from(encoding(from) === 'hex' ? input.replaceAll(' ', '') : input, encoding(from));
  const { bytes, notes } = convert(schema, type, given, { from, to, ignoreUnknown });
  return { text: Buffer.from(bytes).toString(encoding(to)).trimEnd(), notes };
}

export function read(input: string, from: ConvertFormat, type = 'Item') {
  return JSON.parse(run(input, from, 'json', { type }).text);
}
