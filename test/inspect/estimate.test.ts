import { explain, inferMessages } from '../../src/index.js';
import { discovered } from '../../src/inspect/estimate.js';
import { odds, percent } from '../../src/inspect/wording.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { misses, seeded } from './held-out.js';
import * as shop from './shop.js';

const [SLOTS, VARIANTS] = [60, 80];
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const schema = schemaFromSources({
  'a.proto': `syntax = "proto3";
    message Root { ${range(SLOTS)
      .map((at) => `Node s${at} = ${at + 1};`)
      .join(' ')} }
    message Node { oneof kind { ${range(VARIANTS)
      .map((at) => `bool v${at} = ${at + 1};`)
      .join(' ')} } }`,
});

const LAWS: Record<string, (rank: number) => number> = {
  'a long tail': (rank) => 1 / (rank + 1) ** 2,
  'a short tail': (rank) => 0.4 ** rank,
  'even shares': () => 1,
};

/** Every slot draws its variants by one law, each from a start of its own. */
function sample(law: (rank: number) => number, count: number, seed: number) {
  const random = seeded(seed);
  let sum = 0;
  const bounds = range(VARIANTS).map((rank) => (sum += law(rank)));
  const draw = (slot: number) => {
    const point = random() * sum;
    return { [`v${(bounds.findIndex((bound) => bound > point) + slot * 7) % VARIANTS}`]: true };
  };
  const messages = range(count).map(() =>
    Object.fromEntries(range(SLOTS).map((slot) => [`s${slot}`, draw(slot)])),
  );
  return inferMessages(schema, 'Root', messages);
}

const pairs = (profile: ReturnType<typeof sample>) =>
  [...profile.slots.values()].flatMap((counts) => [...counts.values()]);

describe.each(Object.entries(LAWS))('with %s', (_, law) => {
  const heldOut = sample(law, 2000, 99);

  it.each([20, 200])(
    'the misses expected after %i values are within a factor of 1.5 of those held out',
    (count) => {
      const { expected, observed } = misses(schema, sample(law, count, count), heldOut, { exact: true });
      expect(expected / observed).toBeGreaterThan(1 / 1.5);
      expect(expected / observed).toBeLessThan(1.5);
    },
  );

  it('the curve is within 5% of what half and twice the corpus show', () => {
    const counts = pairs(sample(law, 100, 1));
    for (const scale of [0.5, 2]) {
      const shown = pairs(sample(law, 100 * scale, 2)).length;
      expect(Math.abs(discovered(counts, scale) / shown - 1)).toBeLessThan(0.05);
    }
  });
});

describe('the chance of a miss', () => {
  const chance = async (orders: unknown[], options = {}) =>
    (await explain(shop.schema, shop.profileOf(orders), 'Order.left', options)).missChance!;

  it('falls with evidence, and never to zero', async () => {
    const [few, many] = await Promise.all(
      [2, 2000].map((count) => chance(shop.times(count, { left: { card: {} } }))),
    );
    expect(many).toBeLessThan(few / 100);
    expect(many).toBeGreaterThan(0);
  });

  it('is lowered by a family, but not by a name for one slot', async () => {
    const orders = shop.alike('cash', 'cheque', 'coin');
    expect(await chance(orders)).toBeLessThan((await chance(orders, { exact: true })) / 2);
    const alone = shop.paid('left', 'cash', 'cheque');
    expect(await chance(alone, { families: { Money: 'Order.left' } })).toBe(await chance(alone));
  });

  it('is zero once the type has every variant', async () => {
    const all = shop.paid('left', 'card', 'cash', 'giftCard', 'cheque', 'coin', 'barter', 'list');
    expect(await chance([...all, { left: {} }])).toBe(0);
  });
});

it('words shares and chances without rounding them to all or nothing', () => {
  expect([0, 0.0004, 0.034, 0.0996, 0.62, 0.999, 1].map(percent)).toEqual([
    '0%',
    '<0.1%',
    '3.4%',
    '10%',
    '62%',
    '>99%',
    '100%',
  ]);
  expect([0, 0.3, 1 / 2449, 1 / 190e6].map((chance) => odds(chance, 147_096))).toEqual([
    'none',
    '1 in 3',
    '1 in 2,400',
    'under 1 in 140,000',
  ]);
});
