import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { GOOGLE_FILES } from '../../src/schema/google.js';
import { declarationsOf, link } from '../../src/schema/link.js';
import { loadSchema, schemaFromSources } from '../../src/schema/load.js';
import type { Field } from '../../src/schema/schema.js';
import { reflect } from '../../src/schema/reflect.js';
import { fieldsOf, FIXTURES, refusalOf } from './compile.js';

const fixture = (name: string) => loadSchema(join(FIXTURES, name));
const each = (fields: Record<string, Field>, pick: (field: Field) => unknown) =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, pick(field)]));
const typeName = ({ type }: Field) => (type.kind === 'scalar' ? type.name : type.fullName);

test('names resolve from the innermost scope outwards', () => {
  const schema = fixture('scopes');
  expect(each(fieldsOf(schema, 'a.b.Outer.Inner'), typeName)).toEqual({
    nearest: 'a.b.Outer.Item',
    by_package: 'a.b.Item',
    absolute: 'Item',
    parent_package: 'a.Item',
    dotted: 'a.b.Outer.Item',
  });
  expect(each(fieldsOf(schema, 'a.b.Sibling'), typeName)).toMatchObject({
    not_nested: 'a.b.Item',
    through_public: 'a.Far',
  });
});

test('proto2 has groups, defaults and extensions', () => {
  const fields = fieldsOf(fixture('legacy'), 'old.Trip');
  expect(fields).toMatchObject({
    id: { presence: 'required', defaultValue: 'a\tbAA' },
    least: { presence: 'explicit', defaultValue: '-9223372036854775808' },
    mode: { defaultValue: '493' },
    reststop: { jsonName: 'reststop', cardinality: 'list', delimited: true },
    last: { delimited: false },
    legs: { jsonName: '[old.Trip.legs]', isExtension: true, packed: true },
  });
  expect(Object.keys(fields).slice(-3)).toEqual(['__proto__', 'legs', 'fare']);
});

test('features are inherited, and a field may override them', () => {
  const schema = fixture('editions');
  expect(fieldsOf(schema, 'next.Kit')).toMatchObject({
    bare: { presence: 'implicit' },
    tracked: { presence: 'explicit' },
    needed: { presence: 'required' },
    framed: { delimited: true },
    sized: { delimited: false },
    by_name: { delimited: false },
    tight: { packed: true },
    loose: { packed: false },
  });
  expect(schema.enums.get('next.Shut')?.closed).toBe(true);
});

test('odd spellings and comments are read as a compiler reads them', () => {
  expect(fieldsOf(fixture('syntax'), 'odd.Kit')).toMatchObject({
    hex: { number: 16 },
    size: { presence: 'explicit' },
    _size_2: { jsonName: 'größe' },
    spaced: { comment: 'Leads */ on.\n\nTrails.' },
    enum: { comment: 'On the line below.' },
  });
});

test('custom options are keyed by their full names, and read by their types', () => {
  const order = fixture('options').messages.get('acme.shop.Order')!;
  expect(order.options).toMatchObject({
    deprecated: true,
    '(acme.rules.rule)': {
      note: 'café\n',
      salt: 'AP8=',
      most: '18446744073709551615',
      bounds: [1, '-Infinity', 1e21, 'NaN', 0.5],
      level: 'HIGH',
      timeout: { seconds: 1, nanos: 500_000_000 },
      '[acme.rules.owner]': 'sales',
    },
  });
});

test('proto2 fields that share a default JSON name stay apart', () => {
  const schema = schemaFromSources({ a: 'message A { optional int32 a_b = 1; optional int32 aB = 2; }' });
  expect(each(fieldsOf(schema, 'A'), ({ jsonName }) => jsonName)).toEqual({ a_b: 'a_b', aB: 'aB' });
});

test("all of Google's files are found without a flag", () => {
  const schema = schemaFromSources({ a: GOOGLE_FILES.map((name) => `import "${name}";`).join('') });
  expect(schema.files).toHaveLength(GOOGLE_FILES.length + 1);
  expect(fieldsOf(schema, 'google.protobuf.Value').string_value.jsonName).toBe('stringValue');
});

test('a worker can rebuild a schema from a copy of its declarations', () => {
  const schema = fixture('options');
  expect(reflect(link(structuredClone(declarationsOf(schema))))).toEqual(reflect(schema));
});

test.each([
  ['message A { Kitt a = 1; } message Kit {}', 'unknown type "Kitt". Did you mean "Kit"?'],
  ['message A { message B {} } message C { B b = 1; }', 'unknown type "B". Did you mean "A.B"?'],
  ['message A { message B {} } message C { message A {} A.B b = 1; }', 'From here it means "C.A.B"'],
  ['message A { Hidden a = 1; }', 'It is declared in "hidden.proto": import that file.'],
  ['import "gone.proto";', 'the import "gone.proto" is missing'],
  ['import "a.proto";', 'the imports form a cycle'],
  ['message A {} enum A { Z = 0; }', '"A" is declared twice'],
  ['message A { int32 a = 1; int32 b = 1; }', 'both have the number 1'],
  ['message A { int32 a_b = 1; int32 aB = 2; }', 'both have the JSON name "aB"'],
  ['message A { int32 a = 0; }', 'not from 1 to 536870911'],
  ['message A { int32 a = 1.5; }', 'expected an integer'],
  ['message A { optional ; int32 a = 1; }', 'expected a type, but found ";"'],
  ['message A { int32 a 1; }', 'expected "=", but found "1"'],
  ['message A { reserved 1; int32 a = 1; }', 'which is reserved'],
  ['message A { oneof o {} }', 'has no fields'],
  ['message A { required int32 a = 1; }', 'cannot be required'],
  ['message A { map<float, A> a = 1; }', 'keys of type float'],
  ['message A { option map_entry = true; }', 'map_entry cannot be set'],
  ['message A { int32 a = 1 [(gone) = 1]; }', 'unknown extension "gone"'],
  ['message A {} extend A { int32 a = 1; }', 'in no extension range'],
  ['enum E {}', 'has no values'],
  ['enum E { A = 0; B = 0; }', 'allow_alias'],
  [
    'import "google/protobuf/json_enumvalue_options.proto"; enum E { A = 0 [(pb.enumvalue.json).string = "a"]; }',
    'not supported',
  ],
  [
    'message A { int32 a = 1 }',
    'expected ";", but found "}".\nIf protoc or buf accepts this file, pass a descriptor set',
  ],
  ['/* open', 'never closed'],
  ['message A {'.repeat(32), 'nested more than 31 deep'],
  [`option (a) = ${'{a'.repeat(5000)}`, 'more than 100 levels deep'],
])('a bad schema is refused with its place: %#', (body, cause) => {
  const sources = { 'a.proto': `syntax = "proto3";\n${body}`, 'hidden.proto': 'message Hidden {}' };
  const message = refusalOf(() => schemaFromSources(sources));
  expect(message).toMatch(/^a\.proto:2:\d+: /);
  expect(message).toContain(cause);
});

test.each(readdirSync(FIXTURES))('damaged source loads or is refused with a place: %s', (name) => {
  const files = readdirSync(join(FIXTURES, name), { recursive: true, encoding: 'utf8' });
  const sources = Object.fromEntries(
    files
      .filter((file) => file.endsWith('.proto'))
      .map((file) => [file, readFileSync(join(FIXTURES, name, file), 'utf8')]),
  );
  const words = sources['main.proto'].match(/\w+|\s+|./g)!;
  const edit = fc.tuple(fc.nat(words.length), fc.nat(3), fc.constantFrom('', ...words));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((all, [at, count, word]) => all.toSpliced(at, count, word), words).join('');
      try {
        reflect(schemaFromSources({ ...sources, 'main.proto': text }));
      } catch (error) {
        expect(String(error)).toMatch(/^InputError: \S+\.proto:\d+:\d+: /);
      }
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 100) },
  );
});
