import fc from 'fast-check';
import { Counter } from '../../src/profile/counter.js';
import { formatProfile } from '../../src/profile/format.js';
import { inferMessages } from '../../src/profile/infer.js';
import { assertMatches } from '../../src/profile/match.js';
import { mergeProfiles } from '../../src/profile/profile.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { shop } from '../corpus/reading.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';

const order = shop.messages.get('shop.Order')!;
const any = (name: string, fields = {}) => ({ '@type': `type.googleapis.com/${name}`, ...fields });
const judge = (value: unknown) => new Counter(shop, false).count(order, value);
const plain = (counts?: ReadonlyMap<string, number>) => Object.fromEntries(counts ?? []);

describe('a rejection names the path and the cause, and adds no counts', () => {
  const valid = { orderId: '1', status: 'OPEN', lines: [{ item: { quantity: 1 } }], extra: any('shop.Item') };

  test.each<[unknown, string]>([
    [[], 'expected an object (Order), found an array.'],
    [null, 'expected an object (Order), found null.'],
    [{ noet: '' }, 'at noet: unknown field "noet" in shop.Order. Did you mean "note"?'],
    [{ '#20': '' }, 'unknown field number 20 in shop.Order.'],
    [{ constructor: '' }, 'unknown field "constructor"'],
    [JSON.parse('{"__proto__":{}}'), 'unknown field "__proto__"'],
    [{ '@type': 'a/shop.Order' }, 'unknown field "@type"'],
    [{ status: 'OPNE' }, 'at status: unknown value "OPNE" of the enum shop.Status. Did you mean "OPEN"?'],
    [{ status: 1.5 }, 'expected a name or number of the enum shop.Status, found 1.5.'],
    [
      { card: '', cash: true },
      '"card" and "cash" are both set, but the oneof shop.Order.payment takes one member.',
    ],
    [{ orderId: 1, order_id: 1 }, 'at order_id: the field is set as "orderId" too.'],
    [{ note: 1 }, 'at note: expected a string, found 1.'],
    [{ cash: 'true' }, 'at cash: expected true or false, found "true".'],
    [{ orderId: '9223372036854775808' }, 'expected a 64-bit integer'],
    [{ weight: '' }, 'expected a number, found "".'],
    [{ placedAt: '2023-02-29T00:00:00Z' }, 'expected a timestamp'],
    [{ labels: [] }, 'expected a JSON object'],
    [{ lines: {} }, 'at lines: expected an array, found an object.'],
    [{ lines: [{}, null] }, 'at lines[1]: expected an object (Line), found null.'],
    [
      { lines: [{ bundle: { lines: [{}, { item: { quantity: -1 } }] } }] },
      'at lines[0].bundle.lines[1].item.quantity: expected an unsigned 32-bit integer, found -1.',
    ],
    [{ byShelf: [] }, 'at byShelf: expected an object, found an array.'],
    [{ byShelf: { top: {} } }, 'at byShelf.top: expected a 32-bit integer as the key, found "top".'],
    [{ byShelf: { 7: { remark: 1 } } }, 'at byShelf["7"].remark: expected a string'],
    [{ extra: { sku: 'a' } }, 'at extra["@type"]: expected a type URL'],
    [{ extra: any('shop.Itme') }, 'at extra: unknown Any type "shop.Itme". Did you mean "shop.Item"?'],
    [{ extra: any('shop.Item', { sku: 1 }) }, 'at extra.sku: expected a string'],
    [{ extra: any('google.protobuf.Timestamp') }, 'at extra.value: expected a timestamp'],
    [{ extra: any('google.protobuf.Any', { value: any('shop.Item', { sku: 1 }) }) }, 'at extra.value.sku: '],
  ])('%j', (message, cause) => {
    expect(judge(message)).toContain(cause);
    const counter = new Counter(shop, false);
    counter.count(order, valid);
    expect(counter.count(order, { ...valid, replaces: { ...valid, replaces: message ?? 0 } })).toBeDefined();
    expect(counter.profile()).toEqual(inferMessages(shop, 'Order', [valid]));
  });

  test('text from the data is made short and printable', () => {
    const cause = judge({ [`\u001b\u009b\u202e${'k'.repeat(9000)}`]: 1 })!;
    expect(cause).toMatch(/^[ -~…]{1,400}$/);
  });

  test('proto2 has required fields and closed enums', () => {
    const schema = schemaFromSources({
      'a.proto':
        'syntax = "proto2"; enum E { A = 1; } message M { required int32 the_id = 1; optional E e = 2; }',
    });
    const count = (value: unknown) => new Counter(schema, false).count(schema.messages.get('M')!, value);
    expect([{ the_id: 0, e: 1 }, { theId: null }, { theId: 1, e: 2 }].map(count)).toEqual([
      undefined,
      'the required field M.the_id is missing.',
      'at e: unknown value 2 of the enum E.',
    ]);
  });
});

test.each([
  { order_id: 1e3, status: 7, weight: '-Infinity' },
  { orderId: '-9223372036854775808', weight: '1.5e3' },
  { card: null, cash: false, lines: null, replaces: null },
  { extra: {}, labels: { a: [null, { b: 1 }] } },
  { extra: any('google.protobuf.Timestamp', { value: '2024-02-29T00:00:00.5+01:00' }) },
])('ProtoJSON allows %j', (message) => {
  expect(judge(message)).toBeUndefined();
});

describe('nesting', () => {
  const nested = (levels: number, wrap: (inner: object) => object) =>
    Array.from({ length: levels - 1 }).reduce<object>(wrap, {});

  test.each<[string, (levels: number) => object]>([
    ['messages', (levels) => nested(levels, (replaces) => ({ replaces }))],
    ['Any payloads', (levels) => nested(levels, (inner) => ({ extra: any('shop.Order', inner) }))],
    ['a Struct', (levels) => ({ labels: nested(levels, (a) => ({ a })) })],
  ])('%s may go 10,000 levels deep and no more', (_, make) => {
    expect(judge(make(10_000))).toBeUndefined();
    expect(judge(make(10_001))).toMatch(/^.{1,400} 10,?000 levels/);
  });

  test('a cycle meets the limit', () => {
    const message: any = {};
    message.replaces = message;
    expect(judge(message)).toContain('nested deeper than the limit');
  });
});

describe('with unknowns ignored', () => {
  test('the rest of the message counts, as it is without them', () => {
    const counter = new Counter(shop, true);
    const message = {
      colour: 1,
      status: 'LOST',
      extra: any('no.Such'),
      lines: [{ voucher: {} }, { remark: '' }],
    };
    expect(counter.count(order, message)).toBeUndefined();
    expect(counter.unknowns.map(({ what }) => what)).toEqual([
      'field "colour" in shop.Order',
      'value "LOST" of the enum shop.Status',
      'Any type "no.Such"',
      'field "voucher" in shop.Line',
    ]);
    expect(plain(counter.profile().slots.get('shop.Order.lines'))).toEqual({ '(unset)': 1, remark: 1 });
    expect(counter.profile()).toEqual(
      inferMessages(shop, 'Order', [{ extra: {}, lines: [{}, { remark: '' }] }]),
    );
    expect(formatProfile(counter.profile())).not.toMatch(/colour|LOST|Such|voucher/);
  });

  test('a message of another type is still refused', () => {
    expect(new Counter(shop, true).count(order, { sku: 'a' })).toContain('Is that its root type?');
  });
});

test("a container's items are counted in each slot that holds it, to a bounded depth", () => {
  const inBundles = (depth: number): object =>
    depth ? { bundle: { lines: [inBundles(depth - 1)] } } : { item: {} };
  const { slots } = inferMessages(shop, 'Order', [{ lines: [inBundles(4)], byShelf: { 1: inBundles(1) } }]);
  expect([...slots].flatMap(([id, counts]) => (counts.has('item') ? [id] : [])).sort()).toEqual([
    'shop.Bundle.lines',
    'shop.Order.by_shelf/bundle',
  ]);
});

test('inferMessages says which message is invalid', () => {
  expect(() => inferMessages(shop, 'Order', [{}, { note: 1 }])).toThrow(
    'message 2: at note: expected a string',
  );
});

test('order, split and rejected messages make no difference to the bytes', () => {
  const corpora = arbitrarySchema.chain((random) => {
    const message = arbitraryMessage(random.schema, random.root, { spelling: 'any', depth: 3 });
    return fc.tuple(fc.constant(random), fc.array(message, { minLength: 2, maxLength: 6 }), fc.nat(6));
  });
  fc.assert(
    fc.property(corpora, ([{ schema, root }, messages, cut]) => {
      const profileOf = (some: unknown[]) => inferMessages(schema, root.fullName, some);
      const whole = formatProfile(profileOf(messages));
      expect(formatProfile(profileOf(messages.toReversed()))).toBe(whole);
      expect(formatProfile(mergeProfiles([messages.slice(cut), messages.slice(0, cut)].map(profileOf)))).toBe(
        whole,
      );

      const counter = new Counter(schema, false);
      for (const message of messages) {
        expect(counter.count(root, { ...message, undeclared: 1 })).toBeDefined();
        counter.count(root, message);
      }
      expect(formatProfile(counter.profile())).toBe(whole);
      assertMatches(counter.profile(), schema, 'profile.json');
    }),
    { seed: 2, numRuns: 80 },
  );
});
