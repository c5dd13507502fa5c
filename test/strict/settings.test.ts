import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  check,
  diff,
  generate,
  inferMessages,
  mergeProfiles,
  type GenerateOptions,
  type Profile,
} from '../../src/index.js';
import { tableOf } from '../../src/emit/guard-table.js';
import { narrow } from '../../src/narrow/narrow.js';
import { Checks } from '../../src/runtime/guards/checks.js';
import { passes } from '../../src/runtime/guards/faults.js';
import { Shapes } from '../../src/shape/shapes.js';
import { jsonLines } from '../guards/judges.js';
import { compile, generateInto } from '../helpers/compile.js';
import { scratch } from '../helpers/files.js';
import { proto3, times } from '../helpers/schema.js';
import { corpus, list, profile, profileOf, schema } from './world.js';

const takes = (message: unknown, options: GenerateOptions, from: Profile = profile, of = schema) =>
  passes(new Checks(tableOf(new Shapes(narrow(of, from, { strict: true, ...options })))), 'Root', message);

const drop = { kind: 'DROP', mode: 'RESTRICT', depth: 0, name: 'a' };
const add = { kind: 'ADD', mode: 'RESTRICT', depth: 0, def: { column: { name: 'a', type: 'b' } } };
const MISSES = {
  values: { mood: { mode: 'FORCE' } },
  presence: { mood: {} },
  cases: { command: { ...drop, name: undefined } },
  holders: { create: [{ type: 'int' }] },
  tuples: { range: { bounds: list({ number: 1 }), path: list({ text: 'a' }) } },
  keys: { step: { op: 'Conv', attrs: { strides: { text: 'a' } } } },
};

test.each(Object.keys(MISSES) as (keyof typeof MISSES)[])(
  '--without %s switches off that rule, which check names',
  async (rule) => {
    expect([takes(MISSES[rule], {}), takes(MISSES[rule], { without: [rule] })]).toEqual([false, true]);
    const paths = [scratch({ 'a.jsonl': jsonLines([MISSES[rule]]) })];
    const { findings } = await check(schema, profile, { paths, type: 'Root' }, { strict: true });
    expect(findings.map((finding) => finding.rule)).toEqual([rule]);
  },
);

test('check names the case', async () => {
  const paths = [scratch({ 'a.jsonl': jsonLines([{ command: { ...add, def: undefined, name: 'a' } }]) })];
  expect((await check(schema, profile, { paths, type: 'Root' }, { strict: true })).findings).toMatchObject([
    { kind: 'missing', name: 'Command.def', context: 'under ADD' },
    { kind: 'absent', name: 'Command.name', context: 'under ADD' },
  ]);
});

test.each<[GenerateOptions, unknown]>([
  [{ wide: ['Mood.mode'] }, MISSES.values],
  [{ wide: ['Command.kind'] }, { command: { ...drop, kind: 'NEVER_SEEN' } }],
  [{ wide: ['Command(ADD).mode'] }, { command: { ...add, mode: 'CASCADE' } }],
  [{ wide: ['Option.name'] }, { functionOptions: [{ name: 'new', arg: { text: 'a' } }] }],
  [{ optional: ['Command.kind'] }, { command: { ...drop, kind: undefined } }],
  [{ optional: ['Command(DROP).name'] }, MISSES.cases],
  [{ optional: ['Command(ADD).name'] }, { command: { ...add, name: 'a' } }],
  [{ optional: ['Column.name@Root.create'] }, MISSES.holders],
  [{ minRoots: 1000 }, MISSES.presence],
  [{ splitBy: ['Command.mode'] }, { command: { ...add, def: undefined } }],
])('%j loosens', (options, message) =>
  expect([takes(message, {}), takes(message, options)]).toEqual([false, true]),
);

test.each<[GenerateOptions, unknown]>([
  [{ closed: ['Step.op'] }, { step: { op: 'New', attrs: {} } }],
  [{ closed: ['Option.name@Root.tableOptions'] }, { tableOptions: [{ name: 'new', arg: { number: 1 } }] }],
  [{ require: ['Command.line'] }, { command: drop }],
  [{ require: ['Column.local@Root.create'] }, { create: [{ name: 'a', type: 'b' }] }],
])('%j tightens', (options, message) =>
  expect([takes(message, {}), takes(message, options)]).toEqual([true, false]),
);

test('a holder with little evidence is told apart only by name', () => {
  const few = profileOf([
    ...times(30, { create: [{ name: 'a' }] }),
    ...times(30, { command: { def: { column: {} } } }),
  ]);
  expect([takes({ create: [{}] }, {}, few), takes({ create: [{}] }, { holders: ['Column'] }, few)]).toEqual([
    true,
    false,
  ]);
});

test('a container that is the same everywhere is one holder', () => {
  const doing =
    proto3(`message Root { Do first = 1; Do second = 2; Item other = 3; } message Do { repeated Node args = 1; }
    message Node { oneof node { Item item = 1; } } message Item { string name = 1; }`);
  const named = { args: [{ item: { name: 'a' } }] };
  const from = inferMessages(
    doing,
    'Root',
    times(70, [{ first: named }, { second: named }, { other: {} }]).flat(),
  );
  const fits = (message: unknown) => takes(message, {}, from, doing);
  expect([{ first: named }, { other: {} }, { second: { args: [{ item: {} }] } }].map(fits)).toEqual([
    true,
    true,
    false,
  ]);
});

test.each<[GenerateOptions, string]>([
  [
    { require: ['Command.name'] },
    '"require": Command.name cannot be required, as it is missing in 150 of 460 instances',
  ],
  [{ splitBy: ['Command.line'] }, '"splitBy": Command.line cannot be a tag'],
  [{ holders: ['Colum'] }, 'Did you mean "Column"?'],
  [{ closed: ['Command.line'] }, '"closed": "Command.line" is not a slot'],
  [{ optional: ['Mood(CASCAD).note'] }, 'Did you mean "CASCADE"?'],
  [
    { emit: ['builders'], defaults: { 'Command.mode': 'FORCE' } },
    '"defaults": Command.mode cannot be "FORCE"',
  ],
  [{ defaults: { 'Command.mode if nme': 'CASCADE' } }, 'has no "nme"'],
  [{ docs: { Comand: 'a' } }, '"docs": '],
  [{ docs: { 'Command.nme': 'a' } }, 'has no "nme"'],
  [{ docs: { 'Command(DRP)': 'a' } }, 'Did you mean "DROP"?'],
])('%j is refused', async (options, words) => {
  await expect(generate(schema, profile, { strict: true, ...options })).rejects.toThrow(words);
});

test.each([true, false])('docs gives comments that stay text, with strict %s', async (strict) => {
  const docs = { Command: 'Ends */ early', 'Command.name': '@ts-ignore this', 'Command(DROP)': 'Two\nlines' };
  const folder = await generateInto(schema, profile, { strict, docs, emit: ['builders'] });
  expect(compile(folder)).toEqual([]);
  const types = readFileSync(join(folder, 'types.ts'), 'utf8');
  expect(types).toMatch(/Ends \*\\\/ early \*\/\s+export \w+ Command\b/);
  expect(types).toMatch(/\\@ts-ignore this\s+\*\/\s+name\?/);
  expect(types).toMatch(/- `DROP`: Two\s+\* {3}lines\s+\*\/\s+kind/);
});

describe('evidence', () => {
  test('is counted in root messages', () => {
    const [many, few] = [times(30, { create: [{ name: 'a' }] }), [{ create: times(3000, { name: 'a' }) }]];
    expect([many, few].map((messages) => takes({ create: [{}] }, {}, profileOf(messages)))).toEqual([
      false,
      true,
    ]);
  });

  test('of a rare value keeps an enum open, but for its zero', () => {
    const rare = profileOf([...times(200, { mood: { mode: 'RESTRICT' } }), { mood: { mode: 'CASCADE' } }]);
    expect(['FORCE', 'MODE_UNSPECIFIED'].map((mode) => takes({ mood: { mode } }, {}, rare))).toEqual([
      true,
      false,
    ]);
  });

  test('requires a number only where its zero is written', () => {
    const counts = proto3('message Root { int32 a = 1; int32 b = 2; }');
    const lacksB = (last: object) =>
      takes({ a: 1 }, {}, inferMessages(counts, 'Root', [...times(30, { a: 1, b: 1 }), last]), counts);
    expect([{ a: 1, b: 1 }, { b: 0 }, { a: 0, b: 1 }].map(lacksB)).toEqual([true, false, false]);
  });
});

describe('a sum with a part that', () => {
  const notes = async (sum: Profile) =>
    (await generate(schema, sum, { strict: true, prettier: false })).notes.join();

  test('is of format 1 claims nothing by context, and says so', async () => {
    const sum = mergeProfiles([profile, { ...profileOf(corpus.slice(0, 1)), contexts: undefined }]);
    const refused = Object.entries(MISSES).filter(([, message]) => !takes(message, {}, sum));
    expect(refused.map(([rule]) => rule)).toEqual(['values', 'presence']);
    expect(await notes(sum)).toMatch(/format 1.*left out "cases", "holders", "tuples" and "keys"/);
  });

  test('did not record a tag claims nothing by it, and says so', async () => {
    const sum = mergeProfiles([
      profile,
      profileOf([{ step: { op: 'a', attrs: { strides: { text: 'a' } } } }], []),
    ]);
    expect(takes(MISSES.keys, {}, sum)).toBe(true);
    expect(await notes(sum)).toContain('infer --tags Step.attrs');
  });
});

describe('diff', () => {
  const lines = async (before: Profile, after: Profile) =>
    (await diff(schema, before, after, { strict: true })).map(
      ({ kind, name, detail, variants = [], breaks }) =>
        [kind, name, detail, ...variants, `[${breaks.join(' ')}]`].filter(Boolean).join(' '),
    );

  test.each([
    [MISSES.presence, 'optional Mood.mode [readers]'],
    [
      { command: { ...add, mode: 'CASCADE' } },
      expect.stringMatching(/^widened Command.mode under ADD CASCADE \[readers\]/),
    ],
    [MISSES.cases, 'optional Command.name under DROP [readers]'],
    [{ command: { ...add, name: 'a' } }, 'widened Command.name is no longer absent under ADD [readers]'],
    [MISSES.holders, 'optional Column.name in Root.create [readers]'],
    [MISSES.tuples, 'widened Range.bounds from a tuple of 2 to a list [readers]'],
    [MISSES.keys, expect.stringMatching(/^widened Step.attrs at the key "strides"/)],
  ])('sees what %j changes', async (message, line) => {
    const after = profileOf([...corpus, message]);
    expect(await lines(profile, after)).toContainEqual(line);
    expect((await lines(after, profile)).join()).toContain('[builders]');
  });

  test('sees nothing in more of the same', async () => {
    expect(await lines(profile, profileOf([...corpus, corpus[0]]))).toEqual([]);
  });
});
