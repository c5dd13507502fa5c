import { Names } from '../../src/shape/type-names.js';
import { OUTPUTS } from '../../src/emit/options.js';
import { generate, inferMessages } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, load, project } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, proto3, SAME } from '../helpers/schema.js';

function namesIn(sources: Record<string, string>) {
  const files = Object.entries(sources).map(([name, body]) => [
    `${name}.proto`,
    `syntax = "proto3"; package ${name}; ${body}`,
  ]);
  const model = narrow(schemaFromSources(Object.fromEntries(files)), undefined);
  const names = new Names(model);
  return Object.fromEntries(
    [...model.messages.keys(), ...model.enums.keys()].map((each) => [each.fullName, names.of(each)]),
  );
}

test('a plain name wins over a nested one, and one name in two packages is qualified in both', () => {
  expect(
    namesIn({
      a: 'message Foo { message Bar {} } message Foo_Bar {} message Same {}',
      b: 'message Same {} message class {}',
    }),
  ).toEqual({
    'a.Foo': 'Foo',
    'a.Foo.Bar': 'a_Foo_Bar',
    'a.Foo_Bar': 'Foo_Bar',
    'a.Same': 'a_Same',
    'b.Same': 'b_Same',
    'b.class': 'class_',
  });
});

test("the user's own name wins over Google's", () => {
  const names = namesIn({
    a: 'import "google/protobuf/duration.proto"; message Duration { google.protobuf.Duration d = 1; }',
  });
  expect(names).toEqual({ 'a.Duration': 'Duration', 'google.protobuf.Duration': 'google_protobuf_Duration' });
});

test('a new message renames nothing that it does not clash with', () => {
  const before = { a: 'message Same {} message Own {}', b: 'message Same {}' };
  expect(namesIn({ ...before, c: 'message Same {} message Other {}', aa: 'message First {}' })).toMatchObject(
    namesIn(before),
  );
});

const HOSTILE =
  `String Record Array Object Promise AsyncIterable Error Map Partial Uint8Array Item T Members Key
  default string undefined globalThis exports types enums build is getEnumValue enumTable __proto__
  Unset OneOf AtMostOneOf JsonValue EnumType MessageSpec TypeMap Visitor Violation RootSlot GreeterClient`.split(
    /\s+/,
  );

test.each(['message', 'enum'])('every output compiles and runs when a %s has any name', async (kind) => {
  const declare = (name: string, at: number) =>
    kind === 'enum' ? `enum ${name} { V${at} = 0; }` : `message ${name} { int32 own = 1; }`;
  const fields = (from: number) =>
    HOSTILE.map((name, at) => `.t.${name} f${from + at} = ${from + at};`).join(' ');
  const value = kind === 'enum' ? 0 : {};
  const { schema, profile } = inferred(
    `${HOSTILE.map(declare).join('\n')}
     enum Kind { ZERO = 0; }
     message Node { oneof node { ${fields(1)} } }
     message Root { repeated Node slot = 1; google.protobuf.Struct extra = 2; oneof pick { ${fields(10)} } }
     service Greeter { rpc Greet(stream Root) returns (Root); }`,
    [{ slot: [{}, { f1: value }, { f2: value }, { f3: value }] }],
  );
  const folder = project();
  for (const enums of ['union', 'enum', 'const'] as const) {
    await generateInto(schema, profile, { emit: OUTPUTS, enums, events: ['Root'] }, `${folder}/${enums}`);
    const generated = load(`${folder}/${enums}`);
    expect(generated.getEnumValue('Kind', 0)).toBe('ZERO');
    expect(generated.is('Root', { slot: [{}] })).toBe(true);
  }
  expect(compile(folder, 7, { erasableSyntaxOnly: false })).toEqual([]);
});

test('in the index, an export of ours gives way to a name from the schema', async () => {
  const folder = await generateInto(proto3('message EnumType { int32 own = 1; } enum Kind { ZERO = 0; }'));
  writeFiles(folder, {
    'use.ts': `import type { EnumType, EnumType_ } from './index.js';
      ${SAME}
      export const same: [Same<EnumType, { own?: number }>, Same<EnumType_, 'Kind'>] = [true, true];`,
  });
  expect(compile(folder)).toEqual([]);
});

test('a family may not take a name from the schema', async () => {
  const schema = proto3('message Node { oneof n { int32 a = 1; } } message Root { Node one = 1; }');
  const profile = inferMessages(schema, 'Root', [{ one: { a: 1 } }]);
  await expect(generate(schema, profile, { families: { Root: 'Root.one' } })).rejects.toThrow(
    /"Root" is taken/,
  );
});
