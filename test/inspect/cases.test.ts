import { explain, formatProfile, inferMessages, report } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { cli } from '../helpers/cli.js';
import { generateInto, load } from '../helpers/compile.js';
import { scratch } from '../helpers/files.js';
import { HOSTILE, times } from './shop.js';

const SOURCE = `syntax = "proto3";
  message Step {
    Kind kind = 1; string name = 2; Node value = 3; int32 line = 4; string op = 5; Ref from = 6; Ref to = 7;
    oneof how { string sql = 8; Leaf auto = 9; }
    map<string, Node> attr = 10;
  }
  enum Kind { NONE = 0; ADD = 1; DROP = 2; MOVE = 3; UNUSED = 4; }
  message Node { oneof node { Leaf column = 1; Leaf index = 2; Leaf check = 3; } }
  message Ref { string table = 1; oneof alias { string short = 2; string long = 3; } }
  message Leaf {}`;
const schema = schemaFromSources({ 'a.proto': SOURCE });

const add = { kind: 'ADD', value: { column: {} }, line: 1, op: 'add', sql: 's', attr: { a: { index: {} } } };
const drop = { kind: 'DROP', name: 'n', line: 2, op: 'drop', auto: {}, attr: { b: { check: {} } } };
const move = {
  ...add,
  kind: 'MOVE',
  op: 'move',
  value: { index: {} },
  from: { table: 't' },
  to: { short: 's' },
};
const STEPS = [
  ...times(150, add),
  ...times(10, { ...add, name: 'n' }),
  ...times(130, drop),
  ...times(120, move),
];
const profile = inferMessages(schema, 'Step', STEPS);
const STRICT = { strict: true, without: ['families'] } as const;

const about = (name: string, options = {}, steps: unknown[] = STEPS, tags: string[] = []) =>
  explain(schema, inferMessages(schema, 'Step', steps, { tags }), name, { ...STRICT, ...options });
const why = async (...args: Parameters<typeof about>) => (await about(...args)).reasons.join(' ');
const run = (args: string[], steps = STEPS, tags: string[] = []) => {
  const files = {
    'a.proto': SOURCE,
    'p.json': formatProfile(inferMessages(schema, 'Step', steps, { tags })),
  };
  return cli(['explain', ...args, '--schema', 'a.proto', '--profile', 'p.json'], { cwd: scratch(files) });
};

describe('the table of cases', () => {
  it('has the counts behind each case and field', async () => {
    const { table } = await about('Step');
    expect(table).toMatchObject({ tag: 'kind', closed: true, narrowedBy: 'tag', unseen: [] });
    expect(table?.cases.map(({ value, count, roots }) => [value, count, roots])).toEqual([
      ['ADD', 160, 160],
      ['DROP', 130, 130],
      ['MOVE', 120, 120],
    ]);
    expect(table?.cases[0].cells.slice(0, 2)).toEqual([
      { field: 'name', presence: 'optional', count: 10 },
      { field: 'value', presence: 'required', count: 160, holds: 'column' },
    ]);
  });

  it.each([{}, { without: ['presence'] }, { minRoots: 140 }, { optional: ['Step(DROP).name'] }])(
    'says of each field what the guards do, with %j',
    async (options) => {
      const { table } = await about('Step', options);
      const { is } = load(await generateInto(schema, profile, { ...STRICT, ...options, emit: ['guards'] }));
      const any: any = { ...add, ...drop, ...move };
      for (const { value, cells } of table!.cases) {
        const step: any = [add, drop, move].find(({ kind }) => kind === value);
        for (const { field, presence } of cells) {
          const rival = { sql: 'auto', auto: 'sql' }[field];
          const own = step[field] ?? any[field];
          const rest = Object.fromEntries(
            Object.entries(step).filter(([key]) => key !== field && key !== rival),
          );
          const mayLack = is('Step', rest) || (rival && is('Step', { ...rest, [rival]: any[rival] }));
          const found = !is('Step', { ...rest, [field]: own }) ? 'absent' : mayLack ? 'optional' : 'required';
          expect([value, field, presence]).toEqual([value, field, found]);
        }
      }
    },
  );

  it.each([
    [{}, STEPS, true, 'It is closed: 410 root messages showed 3 values'],
    [
      {},
      [...STEPS, { kind: 'UNUSED' }],
      false,
      '1 of the 4 values seen is in fewer than 3 root messages (UNUSED)',
    ],
    [{}, [...times(5, add), ...times(5, drop)], false, 'it takes 60 to rule out others'],
    [{}, [...STEPS, { kind: 9 }], false, 'a number that the enum does not declare'],
    [{ closed: ['Step.kind'] }, [add, drop], true, 'the setting "closed" names it'],
    [{ wide: ['Step.kind'] }, STEPS, false, 'the setting "wide" names it'],
    [{ without: ['values'] }, STEPS, false, '--without switches the rule "values" off'],
  ])('says why a tag is open or closed (%#)', async (options, steps, closed, reason) => {
    const { table } = await about('Step', options, steps);
    expect([table?.closed, table?.reasons[0]]).toEqual([closed, expect.stringContaining(reason)]);
  });

  it('is left out if the corpus never filled the tag', async () => {
    expect((await about('Step', {}, [{ name: 'n' }])).table).toBeUndefined();
  });

  it('is printed, or as JSON, and only under --strict', async () => {
    const { stdout } = await run(['Step', '--strict']);
    expect(stdout).toMatch(/^kind +count +roots +name +value +line .*\nADD +160 +160 +10\? +160! +160\? /m);
    expect(stdout).toContain('What value holds:\n  column, under ADD\n  index, under MOVE\n');
    const { table } = await explain(schema, profile, 'Step', { strict: true });
    expect(JSON.parse((await run(['Step', '--strict', '--json'])).stdout).table).toEqual(table);
    expect((await run(['Step'])).stdout).toContain('Add --strict to see what it holds in each case.');
  });

  it("keeps an open string's values as text, and lists the fields if the table is too wide", async () => {
    const op = `\x1b[2J${HOSTILE}`;
    const steps = [...STEPS, { ...add, op }];
    const { stdout } = await run(['Step', '--strict'], steps, ['Step.op']);
    expect(stdout).toContain("isCase('Step'");
    expect(stdout).toMatch(/^add +160 +160 +name\? 10,/m);
    expect(stdout).toContain('\\u001b[2J');
    expect(stdout).not.toContain('\x1b');
    const page = await report(schema, inferMessages(schema, 'Step', steps, { tags: ['Step.op'] }), STRICT);
    expect(page).toContain('&#60;/script&#62;');
    expect(page.match(/<script|<img/g)).toEqual(['<script']);
  });
});

describe('under --strict', () => {
  it.each([
    ['Step.op', {}, 'Required by the rule "presence": they are in 410 root messages'],
    ['Step.op', { minRoots: 500 }, 'Optional: they are in 410 root messages, and --min-roots asks for 500'],
    ['Step.op', { minRoots: 500, require: ['Step.op'] }, 'Required, since the setting "require" names it'],
    ['Step.op', { optional: ['Step(ADD).op'] }, 'Optional, since the setting "optional" names it'],
    ['Step.op', { without: ['presence'] }, '--without switches the rule "presence" off'],
    ['Step.line', {}, 'this writer leaves out a zero'],
    ['Step.kind', {}, 'It is closed'],
    ['Step.name', {}, 'it is required under DROP. By the rule "cases", it is absent under MOVE.'],
    ['Step.value', { closed: ['Step.kind', 'Step(ADD).value'] }, 'it holds column under ADD.'],
    ['Ref.table', {}, 'it is required in Step.from. By the rule "holders", it is absent in Step.to.'],
  ])('%s with %j has the reason of its rule', async (name, options, reason) => {
    expect(await why(name, options)).toContain(reason);
  });

  it('a map says what each recorded key holds', async () => {
    expect(await why('Step.attr', {}, STEPS, ['Step.attr'])).toContain('"keys", it holds check under b.');
  });

  it("a message lists its holders, and a holder's type can be explained", async () => {
    const { holders = [] } = await about('Ref');
    expect(holders).toContainEqual({ holder: 'Step.to', type: 'RefInStepTo', count: 120 });
    expect(await about('RefInStepTo')).toMatchObject({
      holder: 'Step.to',
      parts: [
        { type: 'table?: never', count: 0 },
        { type: '{ short: string }', count: 120 },
      ],
    });
  });

  it('a profile with no counts by context says what was left out', async () => {
    const old = { ...profile, contexts: undefined };
    const { table, reasons } = await explain(schema, old, 'Step', STRICT);
    expect([table, reasons.join()]).toEqual([undefined, expect.stringContaining('format 1')]);
    expect(await report(schema, old, STRICT)).toContain('format 1');
  });
});
