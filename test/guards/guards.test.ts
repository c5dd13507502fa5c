import { runInNewContext } from 'node:vm';
import { generate, inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { bundle, compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { fixed, ORDERS, packed, profile, schema, sum } from './shop.js';

let folder: string;
let guards: any;

beforeAll(async () => {
  folder = await generateInto(schema, profile, { emit: ['guards', 'walk'], exact: true });
  guards = load(folder);
});

const withOptions = async (options: object) =>
  load(await generateInto(schema, profile, { emit: ['guards'], ...options }));

test('the corpus passes', () => {
  for (const order of ORDERS) {
    expect([guards.is('Order', order), guards.validate('Order', order)]).toEqual([true, []]);
    expect(() => guards.assert('Order', order)).not.toThrow();
  }
});

test.each([
  [{ price: { free: {} } }, 'price', 'Order.price holds "free", but allows only fixed, sum or best.'],
  [{ price: {} }, 'price', 'Order.price is unset, but allows only fixed, sum or best.'],
  [
    { price: { best: { prices: [sum(2)] } } },
    'price.best.prices[0]',
    expect.stringContaining('holds "sum", but allows only fixed.'),
  ],
  [
    { price: { ...fixed(), ...sum(2) } },
    'price',
    'Order.price has both "fixed" and "sum", but takes only one.',
  ],
  [{ price: { fixd: {} } }, 'price.fixd', 'Order.price has no key "fixd". It takes fixed, sum or best.'],
  [{ cash: 'x' }, '', 'Order has both "card" and "cash", but takes only one.'],
  [{ card: undefined }, '', 'Order.payment is unset, but allows only card or cash.'],
  [{ card: undefined, voucher: 'x' }, '', 'Order.payment holds "voucher", but allows only card or cash.'],
  [{ count: 2 ** 31 }, 'count', 'Found 2147483648, expected a 32-bit integer as a number.'],
  [{ count: 1.5 }, 'count', 'Found 1.5, expected a 32-bit integer as a number.'],
  [{ orderId: 1 }, 'orderId', 'Found 1, expected a 64-bit integer as a string.'],
  [{ status: 'LOST' }, 'status', 'Found "LOST", expected "STATUS_UNSPECIFIED", "OPEN" or "PAID".'],
  [{ status: 'constructor' }, 'status', expect.stringContaining('Found "constructor"')],
  [{ coupon: null }, 'coupon', 'Found null, expected a string.'],
  [{ placed: '2023-02-29T00:00:00Z' }, 'placed', expect.stringContaining('expected a timestamp')],
  [{ items: {} }, 'items', 'Found an object, expected an array.'],
  [{ items: [{}, undefined] }, 'items[1]', 'Found nothing, expected an object (Item).'],
  [{ shelves: { x: {} } }, 'shelves.x', 'Found the key "x", expected a 32-bit integer.'],
  [{ shelves: new Map() }, 'shelves', 'Found an instance of Map, expected an object.'],
  [{ notes: { a: [1, NaN] } }, 'notes.a[1]', 'Found NaN, expected a JSON value.'],
  [{ notes: { a: 1n } }, 'notes.a', 'Found 1n, expected a JSON value.'],
  [
    { extra: packed('shop.Item') },
    'extra',
    'Order.extra holds "shop.Item", but allows only google.protobuf.Duration or shop.Gift.',
  ],
  [{ extra: packed('shop.Gift', { item: { name: 1 } }) }, 'extra.item.name', 'Found 1, expected a string.'],
  [{ extra: packed('google.protobuf.Duration') }, 'extra.value', expect.stringContaining('is missing')],
  [
    { extra: { '@type': 'a.com/shop.Gift' } },
    'extra["@type"]',
    expect.stringContaining('expected a type URL'),
  ],
  [{ spare: { name: 'a' } }, 'spare["@type"]', expect.stringContaining('Found nothing, expected a type URL')],
  [{ items: [packed('shop.Item')] }, 'items[0]["@type"]', 'Item has no key "@type". It takes name or price.'],
  [{ items: [JSON.parse('{"__proto__":{}}')] }, 'items[0].__proto__', expect.stringContaining('has no key')],
  [{ items: [{ constructor: {} }] }, 'items[0].constructor', expect.stringContaining('has no key')],
])('a violation has its path and says what is wrong (%#)', (fields, path, message) => {
  const order = { card: 'x', ...fields };
  expect(guards.is('Order', order)).toBe(false);
  expect(guards.validate('Order', order)).toMatchObject([{ path, message }]);
});

test('validate lists every violation, those inside a variant that is not allowed too', () => {
  expect(guards.validate('Item', { name: 1, price: { free: { cents: 'x' } } })).toMatchObject([
    { path: 'name', found: '1', allowed: ['a string'] },
    { path: 'price', found: 'free', allowed: ['fixed'] },
    { path: 'price.free.cents', found: '"x"' },
  ]);
});

test('assert throws the first few violations as text, and all of them as data', () => {
  const assert = () => guards.assert('Order', { card: 'x', items: Array(7).fill({ name: 1 }) });
  expect(assert).toThrow(guards.ValidationError);
  expect(assert).toThrow(
    /^The value is not a valid Order:\n {2}at items\[0\]\.name: Found 1[^]*\n {2}and 2 more$/,
  );
  expect(assert).toThrow(expect.objectContaining({ violations: Array(7).fill(expect.anything()) }));
});

test.each([[null], [undefined], [1], ['x'], [[]], [Promise.resolve({})], [new Date()], [() => {}]])(
  '%p is no message, even one whose fields are all optional',
  (value) => expect(guards.is('Item', value)).toBe(false),
);

test('wrappers, enums and well-known types go by their names, and a wrong name is an error', () => {
  expect([{ free: {} }, {}, { x: {} }].map((each) => guards.is('Price', each))).toEqual([true, true, false]);
  expect(['PAID', 2].map((each) => guards.is('Status', each))).toEqual([true, false]);
  expect(['1.5s', '1.5'].map((each) => guards.is('Duration', each))).toEqual([true, false]);
  expect(() => guards.is('toString', {})).toThrow('There is no type "toString".');
});

test('an open Any and an omitted type take anything', async () => {
  expect(guards.is('Order', { card: 'x', spare: packed('other.Thing', { a: 1 }) })).toBe(true);
  expect((await withOptions({ omit: ['Item'] })).is('Order', { card: 'x', items: [7] })).toBe(true);
});

test('forced spellings and required fields are checked', async () => {
  const { is, validate } = await withOptions({ int64: 'bigint', keys: 'both', nulls: 'always', required: 3 });
  const order = { card: 'x', cash: null, price: { ...fixed(), free: null } };
  expect([1n, 2n ** 63n, '1', 1].map((id) => is('Order', { ...order, order_id: id }))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(is('Order', { ...order, order_id: 1n, orderId: 1n })).toBe(false);
  expect(validate('Order', { card: 'x' })).toMatchObject([{ path: 'price', found: 'nothing' }]);
});

test('fields and messages may have the names of what every object has', async () => {
  const source = `syntax = "proto2"; message constructor {
    required int32 a = 1 [json_name = "__proto__"]; repeated string to_string = 2; }`;
  const odd = schemaFromSources({ 'odd.proto': source });
  const output = await generateInto(odd, inferMessages(odd, 'constructor', []), { emit: ['guards', 'walk'] });
  writeFiles(output, {
    'use.ts': "import type { Visitor } from './index.js';\nexport const none: Visitor = {};",
  });
  expect(compile(output)).toEqual([]);
  const { is, walk } = load(output);
  const texts = ['{"__proto__":1,"toString":["a"]}', '{"__proto__":"x"}', '{}'];
  expect(texts.map((text) => is('constructor', JSON.parse(text)))).toEqual([true, false, false]);
  expect(() => walk('constructor', {}, {})).not.toThrow();
});

describe('values that are deep, cyclic or shared', () => {
  test('there is no limit on depth', () => {
    expect(guards.is('Price', sum(20_000))).toBe(true);
    const broken = sum(20_000, fixed(0.5));
    expect(guards.validate('Price', broken)).toMatchObject([
      { path: `${'sum.left.'.repeat(19_999)}fixed.cents` },
    ]);
    expect(() => guards.assert('Price', broken)).toThrow(/^[^]{200,400}$/);
  });

  test('a cycle is a violation, at the place where it closes', () => {
    const price = sum(2);
    price.sum.left = price;
    expect(guards.is('Price', price)).toBe(false);
    expect(guards.validate('Price', price)).toMatchObject([{ path: 'sum.left', found: 'a cycle' }]);
    const notes: any = {};
    notes.all = Array(10_000).fill(notes);
    expect(guards.is('Struct', notes)).toBe(false);
  });

  test('sharing is no cycle, and 2^200 paths take no time', () => {
    const doubled = (leaf: unknown, twice: (inner: unknown) => object) =>
      Array(200).fill(0).reduce(twice, leaf);
    const wide = load(wideFolder);
    const both = (inner: unknown) => ({ sum: { left: inner, right: inner } });
    expect(wide.is('Price', doubled(fixed(), both))).toBe(true);
    expect(wide.validate('Price', doubled(fixed(0.5), both))[0].found).toBe('0.5');
    expect(
      wide.is(
        'Struct',
        doubled(1, (inner) => ({ a: inner, b: [inner] })),
      ),
    ).toBe(true);
  });

  test('a shared object is checked as each of its places asks', () => {
    const price = sum(2);
    const order = { card: 'x', price, items: [...Array(2000).fill({}), { price }] };
    expect(guards.validate('Order', order)).toMatchObject([{ path: 'items[2000].price', found: 'sum' }]);
  });

  let wideFolder: string;
  beforeAll(async () => (wideFolder = await generateInto(schema, undefined, { emit: ['guards'] })));
});

test('it runs with no Node globals and no eval', () => {
  const module = { exports: {} as any };
  runInNewContext(bundle(folder), { module }, { contextCodeGeneration: { strings: false } });
  expect(ORDERS.every((order) => module.exports.is('Order', order))).toBe(true);
});

test.each([5, 6, 7] as const)('is and assert narrow under TypeScript %i, with only ES2020', (version) => {
  writeFiles(folder, {
    'use.ts': `
      import { assert, is, validate, type Order, type Status, type TypeMap, type Violation } from './index.js';
      export const order = (value: unknown): Order | undefined => (is('Order', value) ? value : undefined);
      export function status(value: unknown): Status { assert('Status', value); return value; }
      export function parse<Name extends keyof TypeMap>(name: Name, value: unknown): TypeMap[Name] {
        assert(name, value);
        return value;
      }
      export const violations: Violation[] = validate('Price', 1);
      // @ts-expect-error: there is no such type
      is('Ordre', 1);`,
  });
  const options = { target: 'es2020', lib: ['es2020'], noPropertyAccessFromIndexSignature: true };
  expect(compile(folder, version, options)).toEqual([]);
});

test('bare unions are refused', async () => {
  await expect(generate(schema, profile, { emit: ['guards'], unions: 'bare' })).rejects.toThrow(
    'bare unions',
  );
});
