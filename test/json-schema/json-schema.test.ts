import { generate, inferMessages, mergeProfiles } from '../../src/index.js';
import { ajvFor, jsonSchemaIn, rejectedBy } from '../guards/judges.js';
import { mutations } from '../guards/mutate.js';
import { fixed, ORDERS, packed, profile, schema } from '../guards/shop.js';
import { generateInto, load } from '../helpers/compile.js';

const emit = ['json-schema', 'guards'] as const;

test('its root is the type of the corpus, and each type is a definition', async () => {
  const folder = await generateInto(schema, profile, { emit, exact: true });
  const { $schema, $ref, $defs } = jsonSchemaIn(folder);
  expect([$schema, $ref]).toEqual(['https://json-schema.org/draft/2020-12/schema', '#/$defs/Order']);
  expect($defs.Order.description).toBe('What a customer bought.');
  expect($defs.Order.properties.coupon.deprecated).toBe(true);
  expect(rejectedBy(ajvFor(folder), ORDERS)).toEqual([]);
  expect(rejectedBy(ajvFor(folder, 'Status'), ['OPEN', 'LOST'])).toEqual([1]);
});

test('it has no root without a profile, or with several root types', async () => {
  const several = mergeProfiles([profile, inferMessages(schema, 'Item', [{}])]);
  for (const each of [undefined, several]) {
    expect(jsonSchemaIn(await generateInto(schema, each, { emit }))).not.toHaveProperty('$ref');
  }
});

test('it is as narrow as the types', async () => {
  const outside = [
    { price: { free: {} } },
    { price: {} },
    { price: { ...fixed(), sum: {} } },
    { price: { best: { prices: [{ sum: {} }] } } },
    { cash: 'x' },
    { count: 2 ** 31 },
    { orderId: 1 },
    { placed: 'yesterday' },
    { shelves: { x: {} } },
    { extra: {} },
    { extra: packed('shop.Item') },
    { extra: packed('shop.Gift', { colour: 1 }) },
    { extra: packed('google.protobuf.Duration') },
    { items: [packed('shop.Item')] },
  ];
  const accepts = ajvFor(await generateInto(schema, profile, { emit, exact: true }));
  expect(outside.filter((fields) => accepts({ card: 'x', ...fields }))).toEqual([]);
});

test.each([
  {},
  { nulls: 'always' },
  { keys: 'both', enumValues: 'both' },
  { required: 1 },
  { omit: ['Sum'] },
] as const)('Ajv and the guards agree on mutations with the options %j', async (options) => {
  const folder = await generateInto(schema, profile, { emit, ...options });
  const { is } = load(folder);
  const messages = mutations(ORDERS, 500, 1);
  const rejected = rejectedBy((message) => is('Order', message), messages);
  expect(rejectedBy(ajvFor(folder), messages)).toEqual(rejected);
  expect(rejected.length).toBeGreaterThan(100);
  expect(rejected.length).toBeLessThan(450);
});

test('bigint is refused', async () => {
  await expect(generate(schema, profile, { emit, int64: 'bigint' })).rejects.toThrow('JSON has no bigint');
});
