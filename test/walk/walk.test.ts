import { inferMessages } from '../../src/index.js';
import { fixed, ORDERS, packed, profile, schema, sum } from '../guards/shop.js';
import { bundle, compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { countingVisitor } from './counts.js';

let folder: string;
let walk: any;

beforeAll(async () => {
  folder = await generateInto(schema, profile, { emit: ['guards', 'walk'], exact: true });
  ({ walk } = load(folder));
});

test('it visits what a profile counts, well-known payloads included', () => {
  const duration = packed('google.protobuf.Duration', { value: '1s' });
  const orders = [
    ...ORDERS,
    { spare: packed('google.protobuf.Any', { value: packed('shop.Item') }), placed: '2024-01-31T09:30:00Z' },
    { spare: packed('google.protobuf.Any', { value: duration }), notes: { name: {} }, extra: {} },
    { spare: packed('google.protobuf.Empty'), extra: packed('google.protobuf.Empty', { value: {} }) },
    {
      spare: packed('shop.Gift', { wait: '1s', nothing: {}, item: null }),
      extra: packed('shop.Price', fixed()),
    },
  ];
  const { visitor, counts } = countingVisitor(schema, profile);
  for (const order of orders) walk('Order', order, visitor);
  expect(counts).toEqual(new Map(inferMessages(schema, 'Order', orders).messages));
});

test('a visit says where it is, and sees through wrappers', () => {
  const order = {
    items: [{}, { price: fixed() }],
    shelves: { 7: {} },
    extra: packed('shop.Gift', { item: {} }),
  };
  const seen: unknown[] = [];
  const note = (_: unknown, { typeName, parent, field, key, variant, path }: any) =>
    seen.push([typeName, parent?.typeName, field, key, variant, path]);
  walk('Order', order, { Order: note, Item: note, Price: note, Fixed: note, Gift: note });
  expect(seen).toEqual([
    ['Order', undefined, undefined, undefined, undefined, ''],
    ['Item', 'Order', 'items', 0, undefined, 'items[0]'],
    ['Item', 'Order', 'items', 1, undefined, 'items[1]'],
    ['Price', 'Item', 'price', undefined, undefined, 'items[1].price'],
    ['Fixed', 'Item', 'price', undefined, 'fixed', 'items[1].price.fixed'],
    ['Item', 'Order', 'shelves', '7', undefined, 'shelves["7"]'],
    ['Gift', 'Order', 'extra', undefined, 'shop.Gift', 'extra'],
    ['Item', 'Gift', 'item', undefined, undefined, 'extra.item'],
  ]);
});

test.each([
  ['nothing', '( ( 1 2 ) 3 )'],
  ['skip', '( ( ) 3 )'],
  ['stop', '( ('],
])('enter and leave nest, where the inner sum calls %s', (action, expected) => {
  const log: unknown[] = [];
  const price = { sum: { left: { sum: { left: fixed(1), right: fixed(2) } }, right: fixed(3) } };
  walk('Price', price, {
    Sum: {
      enter: (_: unknown, visit: any) => (log.push('('), visit.parent && visit[action]?.()),
      leave: () => log.push(')'),
    },
    Fixed: ({ cents }: any) => log.push(cents),
  });
  expect(log.join(' ')).toBe(expected);
});

test('it goes on with what enter left in the message', () => {
  const cents: number[] = [];
  walk(
    'Item',
    {},
    { Item: (item: any) => (item.price = fixed(5)), Fixed: (each: any) => cents.push(each.cents) },
  );
  expect(cents).toEqual([5]);
});

test('it takes any depth, and throws on a cycle', () => {
  let terms = 0;
  walk('Price', sum(20_000), { Fixed: { leave: () => terms++ } });
  expect(terms).toBe(20_000);

  const inner = sum(2);
  inner.sum.right = sum(5, inner);
  expect(() => walk('Price', sum(100, inner), {})).toThrow('holds itself');
  const any: any = packed('google.protobuf.Any');
  any.value = any;
  expect(() => walk('Any', any, {})).toThrow('holds itself');
});

test('a mistyped name is an error', () => {
  expect(() => walk('Ordre', {}, {})).toThrow('There is no message "Ordre".');
  expect(() => walk('Order', {}, { Itme() {} })).toThrow('There is no message "Itme".');
});

test('a program that only matches and unwraps loads neither the layout nor the guards', () => {
  writeFiles(folder, { 'small.ts': "export { match, unwrap } from './walk.js';" });
  expect(bundle(folder, 'small.ts')).not.toMatch(/Gift|class/);
});

test("'*' gets every message, before its own visitor", () => {
  const log: string[] = [];
  const all = { enter: (_: unknown, { typeName }: any) => log.push(typeName), leave: () => log.push(')') };
  walk(
    'Item',
    { price: fixed() },
    { '*': all, Fixed: { enter: () => log.push('<'), leave: () => log.push('>') } },
  );
  expect(log.join(' ')).toBe('Item Price Fixed < > ) ) )');
});

test('a list can be the root, and an absent one is empty', () => {
  const seen: unknown[] = [];
  const visitor = { Fixed: (_: unknown, { path, key, parent }: any) => seen.push([path, key, parent]) };
  walk('Price', [fixed(), fixed()], visitor);
  walk('Price', undefined, visitor);
  expect(seen).toEqual([
    ['[0].fixed', 0, undefined],
    ['[1].fixed', 1, undefined],
  ]);
});

test('a class can be a visitor, with methods of its own', () => {
  const totals: number[] = [];
  class Adder {
    Fixed({ cents }: any) {
      this.note(cents);
    }
    note(cents: number) {
      totals.push(cents);
    }
  }
  walk('Price', fixed(3), new Adder());
  expect(totals).toEqual([3]);
});

test.each([5, 6, 7] as const)('visitors are typed under TypeScript %i', (version) => {
  writeFiles(folder, {
    'use.ts': `
      import { walk, type Order, type Visit, type Visitor } from './index.js';
      export const found: (string | number | undefined)[] = [];
      export const depth = (visit: Visit): number => (visit.parent ? depth(visit.parent) + 1 : 0);
      export const visitor: Visitor = { Gift: { leave: (gift) => void found.push(gift.item?.name) } };
      export function run(order: Order): void {
        walk('Order', order, {
          Fixed({ cents }, visit) {
            if (visit.parent?.typeName === 'Item') found.push(visit.parent.node.name, cents, depth(visit));
          },
          // @ts-expect-error: an item has no cents
          Item: (item) => item.cents,
        });
        // @ts-expect-error: there is no such message
        walk('Order', order, { Itme() {} });
        // @ts-expect-error: an enum holds no message
        walk('Status', 'OPEN', {});
      }`,
  });
  expect(compile(folder, version)).toEqual([]);
});
