import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { diff, inferMessages, type Change } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { compile, generateInto, project } from '../helpers/compile.js';
import { proto3 } from '../helpers/schema.js';
import { alike, paid, profileOf, schema, shop, times } from './shop.js';

const line = ({ kind, name, variants = [], breaks }: Change) =>
  [kind, name, ...variants, `[${breaks.join(' ')}]`].join(' ');
const between = (before: unknown[], after: unknown[], options = {}) =>
  diff(schema, profileOf(before), profileOf(after), options);
const lines = async (before: unknown[], after: unknown[], options = {}) =>
  (await between(before, after, options)).map(line);

const rows = (variant: string) => ({ rows: [{ list: { items: [{ [variant]: {} }] } }] });
const bundle = (variant: string) => ({ bundle: { items: [{ [variant]: {} }] } });
const any = (name: string) => ({ extra: { '@type': `type.googleapis.com/shop.${name}` } });

const CASES: [string, unknown[], unknown[], string[], object?][] = [
  ['more of the same', paid('payment', 'card'), paid('payment', 'card', 'card'), []],
  [
    'a new variant',
    paid('payment', 'card'),
    paid('payment', 'card', 'giftCard'),
    ['widened Order.payment giftCard [readers]'],
  ],
  [
    'one variant for another',
    paid('payment', 'card'),
    paid('payment', 'cash'),
    ['widened Order.payment cash [readers]', 'narrowed Order.payment card [builders]'],
  ],
  ['a slot filled at last', [{}], paid('payment', 'card'), ['narrowed Order.payment [builders]']],
  ['a slot no longer filled', paid('payment', 'card'), [{}], ['widened Order.payment [readers]']],
  [
    "a container's items",
    [bundle('coin'), rows('card')],
    [bundle('coin'), rows('card'), rows('cash')],
    ['widened Order.rows/list cash [readers]'],
  ],
  ['an Any', [any('Leaf')], [any('Leaf'), any('Note')], ['widened Order.extra Note [readers]']],
  [
    'a oneof',
    [{ pickup: 'a' }],
    [{ pickup: 'a' }, { mail: true }],
    ['widened Order.delivery mail [readers]', 'added OneOf []'],
  ],
  [
    'a field now required',
    times(2, { shipTo: {} }),
    times(3, { shipTo: {} }),
    ['required Order.shipTo [builders]'],
    { required: 3 },
  ],
  [
    'a field now optional',
    [{ shipTo: {} }],
    [{ shipTo: {} }, {}],
    ['optional Order.shipTo [readers]'],
    { required: 1 },
  ],
  [
    'a second spelling',
    [{ totalCents: '1' }],
    [{ totalCents: '1' }, { totalCents: 1 }],
    ['spelling Order.totalCents [readers]'],
  ],
  ['no more null', [{ shipTo: null }], [{ shipTo: {} }], ['spelling Order.shipTo [builders]']],
  [
    'strings, which "NaN" is among',
    [{ weight: 'NaN' }, { weight: 1 }],
    [{ weight: '1' }, { weight: 1 }],
    ['spelling Order.weight [readers]'],
  ],
];

it.each(CASES)('lists %s', async (_, before, after, expected, options = {}) => {
  expect(await lines(before, after, options)).toEqual(expected);
});

it('agrees with the compiler on whether old and new values fit each other', async () => {
  const folder = project();
  for (const [index, [, before, after, , options]] of CASES.entries()) {
    await generateInto(schema, profileOf(before), options, join(folder, `${index}/old`));
    await generateInto(schema, profileOf(after), options, join(folder, `${index}/new`));
    const source = [
      "import type { Order as Old } from './old/index.js';",
      "import type { Order as New } from './new/index.js';",
      'export const readers = (order: New): Old => order;',
      'export const builders = (order: Old): New => order;',
    ];
    writeFileSync(join(folder, `${index}/fit.ts`), source.join('\n'));
  }
  const errors = compile(folder);
  for (const [index, [name, before, after, , options]] of CASES.entries()) {
    const said = (await between(before, after, options)).flatMap(({ breaks }) => breaks);
    const found = ['readers', 'builders'].filter((_, at) =>
      errors.some((error) => error.startsWith(`${index}/fit.ts(${at + 3},`)),
    );
    expect([name, [...new Set(said)].sort()]).toEqual([name, found.sort()]);
  }
});

it('breaks both when a key goes, since its property does', async () => {
  const both = [{ shipTo: {} }, { shipTo: {} }, { ship_to: {} }];
  expect(await lines(both, [{ shipTo: {} }])).toEqual(['spelling Order.shipTo [readers builders]']);
});

it('follows items from a container that all share to one that each holder narrows', async () => {
  const [shared, apart] = [
    [bundle('card'), rows('card')],
    [bundle('card'), rows('card'), rows('cash')],
  ];
  expect(await lines(shared, apart)).toEqual([
    'widened Order.rows/list cash [readers]',
    'widened List.items [readers]',
  ]);
  expect(await lines(apart, shared)).toContain('removed List [readers builders]');
});

describe('a family', () => {
  const options = { families: { Money: 'Order.left' } };
  const before = [...alike('cash', 'cheque'), ...paid('other', 'cash', 'cheque')];

  it('changes once for all of its slots', async () => {
    const changes = await between(before, [...before, ...alike('coin'), ...paid('left', 'card')], options);
    expect(changes.map(line)).toEqual(['widened Money coin [readers]', 'widened Order.left card [readers]']);
    expect(changes[0].slots).toEqual(['Order.left', 'Order.right', 'Order.middle', 'Order.other']);
    expect(await lines([...before, ...alike('coin')], before, options)).toEqual([
      'narrowed Money coin [builders]',
    ]);
  });

  it('names the slots that joined it', async () => {
    const family = alike('cash', 'cheque', 'coin');
    const [change, ...rest] = await between(
      [...family, ...times(200, paid('other', 'cash')[0])],
      [...family, ...paid('other', 'cash', 'cheque')],
      options,
    );
    expect(change).toMatchObject({ name: 'Order.other', detail: 'joined the family Money' });
    expect(rest).toEqual([]);
    const two = [...paid('other', 'cash', 'cheque'), ...paid('spare', 'cash', 'cheque')];
    const closed = [...paid('other', 'card'), ...paid('spare', 'barter')];
    expect(await between([...family, ...closed], [...family, ...two], options)).toContainEqual(
      expect.objectContaining({
        name: 'Money',
        detail: '2 slots joined the family',
        slots: ['Order.spare', 'Order.other'],
      }),
    );
  });

  it('appears, vanishes and is renamed as an exported type', async () => {
    const two = [...paid('left', 'cash', 'cheque'), ...paid('right', 'cash', 'cheque')];
    const three = [...two, ...paid('middle', 'cash', 'cheque')];
    const renamed = [
      ...three,
      ...['cash', 'cheque'].map((variant) => ({ shipTo: { door: { [variant]: {} } } })),
    ];
    expect(await lines(two, three)).toContain('added LeftNode []');
    expect(await lines(three, two)).toContain('removed LeftNode [readers builders]');
    expect(await between(three, renamed)).toContainEqual({
      kind: 'renamed',
      name: 'LeftNode',
      detail: 'to DoorNode',
      breaks: ['readers', 'builders'],
    });
  });
});

describe('the command', () => {
  const cwd = shop({ few: paid('payment', 'card'), more: paid('payment', 'card', 'cash') });
  const run = (before: string, after: string, ...flags: string[]) =>
    cli(['diff', `${before}.profile.json`, `${after}.profile.json`, ...flags], { cwd });

  it('lists the changes under whom they break, and exits 0', async () => {
    const { code, stdout } = await run('few', 'more');
    expect([code, stdout.trim()]).toEqual([0, 'Breaks readers\n  widened   Order.payment: +cash']);
    expect(await run('few', 'few')).toMatchObject({ stdout: '', stderr: 'The types are the same.\n' });
  });

  it.each([
    ['few', 'more', 'readers', 1],
    ['few', 'more', 'builders', 0],
    ['more', 'few', 'readers', 0],
    ['more', 'few', 'builders', 1],
    ['more', 'few', 'any', 1],
    ['few', 'few', 'any', 0],
  ])('from %s to %s with --fail-on %s exits %i', async (before, after, whom, code) => {
    expect((await run(before, after, '--fail-on', whom)).code).toBe(code);
  });

  it('prints JSON, and narrows both with the same options', async () => {
    expect(JSON.parse((await run('few', 'more', '--json')).stdout)).toMatchObject([{ variants: ['cash'] }]);
    expect(JSON.parse((await run('few', 'more', '--json', '--wide', 'Order.payment')).stdout)).toEqual([]);
  });
});

test('it compares what isCase narrows to under an open tag', async () => {
  const scans = proto3('message Scan { string device = 1; string operator = 2; string lane = 3; }');
  const hand = times(30, { device: 'hand', operator: 'o' });
  const usual = [...hand, ...times(30, { device: 'gate', lane: 'l' }), { device: 'drone' }];
  const changes = async (before: object[], after: object[]) => {
    const [old, now] = [before, after].map((each) =>
      inferMessages(scans, 'Scan', each, { tags: ['Scan.device'] }),
    );
    return (await diff(scans, old, now, { strict: true })).map((each) => `${line(each)} ${each.detail}`);
  };
  expect(await changes(usual, [...usual, { device: 'hand' }])).toEqual([
    'optional Scan.operator [readers] under hand for isCase',
  ]);
  expect(await changes(usual, [...usual, { device: 'robot' }])).toEqual([]);
  expect(await changes([...usual, { device: 'robot' }], usual)).toEqual([
    'removed Scan [readers builders] the case robot',
  ]);
});
