import { join } from 'node:path';
import { generate, inferMessages, type GenerateOptions } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, load, project } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, proto3, SAME } from '../helpers/schema.js';
import { read } from '../helpers/shop.js';

const TREE = `
  message Root { repeated Node rows = 1; Node name = 2; Node body = 3; Node never = 4; }
  message Node { oneof node { string text = 1; int32 number = 2; bool flag = 3; List list = 4; } }
  message List { repeated Node items = 1; }`;
const list = (...items: unknown[]) => ({ list: { items } });
const tree = inferred(TREE, [
  { rows: [list({ number: 1 })], name: list({ text: 'a' }), body: { flag: true } },
  { name: { text: 'a' } },
]);

const STATE = `
  message Root { OrderState state = 1; OrderState before = 2; }
  enum OrderState { ORDER_STATE_UNSPECIFIED = 0; ORDER_STATE_ON_HOLD = 1; ORDER_STATE_SENT = 2; }`;
const styled = inferred(STATE, [{ state: 'OnHold' }]);
const mixed = inferred(STATE, [{ state: 'OnHold' }, { state: 'ORDER_STATE_SENT' }]);

const note = inferred(
  `message Root { string text = 1; Root reply = 2; google.protobuf.Struct data = 3; Pay pay = 4; }
   message Pay { oneof how { /* By post. */ string cheque = 1 [deprecated = true]; string card = 2; } }`,
  [{ pay: { cheque: 'a' } }],
);

const PROGRAMS: [string, typeof tree, GenerateOptions, string][] = [
  [
    'a family on a slot of lists is that slot',
    tree,
    { families: { Row: 'Root.rows', Name: 'Root.name' } },
    `export const row: Same<t.Row, NonNullable<t.Root['rows']>[number]> = true;
     export const name: Same<t.Name, { text: string } | { list: t.List<{ text: string }> }> = true;`,
  ],
  [
    'add gives a slot a named family',
    tree,
    { families: { Name: 'Root.name' }, add: { 'Root.body': ['Name'] } },
    `export const body: t.RootBody[] = [{ flag: true }, { text: 'a' }];
     // @ts-expect-error
     export const other: t.RootBody = { number: 1 };`,
  ],
  [
    'enum names follow the style of the corpus, also where it never filled them',
    styled,
    {},
    `export const same: Same<t.Root['state' | 'before'], 'Unspecified' | 'OnHold' | 'Sent' | undefined> = true;`,
  ],
  [
    'two styles are both typed',
    mixed,
    {},
    `export const both: t.Root[] = [{ state: 'Sent' }, { state: 'ORDER_STATE_ON_HOLD' }];`,
  ],
  [
    'explicitUndefined lets an optional field be copied',
    note,
    { explicitUndefined: true },
    'export const copy = (root: t.Root): t.Root => ({ text: root.text, reply: root.reply });',
  ],
  [
    'a message goes into a Struct through its guard',
    note,
    { emit: ['guards', 'builders'] },
    `export function wrap(inner: t.Root): t.Root { const data: unknown = inner; t.assert('Struct', data); return { data }; }`,
  ],
];

const root = project();
let errors: string[];

beforeAll(async () => {
  for (const [at, [, { schema, profile }, options, program]] of PROGRAMS.entries()) {
    const folder = await generateInto(
      schema,
      profile,
      { emit: ['guards'], ...options },
      join(root, `p${at}`),
    );
    writeFiles(folder, { 'use.ts': `import * as t from './index.js';\nvoid t;\n${SAME}\n${program}` });
  }
  errors = compile(root);
});

test.each(PROGRAMS.map(([name], at) => [name, at] as const))('%s', (_, at) => {
  expect(errors.filter((error) => error.startsWith(`p${at}/`))).toEqual([]);
});

test("the guards take a family's containers, and a style's names", () => {
  const [family, style] = [load(join(root, 'p0')), load(join(root, 'p2'))];
  expect([list({ number: 1 }), list({ text: 'a' })].map((row) => family.is('Row', row))).toEqual([
    true,
    false,
  ]);
  expect(['Sent', 'sent'].map((state) => style.is('Root', { state }))).toEqual([true, false]);
});

test('generate says how enum names are spelled', async () => {
  const notes = await Promise.all(
    [styled, mixed].map(
      async ({ schema, profile }) => (await generate(schema, profile, { prettier: false })).notes,
    ),
  );
  expect(notes).toEqual([
    [expect.stringMatching(/a style of its own.*Root\.state/)],
    [expect.stringMatching(/more than one style: Root\.state/)],
  ]);
});

test('both spellings of a tag choose its case', async () => {
  const paid = (state: string) => Array.from({ length: 30 }, () => ({ state, before: 'Sent' }));
  const sent = Array.from({ length: 60 }, () => ({ state: 'Sent' }));
  const { schema, profile } = inferred(STATE, [...paid('OnHold'), ...paid('on_hold'), ...sent]);
  const { is } = load(await generateInto(schema, profile, { strict: true, emit: ['guards'] }));
  expect(['OnHold', 'on_hold', 'Sent', 'sent'].map((state) => is('Root', { state }))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test("a wrapper's member has its comment and its deprecation, in the types and the builders", () => {
  const member = /By post\.[\s*]*@deprecated\s*\*\/\s*cheque/g;
  expect(['types', 'builders'].map((file) => read(root, `p5/${file}.ts`).match(member)?.length)).toEqual([
    2, 1,
  ]);
});

test('a family on a slot that was never filled is an error', async () => {
  await expect(generate(tree.schema, tree.profile, { families: { Row: 'Root.never' } })).rejects.toThrow(
    'Row would be empty: the corpus never filled Root.never.',
  );
});

test("optional wins over the schema's required, as the manual says", async () => {
  const schema = schemaFromSources({ 'r.proto': 'syntax = "proto2"; message R { required string id = 1; }' });
  const output = load(
    await generateInto(schema, inferMessages(schema, 'R', [{ id: 'a' }]), {
      optional: ['R.id'],
      emit: ['guards'],
    }),
  );
  expect(output.is('R', {})).toBe(true);
  expect(read(__dirname, '../../docs/ideas/method.md')).toContain(
    'even one that the schema declares `required`',
  );
});

test.each([
  [{ require: ['Root.nosuch'] }, 'require'],
  [{ splitBy: ['Root.nosuch'] }, 'splitBy'],
  [{ holders: ['Nosuch'] }, 'holders'],
  [{ optional: ['Root(NOSUCH).id'] }, 'optional'],
  [{ defaults: { 'Root.nosuch': 1 } }, 'defaults'],
  [{ events: ['Nosuch'] }, 'events'],
  [{ eventTypes: { a: 'Nosuch' } }, 'eventTypes'],
  [{ eventOption: 'nosuch' }, 'eventOption'],
])('%j names nothing, which is an error even where it has no use', async (options, setting) => {
  const schema = proto3('enum Kind { NONE = 0; } message Root { string id = 1; Kind kind = 2; }');
  await expect(generateInto(schema, undefined, options)).rejects.toThrow(`In the setting "${setting}"`);
});
