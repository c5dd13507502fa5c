import { inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { profile, schema } from '../guards/shop.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';

const USE = `
  import { match, unwrap, type Item, type Order, type Price } from './index.js';
  type Narrow = NonNullable<Order['price']>;

  export const cents = (price: Narrow): number =>
    match(price, { fixed: (each) => each.cents ?? 0, sum: () => 2, best: ({ prices }) => prices?.length ?? 0 });
  export const orElse = (price: Narrow): number | string =>
    match(price, { fixed: (each) => each.cents ?? 0 }, (_, variant) => variant);
  export const wide = (price: Price): number =>
    match(price, { fixed: () => 1, sum: () => 2, best: () => 3, free: () => 4, '(unset)': () => 0 });
  export const extra = (any: NonNullable<Order['extra']>): string | undefined =>
    match(any, { 'shop.Gift': (gift) => gift.item?.name ?? undefined, 'google.protobuf.Duration': ({ value }) => value });

  export const open = (any: NonNullable<Order['spare']>): string => match(any, {}, (_, variant) => variant);

  export const paid = (order: Order): string =>
    match(order, { card: (number) => number, cash: () => 'cash' });
  export const byCard = (order: Order): string => match(order, { card: (number) => number }, (_, variant) => variant);
  export const unwrapped = (order: Order): (string | number | null | undefined)[] => [
    unwrap(order.price, 'fixed')?.cents,
    unwrap(order.extra, 'shop.Gift')?.item?.name,
    unwrap(order, 'card')?.toUpperCase(),
  ];

  export function mistakes(price: Narrow, anyPrice: Price, order: Order, item: Required<Item>): void {
    // @ts-expect-error: a field beside a oneof is no variant
    match(order, { card: () => 1, count: () => 2 }, () => 0);
    // @ts-expect-error: a member's case is missing
    match(order, { card: () => 1 });
    // @ts-expect-error: the slot has no such variant
    unwrap(price, 'free');
    // @ts-expect-error: it may be another variant
    unwrap(price, 'fixed').cents;
    // @ts-expect-error: required fields are no variants
    match(item, { name: () => 1, price: () => 2 });
    // @ts-expect-error: a case is missing
    match(price, { fixed: () => 1, sum: () => 2 });
    // @ts-expect-error: unset is a variant
    match(anyPrice, { fixed: () => 1, sum: () => 2, best: () => 3, free: () => 4 });
    // @ts-expect-error: the slot has no such variant
    match(price, { fixed: () => 1, free: () => 2 }, () => 0);
    // @ts-expect-error: a sum has no cents
    match(price, { sum: (each) => each.cents }, () => 0);
    // @ts-expect-error: it gives what its cases do
    match(price, { fixed: () => 1 }, () => '') satisfies number;
  }`;

describe.each([{}, { nulls: 'always', readonly: true }] as const)('with the options %j', (options) => {
  let folder: string;
  beforeAll(async () => {
    folder = await generateInto(schema, profile, { emit: ['walk'], exact: true, ...options });
    writeFiles(folder, { 'use.ts': USE });
  });

  test.each([5, 7] as const)('it is exhaustive under TypeScript %i', (version) => {
    expect(compile(folder, version)).toEqual([]);
  });

  test('it calls the case with what the variant holds', () => {
    const { cents, wide, extra } = load(folder, 'use.ts');
    expect(cents({ sum: null, best: undefined, fixed: { cents: 9 } })).toBe(9);
    expect([wide({}), wide({ free: null }), wide({ free: {} })]).toEqual([0, 0, 4]);
    expect(extra({ '@type': 'type.googleapis.com/shop.Gift', item: { name: 'a' } })).toBe('a');
  });

  test('it takes a message with one oneof beside other fields', () => {
    const { paid, byCard } = load(folder, 'use.ts');
    expect([paid({ count: 1, card: '42' }), paid({ cash: '', card: null, count: 1 })]).toEqual([
      '42',
      'cash',
    ]);
    expect([byCard({ count: 1, cash: '' }), byCard({ count: 1 })]).toEqual(['cash', '(unset)']);
    expect(() => paid({ card: '', count: 1, cash: '' })).toThrow('was given both "card" and "cash"');
  });

  test('unwrap gives what a variant holds, or undefined', () => {
    const { unwrapped } = load(folder, 'use.ts');
    const extra = { '@type': 'type.googleapis.com/shop.Gift', item: { name: 'a' } };
    expect(unwrapped({ price: { fixed: { cents: 9 } }, extra, card: 'x' })).toEqual([9, 'a', 'X']);
    expect(unwrapped({ price: { sum: {}, fixed: null }, cash: 'x' })).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('an unexpected variant goes to the fallback, or is an error that names it', () => {
    const { cents, orElse } = load(folder, 'use.ts');
    expect([orElse({ free: {} }), orElse({}), orElse({ constructor: {} })]).toEqual([
      'free',
      '(unset)',
      'constructor',
    ]);
    expect(() => cents({ free: {} })).toThrow(
      /found "free", which the types did not expect.*fixed, sum, best/,
    );
    expect(() => cents(undefined)).toThrow('match needs an object, but was given undefined.');
  });

  test('a value with two keys is refused, so their order decides nothing', () => {
    const { orElse } = load(folder, 'use.ts');
    expect(() => orElse({ fixed: {}, count: 1 })).toThrow('was given both "fixed" and "count"');
    expect(() => orElse({ count: 1, fixed: {} })).toThrow('was given both "count" and "fixed"');
  });
});

test('a member whose value is null is set', async () => {
  const source = `syntax = "proto3"; import "google/protobuf/struct.proto";
    message Constant { oneof kind { google.protobuf.NullValue nothing = 1; bool flag = 2; } }`;
  const constants = schemaFromSources({ 'a.proto': source });
  const { match } = load(
    await generateInto(constants, inferMessages(constants, 'Constant', []), { emit: ['walk'] }),
  );
  const variantOf = (node: object) => match(node, {}, (_: unknown, variant: string) => variant);
  expect([{ nothing: null }, { flag: false }, { flag: null }].map(variantOf)).toEqual([
    'nothing',
    'flag',
    '(unset)',
  ]);
});
