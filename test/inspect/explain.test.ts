import { join } from 'node:path';
import fc from 'fast-check';
import { explain, generate, inferMessages, UsageError } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';
import { alike, paid, profileOf, schema, shop, times } from './shop.js';

const ORDERS = [
  ...paid('payment', 'card', 'card', 'card', 'barter'),
  ...alike('cash', 'cheque', 'coin'),
  ...paid('other', 'cash', 'cheque'),
  { rows: [{ card: {} }, { list: { items: [{ gift_card: {} }, {}] } }], pickup: 'here', status: 'PAID' },
  { bundle: { items: [{ coin: {} }] }, byName: { 'a b': { card: {} } }, total_cents: 5 },
  { extra: { '@type': 'type.googleapis.com/shop.Note', about: { cheque: {} } } },
];
const profile = profileOf(ORDERS);
const about = (name: string, options = {}) => explain(schema, profile, name, options);
const why = async (orders: unknown[], name: string, options = {}) =>
  (await explain(schema, profileOf(orders), name, options)).reasons.join(' ');

describe('a slot', () => {
  it('has its type, and each variant with its count and share', async () => {
    expect(await about('Order.payment')).toMatchObject({
      type: 'payment?: { card: Leaf } | { barter: Leaf }',
      count: 4,
      variants: [
        { name: 'card', count: 3, share: 0.75, reason: 'seen' },
        { name: 'barter', count: 1, share: 0.25, reason: 'seen' },
      ],
    });
  });

  it('tells what a family and the config added', async () => {
    const { variants, reasons } = await about('Order.other', { add: { 'Order.other': ['gift_card'] } });
    expect(variants.slice(2)).toMatchObject([
      { name: 'coin', count: 0, reason: 'family' },
      { name: 'giftCard', count: 0, reason: 'config' },
    ]);
    expect(reasons.join(' ')).toMatch(/of \d slots, adds 1\. The setting "add" adds 1/);
  });

  it.each([
    ['Order.spare', {}, 'never filled it'],
    ['Order.payment', { minEvidence: 5 }, 'it has 4 values, and --min-evidence asks for 5'],
    ['Order.payment', { wide: ['Order.payment'] }, 'the setting "wide"'],
    ['List.items', {}, "a container's own items"],
  ])('says why %s is wide under %j', async (name, options, reason) => {
    const { reasons, missChance } = await about(name, options);
    expect(reasons[0]).toContain(reason);
    expect(missChance).toBe(0);
  });

  it('has the type that generate writes', async () => {
    const options = { readonly: true, enums: 'enum', exact: true, prettier: false } as const;
    const squeeze = (text: string) => text.replace(/[\s;]/g, '');
    const { files } = await generate(schema, profile, options);
    const written = squeeze(files.find(({ path }) => path === 'types.ts')!.text);
    for (const { type } of (await about('Order', options)).parts) {
      expect(written).toContain(squeeze(type).replace(/^\{(.*)\}$/, '$1'));
    }
  });
});

describe('a field', () => {
  const full = times(3, { shipTo: {}, totalCents: '1', byName: { a: {} } });
  it.each([
    ['Order.shipTo', { required: 3 }, 'Required, since that is all of them'],
    ['Order.shipTo', { required: 4 }, '--required asks for 4'],
    ['Order.shipTo', {}, '--required 3 or less would require it'],
    ['Order.shipTo', { required: 3, optional: ['Order.ship_to'] }, 'the setting "optional"'],
    ['Order.shipTo', { required: 3, keys: 'both' }, 'two keys'],
    ['Order.totalCents', { required: 3 }, 'a scalar'],
    ['Order.byName', { required: 3 }, 'an empty map'],
    ['Order.status', { required: 3 }, 'Present in 0 of 3 instances of Order. So it is optional.'],
    ['Order.status', { optionalFields: false }, '--no-optional-fields'],
  ])('%s under %j is required or optional for a reason', async (name, options, reason) => {
    expect(await why(full, name, options)).toContain(reason);
  });

  it('says that its oneof leaves it out', async () => {
    expect(await why(ORDERS, 'Order.mail')).toContain('Order.delivery, whose type leaves it out');
  });

  it('tells of its spelling only where that is not canonical', async () => {
    expect(await why([{ total_cents: 5 }, { totalCents: '5' }], 'Order.totalCents')).toContain(
      'The corpus has 1 under the proto name, 1 as a number, 1 as a string.',
    );
    expect(await why([{ total_cents: 5 }], 'Order.shipTo')).toContain('usual spelling');
    for (const name of ['totalCents', 'weight', 'status']) {
      expect(await why([{ totalCents: '5', status: 'PAID' }], `Order.${name}`)).not.toContain('It takes');
    }
  });
});

describe('a name', () => {
  it.each([
    ['shop.Order.ship_to', 'field', 'Order.shipTo'],
    ['Order.delivery', 'slot', 'Order.delivery'],
    ['Order.rows/list', 'slot', 'Order.rows/list'],
    ['Order.bundle/items', 'slot', 'Order.bundle/items'],
    ['Node.kind', 'message', 'Node'],
    ['shop.Address', 'message', 'Address'],
    ['Money', 'family', 'Money'],
  ])('%s is a %s', async (given, kind, name) => {
    expect(await about(given, { families: { Money: 'Order.left' } })).toMatchObject({ kind, name });
  });

  it.each([
    ['Order.paymnt', 'Did you mean "payment"?'],
    ['Ordr.payment', 'Did you mean "Order.payment"?'],
    ['Mony', 'Did you mean "Money"?'],
    ['payment', 'with its message: Order.payment'],
    ['Status', 'enums are not narrowed'],
    ['Order.payment/list', 'Explain "Order.payment"'],
    ['Note', '"omit" leaves it out'],
    ['', 'There is no field'],
  ])('%j is refused with advice', async (name, advice) => {
    const attempt = about(name, { families: { Money: 'Order.left' }, omit: ['Note'] });
    await expect(attempt).rejects.toThrow(UsageError);
    await expect(attempt).rejects.toThrow(advice);
  });

  it('keeps as much of its package as tells it apart', async () => {
    const source = (name: string) => `syntax = "proto3"; package x.${name}.v1; message M { int32 n = 1; }`;
    const twins = schemaFromSources({ 'a.proto': source('a'), 'b.proto': source('b') });
    const counts = inferMessages(twins, 'a.v1.M', [{}]);
    expect((await explain(twins, counts, 'x.b.v1.M.n')).name).toBe('b.v1.M.n');
    await expect(explain(twins, counts, 'M.n')).rejects.toThrow('could be any of');
  });

  it("of a container's items leads to the slot that all its holders share", async () => {
    const shared = await about('Order.rows/list', { without: ['containers'] });
    expect(shared).toMatchObject({ name: 'List.items', count: 3 });
  });
});

describe('examples', () => {
  const folder = shop({ orders: ORDERS });
  const corpus = { paths: [join(folder, 'orders.jsonl')], type: 'Order' };

  it.each([
    ['Order.payment', { card: '1 payment', barter: '4 payment' }],
    ['Order.rows/list', { giftCard: '16 rows[1].list.items[0]', '(unset)': '16 rows[1].list.items[1]' }],
    ['Order.bundle', { coin: '17 bundle.items[0]' }],
    ['Order.byName', { card: '17 byName["a b"]' }],
    ['Order.delivery', { '(unset)': '1 ', pickup: '16 ' }],
    ['Order.extra', { Note: '18 extra' }],
    ['Note.about', { cheque: '18 extra.about' }],
    ['Money', { cash: '5 left', cheque: '6 left', coin: '7 left' }],
  ])('of %s have a line and a path', async (name, expected) => {
    const { variants } = await explain(schema, profile, name, { families: { Money: 'Order.left' } }, corpus);
    const found = variants.flatMap(({ name, example }) =>
      example ? [[name, `${example.line} ${example.path}`]] : [],
    );
    expect(Object.fromEntries(found)).toEqual(expected);
  });

  it('of a plain field are spelled as the corpus has it', async () => {
    const { example } = await explain(schema, profile, 'Order.totalCents', {}, corpus);
    expect(example).toEqual({ file: corpus.paths[0], line: 17, path: 'total_cents' });
  });

  it('are found for just the variants that infer counted, at any depth', async () => {
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 6, depthSize: 'large' },
        fc.constantFrom({}, { card: {} }, { gift_card: {} }, { coin: {} }),
        fc.record({ list: fc.record({ items: fc.array(tie('node'), { minLength: 1, maxLength: 2 }) }) }),
      ),
    }));
    const order = fc.record({
      payment: node,
      bundle: fc.record({ items: fc.array(node, { maxLength: 2 }) }),
    });
    const orders = fc.sample(order, { seed: 8, numRuns: 40 });
    const counts = profileOf(orders);
    const paths = [join(shop({ orders }), 'orders.jsonl')];
    expect(counts.slots.size).toBeGreaterThan(5);
    for (const id of counts.slots.keys()) {
      const { variants } = await explain(schema, counts, id, {}, { paths, type: 'Order' });
      for (const { count, example } of variants) expect([id, example !== undefined]).toEqual([id, count > 0]);
    }
  });

  it('are found in a message too deep to recurse into', async () => {
    const deep = schemaFromSources({ 'a.proto': 'syntax = "proto3"; message M { M m = 1; bool end = 2; }' });
    const text = `${'{"m":'.repeat(9000)}{"end":true}${'}'.repeat(9000)}`;
    const paths = [join(scratch({ 'a.json': text }), 'a.json')];
    const { example } = await explain(
      deep,
      inferMessages(deep, 'M', [{}]),
      'M.end',
      {},
      { paths, type: 'M' },
    );
    expect(example?.path).toBe(`${'m.'.repeat(9000)}end`);
  });
});

describe('the command', () => {
  const cwd = shop({ orders: ORDERS });

  it('prints the evidence, the estimator and the examples', async () => {
    const { code, stdout } = await cli(['explain', 'Order.payment', 'orders.jsonl'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^ {2}card +3 +75% +█+\n {4}orders\.jsonl:1 at payment$/m);
    expect(stdout.replaceAll('\n', ' ')).toMatch(/under 1 in 4 \(smoothed Good-Turing\)/);
  });

  it('prints as JSON what the library gives', async () => {
    const { stdout } = await cli(['explain', 'Order.rows', '--json', '--exact'], { cwd });
    expect(JSON.parse(stdout)).toEqual(await about('Order.rows', { exact: true }));
  });

  it('uses colour only on a terminal that wants it', async () => {
    const run = async (options: object) => (await cli(['explain', 'Order'], { cwd, ...options })).stdout;
    expect(await run({ isTTY: true })).toContain('\x1b[');
    expect(await run({ isTTY: true, env: { NO_COLOR: '1' } })).toBe(await run({}));
  });

  it('says when the corpus has no example', async () => {
    expect((await cli(['explain', 'Order.spare', 'orders.jsonl'], { cwd })).stderr).toContain('no example');
  });

  it('exits 2 on a wrong name', async () => {
    expect((await cli(['explain', 'Order.paymnt'], { cwd })).code).toBe(2);
  });
});
