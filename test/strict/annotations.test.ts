import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { create, createFileRegistry, fromBinary, fromJson, toBinary } from '@bufbuild/protobuf';
import {
  FieldOptionsSchema,
  FileDescriptorSetSchema,
  MessageOptionsSchema,
  OneofOptionsSchema,
  type FileDescriptorProto,
} from '@bufbuild/protobuf/wkt';
import { createValidator } from '@bufbuild/protovalidate';
import { explain, formatProfile, generate, inferMessages, loadSchema, type Schema } from '../../src/index.js';
import { generateInto, load, rejectedByCompiler } from '../helpers/compile.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const PROTO = `syntax = "proto3"; package shop;
  import "buf/validate/validate.proto"; import "google/api/field_behavior.proto"; import "google/protobuf/any.proto";
  enum State { STATE_UNSPECIFIED = 0; OPEN = 1; PAID = 2; LOST = 3; }
  message Order {
    option (buf.validate.message).oneof = { fields: ["listed", "free"] };
    Address to = 1 [(buf.validate.field).required = true];
    State state = 2 [(buf.validate.field).enum = { in: [1, 2] }];
    State last = 3 [(buf.validate.field).enum = { not_in: [3] }];
    optional State fixed = 4 [(buf.validate.field).enum.const = 2];
    string currency = 5 [(buf.validate.field).string = { in: ["EUR", "a b"] }];
    string zone = 6 [(buf.validate.field).string.const = "EU", (buf.validate.field).ignore = IGNORE_IF_ZERO_VALUE];
    Address draft = 7 [(buf.validate.field).required = true, (buf.validate.field).ignore = IGNORE_ALWAYS];
    google.protobuf.Any extra = 8 [(buf.validate.field).any = { in: ["type.googleapis.com/shop.Note", "type.googleapis.com/shop.Address"] }];
    repeated State history = 9 [(buf.validate.field).repeated.items.enum = { in: [1] }];
    string listed = 10 [(buf.validate.field).string.const = "x"];
    string free = 11;
    Payment payment = 12;
    oneof speed { option (buf.validate.oneof).required = true; bool fast = 13; bool slow = 14; }
  }
  message Payment { oneof by { option (buf.validate.oneof).required = true; string card = 1; string bank = 2; } }
  message Address { string city = 1 [(buf.validate.field).required = true]; }
  message Note { string text = 1; }
  message Request {
    string name = 1 [(google.api.field_behavior) = REQUIRED];
    int32 size = 2 [(google.api.field_behavior) = REQUIRED];
  }`;

const BEHAVIOR = `syntax = "proto3"; package google.api; import "google/protobuf/descriptor.proto";
  enum FieldBehavior { FIELD_BEHAVIOR_UNSPECIFIED = 0; OPTIONAL = 1; REQUIRED = 2; }
  extend google.protobuf.FieldOptions { repeated FieldBehavior field_behavior = 1052; }`;

const options = { strict: true, with: ['annotations'] } as const;
const good = { to: { city: 'Lyon' }, state: 'OPEN', currency: 'EUR', fast: true };
const any = (name: string) => ({ '@type': `type.googleapis.com/shop.${name}` });
const CHANGES: Record<string, unknown[]> = {
  to: [undefined, {}],
  state: [undefined, 'PAID', 'LOST'],
  last: ['OPEN', 'LOST'],
  fixed: ['PAID', 'STATE_UNSPECIFIED'],
  currency: [undefined, 'a b', 'USD'],
  zone: ['EU', 'US', ''],
  draft: [{}, { city: 'c' }],
  extra: [any('Note'), any('Address'), any('Payment'), {}],
  history: [['OPEN'], ['PAID']],
  listed: ['x', 'y'],
  payment: [{ card: 'c' }, {}],
  fast: [undefined, false],
};
const orders = Object.entries(CHANGES).flatMap(([key, values]) =>
  values.map((value) => JSON.parse(JSON.stringify({ ...good, [key]: value }))),
);

let schema: Schema;
let isValid: (order: any) => boolean;

const { file_buf_validate_validate: VALIDATE } = require(
  join(ROOT, 'node_modules/@bufbuild/protovalidate/dist/cjs/gen/buf/validate/validate_pb.js'),
);
const setOf = (file: FileDescriptorProto[]) => create(FileDescriptorSetSchema, { file });
const REAL = [...VALIDATE.dependencies, VALIDATE].map(({ proto }) => proto);

/** The package has `validate.proto` only as a descriptor. So buf builds the schema bare, and its options are put back. */
function descriptorsOf(source: Schema) {
  const bare = PROTO.replace(/ \[\(.*\];| import "(buf|google\/api).*?;|option \(.*?;/g, (text) =>
    text.startsWith(' [') ? ';' : '',
  );
  const built = execFileSync(join(ROOT, 'node_modules/.bin/buf'), [
    'build',
    scratch({ 'shop.proto': bare }),
    '-o',
    '-',
    '--as-file-descriptor-set',
  ]);
  const { file } = fromBinary(FileDescriptorSetSchema, built);
  const shop = file.at(-1)!;
  const registry = createFileRegistry(setOf(REAL));
  const withOptions = (proto: any, desc: any, { options: all }: any) => {
    const own = Object.entries(all).filter(([key]) => key.startsWith('(buf.'));
    proto.options = fromJson(
      desc,
      Object.fromEntries(own.map(([key, each]) => [`[${key.slice(1, -1)}]`, each])) as any,
      { registry },
    );
  };
  shop.dependency.push('buf/validate/validate.proto');
  for (const message of shop.messageType) {
    const ours = source.messages.get(`shop.${message.name}`)!;
    withOptions(message, MessageOptionsSchema, ours);
    ours.fields.forEach((each, at) => withOptions(message.field[at], FieldOptionsSchema, each));
    ours.oneofs.forEach((each, at) => withOptions(message.oneofDecl[at], OneofOptionsSchema, each));
  }
  return setOf([...REAL, ...file]);
}

let descriptors: string;

beforeAll(() => {
  const folder = scratch({
    'validate.binpb': toBinary(FileDescriptorSetSchema, setOf(REAL)),
    'proto/shop.proto': PROTO,
    'proto/google/api/field_behavior.proto': BEHAVIOR,
  });
  schema = loadSchema([join(folder, 'proto'), join(folder, 'validate.binpb')]);
  const set = descriptorsOf(schema);
  writeFiles(folder, { 'all.binpb': toBinary(FileDescriptorSetSchema, set) });
  descriptors = join(folder, 'all.binpb');
  const registry = createFileRegistry(set);
  const [type, validator] = [registry.getMessage('shop.Order')!, createValidator({ registry })];
  isValid = (order) => validator.validate(type, fromJson(type, order, { registry })).kind === 'valid';
});

test('with no profile, the types take just what the validator takes', async () => {
  const invalid = orders.flatMap((order, at) => (isValid(order) ? [] : at));
  expect(Math.min(invalid.length, orders.length - invalid.length)).toBeGreaterThan(10);
  for (const each of [schema, loadSchema(descriptors)]) {
    const folder = await generateInto(each, undefined, { ...options, emit: ['guards'] });
    expect(rejectedByCompiler(folder, 'Order', orders)).toEqual(invalid);
    const { is } = load(folder);
    expect(orders.flatMap((order, at) => (is('Order', order) ? [] : at))).toEqual(invalid);
  }
});

test("Google's REQUIRED holds but for a number, and what is only an option is left out", async () => {
  const folder = await generateInto(schema, undefined, options);
  expect(rejectedByCompiler(folder, 'Request', [{ name: 'n' }, { size: 1 }])).toEqual([1]);
  expect(read(folder, 'types.ts') + read(folder, 'enums.ts')).not.toMatch(/FieldRules|FieldBehavior/);
  expect(read(await generateInto(schema, undefined, { strict: true }), 'types.ts')).toContain('FieldRules');
});

test('where the corpus breaks an annotation it wins, and generate names the field and the count', async () => {
  const broken = { state: 'LOST', currency: 'USD', payment: {}, extra: any('Payment') };
  const profile = inferMessages(schema, 'Order', [good, broken, broken]);
  const { notes } = await generate(schema, profile, options);
  expect(
    notes.map((note) => /annotation of (\S+): (.*)\. The/.exec(note)?.slice(1).join(' ')).sort(),
  ).toEqual([
    'Order.currency 2 of 3 values are not allowed',
    'Order.extra 2 of 2 values are not allowed',
    'Order.speed it is unset in 2 of 3 instances',
    'Order.state 2 of 3 values are not allowed',
    'Order.to it is unset in 2 of 3 instances',
    'Payment.by it is unset in 4 of 4 instances',
  ]);
  const folder = await generateInto(schema, profile, options);
  expect(rejectedByCompiler(folder, 'Order', [good, broken, { ...good, last: 'LOST' }])).toEqual([2]);
  expect(formatProfile(profile)).not.toContain('USD');
  expect((await explain(schema, profile, 'Address.city', options)).reasons.join()).toContain(
    'Required by its annotation',
  );
});

test('a profile that did not count the strings cannot vouch for them', async () => {
  const profile = { ...inferMessages(schema, 'Order', [good]), olderRoots: 1 };
  expect((await generate(schema, profile, options)).notes).toEqual([
    expect.stringContaining('whether Order.currency keeps'),
  ]);
});
