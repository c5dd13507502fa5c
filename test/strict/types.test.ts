import { join } from 'node:path';
import { generate, inferMessages, toBuilderCalls } from '../../src/index.js';
import { ajvFor } from '../guards/judges.js';
import { compile, typedMessages } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { proto3, times } from '../helpers/schema.js';
import { read } from '../helpers/shop.js';
import { corpus, list, profile, project, schema, strictInto } from './world.js';

// Each program must compile, so each `@ts-expect-error` in it must be an error.
const PROGRAMS: Record<string, string> = {
  values: `export const mode: Same<t.Command['mode'], 'RESTRICT' | 'CASCADE'> = true;
    export const kind: Same<t.Command['kind'], 'ADD' | 'RETYPE' | 'DROP' | 'HIDE'> = true;`,
  presence: `export const type = (column: t.Column): string => column.type;
    export const depth = (command: t.Command): number => command.depth;
    // @ts-expect-error A zero would be left out.
    export const line = (command: t.Command): number => command.line;`,
  cases: `export function describe(command: t.Command): string | undefined {
      if (command.kind === 'DROP') return command.name.trim() + (command.def satisfies undefined);
      return command.kind === 'ADD' ? (command.mode satisfies 'RESTRICT') : command.name;
    }
    export const one: Same<t.Case<t.Command, 'HIDE'>['kind'], 'HIDE'> = true;
    // @ts-expect-error
    export type Typo = t.Case<t.Command, 'HYDE'>;`,
  holders: `export const added = (command: t.Case<t.Command, 'ADD'>): string => command.def.column.name;
    export const retyped = (command: t.Case<t.Command, 'RETYPE'>): undefined => command.def.column.name;
    export const created = (root: t.Root): t.Column[] | undefined => root.create;`,
  tuples: `export const bounds = ({ bounds }: t.Range): [number, string] => [bounds.list.items[0].number, bounds.list.items[1].text];
    export const path = (range: t.Range): t.Range => ({ ...range, path: { list: { items: range.path.list.items.map((item) => item) } } });`,
  keys: `export const stride = (step: t.Step): unknown => step.attrs.strides?.list.items;
    export const novel: t.Step = { op: 'New', attrs: { novel: { text: 'a' } } };`,
  'a tag that is closed in one holder': `export const language = (option: t.OptionInRootFunctionOptions): string =>
      option.name === 'language' ? option.arg.text : option.arg.list.items.map(({ text }) => text).join();
    export const free: t.Root = { tableOptions: [{ name: 'anything', arg: { number: 1 } }] };`,
  'an open tag': `export const window = (step: t.Step): string =>
      t.isCase('Step', 'Conv', step) ? step.window + step.attrs.padding.text : step.op;
    export const unseen = (step: t.Step): boolean => t.isCase('Step', 'New', step) && step.op === 'New';`,
  builders: `export const add: t.Command = t.build.Command({ kind: 'ADD', depth: 0, def: t.build.Node.column({ name: 'a' }) });
    export const range: t.Range = t.build.Range({
      bounds: t.build.Node.list({ items: [{ number: 1 }, { text: 'z' }] }),
      path: t.build.Node.list({ items: [{ text: 'a' }] }),
    });
    export const mood: t.Mood = t.build.Mood({ mode: 'CASCADE', note: undefined });
    export const column: t.Column = t.build.Column({ local: true });
    // @ts-expect-error ADD needs a column with a name.
    t.build.Command({ kind: 'ADD', depth: 0, def: t.build.Node.column({}) });
    // @ts-expect-error DROP has two modes.
    t.build.Command({ kind: 'DROP', depth: 0, name: 'a' });
    // @ts-expect-error
    t.build.Column({ name: 'a', locale: true });`,
};

const base = { mode: 'RESTRICT', depth: 0 };
const NEAR_MISSES: [unknown, string][] = [
  [{ command: { ...base, kind: 'ADD' } }, 'The required Command.def is missing under ADD'],
  [
    { command: { ...base, kind: 'DROP', name: 'a', def: { text: 'a' } } },
    'Command.def is there, but cannot be under DROP',
  ],
  [{ command: { ...base, kind: 'NEVER_SEEN', name: 'a' } }, 'Found "NEVER_SEEN", expected "ADD"'],
  [{ command: { ...base, name: 'a' } }, 'The required Command.kind is missing'],
  [
    { command: { ...base, kind: 'ADD', mode: 'CASCADE', def: { column: { name: 'a', type: 'b' } } } },
    'Found "CASCADE" under ADD',
  ],
  [
    { command: { ...base, kind: 'ADD', def: { column: { type: 'b' } } } },
    'Column.name is missing in Command.def under ADD',
  ],
  [
    { functionOptions: [{ name: 'language', arg: { number: 1 } }] },
    'holds "number" under language in Root.functionOptions',
  ],
  [{ range: { bounds: list({ number: 1 }), path: list({ text: 'a' }) } }, 'expected an array of 2'],
  [
    { step: { op: 'Conv', attrs: { strides: { text: 'a' } } } },
    'Step.attrs holds "text", but allows only list',
  ],
];

const MEMBERS = Array.from({ length: 40 }, (_, at) => at + 1);
const log = proto3(`
  message Root { Kind kind = 1; string actor = 2; oneof payload { ${MEMBERS.map((at) => `P${at} p${at} = ${at + 2};`).join(' ')} } }
  enum Kind { KIND_UNSPECIFIED = 0; ${MEMBERS.map((at) => `K${at} = ${at};`).join(' ')} }
  ${MEMBERS.map((at) => `message P${at} { string id = 1; }`).join('\n')}`);
const seenKinds = MEMBERS.slice(0, 36);
const events = seenKinds.flatMap((at) =>
  times(Math.max(1, Math.floor(20 / at)), { kind: `K${at}`, actor: 'a', [`p${at}`]: {} }),
);

const root = project();
let output: any;
let errors: string[];

beforeAll(async () => {
  const emit = ['guards', 'builders', 'json-schema', 'runtime-schema'] as const;
  output = await strictInto(root, 'world', {
    emit,
    closed: ['Range.bounds/list'],
    defaults: { 'Column.type': 'text', 'Mood.note': 'none' },
  });
  for (const [at, program] of Object.values(PROGRAMS).entries()) {
    writeFiles(root, { [`world/program${at}.ts`]: read(root, 'world/use.ts') + program });
  }
  writeFiles(root, {
    'world/seen.ts': typedMessages(
      'Root',
      [...new Set(corpus)].filter((_, at) => at < 12 || at > 155),
    ),
    'world/misses.ts': typedMessages(
      'Root',
      NEAR_MISSES.map(([message]) => message),
    ),
  });
  const cases = seenKinds.map((at) => `case 'K${at}': return event.p${at} satisfies t.P${at};`).join('\n');
  const onEvents = `export function payload(event: t.Root): unknown { switch (event.kind) { ${cases} default: return event.p1; } }
    export const later: t.Root = { kind: 'K40', actor: 'a', p7: {} };`;
  await strictInto(root, 'log', {}, onEvents, inferMessages(log, 'Root', events), log);
  const onClosed = `export const window = (step: t.Step): string => (step.op === 'Conv' ? step.window : '');
    // @ts-expect-error
    export const typo = (step: t.Step): boolean => step.op === 'Cnov';`;
  await strictInto(root, 'closed', { closed: ['Step.op'] }, onClosed);
  const urls = proto3(
    'message Root { google.protobuf.Any any = 1; } message A { string a = 1; } message B { string b = 1; }',
  );
  const packed = inferMessages(
    urls,
    'Root',
    ['/t.A', '/t.B'].map((url) => ({ any: { '@type': url } })),
  );
  await strictInto(
    root,
    'urls',
    {},
    `export const b = (any: t.RootAny): unknown => (any['@type'] === '/t.A' ? any.a : any.b);`,
    packed,
    urls,
  );
  errors = compile(root);
});

const errorsIn = (file: string) => errors.filter((error) => error.startsWith(file));

test.each(Object.keys(PROGRAMS).map((name, at) => [name, at] as const))(
  'the compiler follows %s',
  (_, at) => {
    expect(errorsIn(`world/program${at}.ts`)).toEqual([]);
  },
);

test.each([
  ['a switch narrows to the member of each kind that was seen, if only once', 'log/'],
  ['a closed string narrows, and refuses a typo', 'closed/'],
  ['a type URL that is a bare slash is a literal', 'urls/'],
])('%s', (_, folder) => expect(errorsIn(folder)).toEqual([]));

test('the corpus fits, for the compiler, the guards and the JSON Schema', () => {
  expect(errors.filter((error) => /^world\/(?!program|misses)/.test(error))).toEqual([]);
  const ajv = ajvFor(join(root, 'world'));
  expect(corpus.filter((message) => !output.is('Root', message) || !ajv(message))).toEqual([]);
});

test.each(NEAR_MISSES.map(([message, words], at) => [words, message, at] as const))(
  'all three refuse: %s',
  (words, message, at) => {
    expect(output.validate('Root', message).map((each: any) => each.message)).toEqual([
      expect.stringContaining(words),
    ]);
    expect(ajvFor(join(root, 'world'))(message)).toBe(false);
    expect(errorsIn(`world/misses.ts(${at + 2},`)).not.toEqual([]);
  },
);

test('cases that hold the same share an arm, a comment stands once, and a message that gains nothing stays whole', () => {
  const types = read(root, 'world/types.ts');
  expect(types).toContain('kind: "DROP" | "HIDE";');
  expect(types.match(/The column that it is about/g)).toHaveLength(1);
  expect(types).toContain('export interface Mood {');
});

test('isCase checks the tag and what its case holds', () => {
  const conv = {
    op: 'Conv',
    window: 'w',
    attrs: { strides: list({ number: 1 }), padding: { text: 'SAME' } },
  };
  const others = [
    { ...conv, op: 'Relu' },
    { ...conv, window: undefined },
    { ...conv, attrs: { padding: { text: 'SAME' } } },
  ];
  expect([conv, ...others].map((step) => output.isCase('Step', 'Conv', step))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(others.map((step) => output.is('Step', step))).toEqual([true, true, true]);
  expect(output.isCase('Step', 'New', { op: 'New', attrs: {} })).toBe(true);
  expect(() => output.isCase('Column', 'a', {})).toThrow('There is no message "Column" with a tag.');
});

test('a builder fills in the one value of its case, and a default', () => {
  const { build } = output;
  expect(build.Command({ kind: 'ADD', def: build.Node.column({ name: 'a' }) })).toEqual({
    kind: 'ADD',
    mode: 'RESTRICT',
    def: { column: { name: 'a', type: 'text' } },
  });
  expect(build.Command({ kind: 'DROP', name: 'a' })).toEqual({ kind: 'DROP', name: 'a' });
  expect(build.Column({ type: 'int' })).toEqual({ type: 'int' });
});

test('toBuilderCalls keeps a default out of a message that lacks the field', async () => {
  const options = { strict: true, defaults: { 'Mood.note': 'none' } };
  const source = await toBuilderCalls(schema, 'Mood', { mode: 'CASCADE' }, profile, options);
  expect(new Function('build', `return ${source}`)(output.build)).toEqual({ mode: 'CASCADE' });
  expect(output.build.Mood({ mode: 'CASCADE' }).note).toBe('none');
});

test('the runtime schema has the cases and the holders', () => {
  const spec = (name: string) => output.runtimeSchema.find((each: any) => each.name === name);
  expect(spec('Command').tag).toBe('kind');
  expect(spec('Command').cases).toContainEqual(
    expect.objectContaining({ values: ['DROP', 'HIDE'], absent: ['def'] }),
  );
  expect(spec('Column').holders).toContainEqual(
    expect.objectContaining({ holder: 'Command.def under RETYPE', absent: ['name', 'local'] }),
  );
});

test('twenty enum fields in a message make one union at most', async () => {
  const numbers = Array.from({ length: 20 }, (_, at) => at);
  const wide = proto3(
    `enum E { Z = 0; A = 1; B = 2; C = 3; } message Root { ${numbers.map((at) => `E e${at} = ${at + 1};`).join(' ')} Root inner = 30; }`,
  );
  const message = (seed: number) =>
    Object.fromEntries(numbers.map((at) => [`e${at}`, 'ABC'[(seed * (at + 1) + (seed >> (at % 5))) % 3]]));
  const messages = times(600, 0).map((_, seed) => ({ ...message(seed), inner: message(seed * 7) }));
  const { files } = await generate(wide, inferMessages(wide, 'Root', messages), {
    strict: true,
    prettier: false,
  });
  expect(files.find(({ path }) => path === 'types.ts')!.text.length).toBeLessThan(10_000);
});

test('without --strict the counts by context change nothing', async () => {
  const { contexts, ...formatOne } = profile;
  expect(contexts?.size).toBeGreaterThan(0);
  const [now, before] = await Promise.all(
    [profile, formatOne].map((each) => generate(schema, each, { prettier: false })),
  );
  expect(now.files).toEqual(before.files);
});
