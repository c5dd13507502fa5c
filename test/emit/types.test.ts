import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, inferMessages, type GenerateOptions } from '../../src/index.js';
import { compile, generateInto, rejectedByCompiler } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, proto3, SAME, times } from '../helpers/schema.js';

/** The types of a corpus must take that corpus and `accepted`, and none of `rejected`. */
async function expectTypes(
  body: string,
  corpus: unknown[],
  accepted: unknown[],
  rejected: unknown[],
  options?: GenerateOptions,
) {
  const { schema, profile } = inferred(body, corpus);
  const all = [...corpus, ...accepted, ...rejected];
  const folder = await generateInto(schema, profile, options);
  expect(rejectedByCompiler(folder, 'Root', all).map((at) => all[at])).toEqual(rejected);
  return folder;
}

const NODE = `
  message A { int32 a = 1; } message B { int32 b = 1; } message None {}
  message List { repeated Node items = 1; }
  message Node { oneof node { A a = 1; B b = 2; None none = 3; List list = 4; string text = 5; Node inner = 6; } }`;

const url = (name: string) => `type.googleapis.com/${name}`;

test('each field of a wrapper type is a slot of its own, and a concrete one is bare', async () => {
  const folder = await expectTypes(
    `${NODE} message Root { Node one = 1; repeated Node many = 2; map<string, Node> named = 3; Node unfilled = 4; A bare = 5; }`,
    [{ one: { a: {} }, many: [{ b: {} }, { text: 'x' }], named: { k: { none: {} } }, bare: { a: 1 } }],
    [{ unfilled: { b: { b: 1 } } }, { unfilled: {} }],
    [
      { one: { b: {} } },
      { one: {} },
      { many: [{ a: {} }] },
      { named: { k: { a: {} } } },
      { bare: { a: { a: 1 } } },
      { named: { k: { none: { x: 1 } } } },
    ],
  );
  writeFiles(folder, {
    'use.ts': `import type { Root } from './index.js';
      export const texts = (root: Root): string[] => (root.many ?? []).map((node) => ('text' in node ? node.text : String(node.b.b)));`,
    'messages.ts': 'export {};',
  });
  expect(compile(folder)).toEqual([]);
});

test('unset takes {} and no other object, fresh or not', async () => {
  const folder = await expectTypes(
    `${NODE} message Root { Node one = 1; }`,
    [{ one: {} }, { one: { a: {} } }],
    [],
    [{ one: { b: {} } }, { one: { a: { a: 'x' } } }, { one: 1 }, { one: [] }],
  );
  writeFiles(folder, {
    'messages.ts': `import type { Root } from './index.js';
      const other = { b: {} };
      // @ts-expect-error
      export const root: Root = { one: other };`,
  });
  expect(compile(folder)).toEqual([]);
});

test('a container is narrowed by its holder', async () => {
  const list = (...items: unknown[]) => ({ list: { items } });
  await expectTypes(
    `${NODE} message Root { Node rows = 1; Node names = 2; List direct = 3; }`,
    [{ rows: list(list({ a: {} })), names: list({ text: 'x' }), direct: { items: [{ b: {} }] } }],
    [],
    [
      { rows: list({ a: {} }) },
      { rows: list(list({ text: 'x' })) },
      { names: list({ a: {} }) },
      { direct: { items: [{ a: {} }] } },
    ],
  );
});

test("a wrapper's member that is the wrapper again is narrowed too", async () => {
  await expectTypes(
    `${NODE} message Root { Node one = 1; }`,
    [{ one: { inner: { inner: { a: {} } } } }],
    [{ one: { inner: { a: {} } } }],
    [{ one: { a: {} } }, { one: { inner: { b: {} } } }],
  );
});

describe('a oneof beside other fields', () => {
  const body = 'message Root { int32 id = 1; oneof pay { string card = 2; int32 cash = 3; bool gift = 4; } }';

  test('narrows, and forbids two members at once', async () => {
    await expectTypes(
      body,
      [{ card: 'x' }, { id: 1, cash: 2 }],
      [],
      [{ gift: true }, { id: 1 }, { card: 'x', cash: 2 }],
    );
  });

  test('has an unset arm where one was seen', async () => {
    await expectTypes(body, [{ card: 'x' }, { cash: 2 }, { id: 1 }], [{}], [{ card: 'x', cash: 2 }]);
  });

  test('takes null for the members that were seen so', async () => {
    await expectTypes(
      body,
      [{ card: 'x', cash: null, gift: null }, { cash: 2 }],
      [],
      [{ card: null, cash: 2 }, { gift: true }],
    );
  });

  test('does not blow up the compiler, however many or large', async () => {
    let number = 0;
    const oneof = (name: string, size: number) =>
      `oneof ${name} { ${Array.from({ length: size }, (_, at) => `int32 ${name}m${at} = ${++number};`).join(' ')} }`;
    const many = Array.from({ length: 40 }, (_, at) => oneof(`o${at}`, 4)).join('\n');
    const schema = proto3(
      `message Root { Big big = 999; ${many} } message Big { bool id = 999; ${oneof('b', 300)} }`,
    );
    const messages = [
      { o0m0: 1, o39m3: 1, big: { bm299: 1 } },
      { o0m0: 1, o0m1: 1 },
      { big: { bm0: 1, bm299: 1 } },
    ];
    expect(rejectedByCompiler(await generateInto(schema), 'Root', messages)).toEqual([1, 2]);
  });
});

test('an Any is a union on "@type", and open if it was never filled', async () => {
  const folder = await expectTypes(
    `${NODE} message Root { google.protobuf.Any one = 1; map<string, google.protobuf.Any> named = 2; repeated google.protobuf.Any open = 3; google.protobuf.Any hosted = 4; }`,
    [
      {
        one: { '@type': url('t.A'), a: 1 },
        named: { k: { '@type': url('google.protobuf.Duration'), value: '1s' } },
      },
      { one: {}, hosted: { '@type': 'example.com/t.B' } },
    ],
    [{ open: [{ '@type': url('x.Y'), z: 1 }, {}] }, { hosted: { '@type': url('t.B') } }],
    [
      { one: { '@type': url('t.B') } },
      { one: { '@type': url('t.A'), b: 1 } },
      { named: { k: {} } },
      { named: { k: { '@type': url('google.protobuf.Duration') } } },
      { hosted: { '@type': 'example.com/t.A' } },
    ],
  );
  writeFiles(folder, {
    'messages.ts': `import type { Root } from './index.js';
      export const a = ({ one }: Root): number | undefined => (one?.['@type'] === '${url('t.A')}' ? one.a : 0);`,
  });
  expect(compile(folder)).toEqual([]);
});

test('well-known types have their JSON forms', async () => {
  await expectTypes(
    `import "google/protobuf/field_mask.proto";
     message Root { google.protobuf.Timestamp at = 1; google.protobuf.Struct extra = 2; google.protobuf.Value any = 3;
       google.protobuf.Int64Value big = 4; google.protobuf.BoolValue on = 5; google.protobuf.NullValue nil = 6;
       google.protobuf.ListValue list = 7; google.protobuf.FieldMask mask = 8; google.protobuf.Empty empty = 9; }`,
    [
      {
        at: '2024-01-31T09:30:00Z',
        extra: { a: [1, null] },
        any: null,
        big: '1',
        on: true,
        nil: null,
        list: [{}],
        mask: 'a,b',
        empty: {},
      },
    ],
    [],
    [{ at: { seconds: '1' } }, { extra: [] }, { big: { value: '1' } }, { list: {} }, { empty: { a: 1 } }],
  );
});

describe('spelling', () => {
  const body = `enum Kind { ZERO = 0; ONE = 1; }
    message Root { int64 big_one = 1; int64 big_two = 2; Kind kind = 3; Kind other_kind = 4; double ratio = 5; string my_name = 6; }`;

  test('is canonical ProtoJSON without a profile', async () => {
    const messages = [
      { bigOne: '1', kind: 'ONE', ratio: 'NaN' },
      { bigOne: 1 },
      { kind: 1 },
      { big_one: '1' },
      { myName: null },
    ];
    expect(rejectedByCompiler(await generateInto(proto3(body)), 'Root', messages)).toEqual([1, 2, 3, 4]);
  });

  test('follows the corpus, in fields that it never filled too', async () => {
    await expectTypes(
      body,
      [{ big_one: 1, kind: 1, my_name: null }],
      [{ big_two: 2, other_kind: 0 }],
      [{ big_two: '2' }, { bigTwo: 2 }, { kind: 'ONE' }, { ratio: null }],
    );
  });

  test('takes both where the corpus showed both, and says so', async () => {
    const corpus = [
      { bigOne: 1, kind: 1 },
      { big_one: '1', kind: 'ONE' },
    ];
    await expectTypes(body, corpus, [{ bigOne: '1' }], []);
    const { schema, profile } = inferred(body, corpus);
    const { notes } = await generate(schema, profile, { prettier: false });
    expect(notes.join('\n')).toMatch(
      /proto name.*Root\.bigOne[^]*numbers and strings: Root\.bigOne[^]*names and numbers: Root\.kind/,
    );
  });

  test('can be forced', async () => {
    const options = {
      keys: 'both',
      int64: 'both',
      enumValues: 'both',
      numbers: 'both',
      nulls: 'always',
    } as const;
    await expectTypes(
      body,
      [{}],
      [{ big_one: 1, bigTwo: '2', kind: 1, ratio: '1.5', myName: null }],
      [],
      options,
    );
  });
});

test('a field may have the name of something that every object inherits', async () => {
  const body = `message Root { string constructor = 1; int32 value_of = 2; oneof o { string to_string = 3; bool b = 4; } string odd = 5 [json_name = "a-b \\"c\\""]; }`;
  await expectTypes(
    body,
    [{}, { b: true }, { toString: 'x', constructor: 'y', 'a-b "c"': '' }],
    [],
    [{ constructor: 1 }, { toString: 'x', b: true }],
  );
});

test('readonly, bare unions, bigint and required fields change what they say', async () => {
  const { schema, profile } = inferred(
    `${NODE} message Root { repeated Node many = 1; int64 big = 2; map<string, int32> named = 3; }`,
    [{ many: [{ a: {} }, { b: {} }] }],
  );
  const folder = await generateInto(schema, profile, {
    readonly: true,
    unions: 'bare',
    int64: 'bigint',
    optionalFields: false,
  });
  writeFiles(folder, {
    'use.ts': `import type { A, B, Root } from './index.js';
      ${SAME}
      export const same: Same<Root, { many: readonly (A | B)[]; big: bigint; named: Record<string, number> }> = true;
      export function change(root: Root) {
        // @ts-expect-error
        root.big = 1n;
        // @ts-expect-error
        root.named.a = 1;
      }`,
  });
  expect(compile(folder)).toEqual([]);
});

test('JSDoc has comments, deprecations and thin evidence, all as text', async () => {
  const schema = proto3(`${NODE}
    // Ends early */ export const leak = 1; /*
    // @ts-expect-error
    message Root {
      // Rarely set.
      Node rare = 1 [deprecated = true];
      Node common = 2;
    }`);
  const profile = inferMessages(schema, 'Root', [{ rare: { a: {} } }, ...times(20, { common: { a: {} } })]);
  const folder = await generateInto(schema, profile, { prettier: true });
  const text = readFileSync(join(folder, 'types.ts'), 'utf8');
  expect(text).toMatch(
    /Rarely set\.[\s*]+Narrowed on little evidence.*[\s*]+@deprecated\s+\*\/\s+rare\?: \{ a: A \};\s+common\?/,
  );
  writeFiles(folder, { 'use.ts': "// @ts-expect-error\nexport { leak } from './types.js';" });
  expect(compile(folder, 6)).toEqual([]);
});

test('more of the same data changes no file', async () => {
  const body = `${NODE} message Root { Node one = 1; }`;
  const [few, many] = [30, 3000].map((count) => inferred(body, times(count, { one: { a: {} } })));
  expect((await generate(few.schema, few.profile)).files).toEqual(
    (await generate(many.schema, many.profile)).files,
  );
});
