import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatProfile, profileFromJson } from '../../src/profile/format.js';
import { infer } from '../../src/profile/infer.js';
import { assertMatches } from '../../src/profile/match.js';
import { FIELD_COUNTS } from '../../src/profile/model.js';
import { FIXTURES, shop } from '../corpus/reading.js';

// Users commit their profiles. This file stays as it is when the format moves on, and must go on opening.
const text = readFileSync(join(FIXTURES, 'version-1.json'), 'utf8');

function open(change: (json: any) => unknown = () => undefined) {
  const json = JSON.parse(text);
  change(json);
  const profile = profileFromJson(json, 'p.json');
  assertMatches(profile, shop, 'p.json');
  return profile;
}

test('a profile of format version 1 opens whole', async () => {
  const profile = open();
  expect(formatProfile(profile)).toBe(text);
  expect(profile).toEqual(
    (await infer(shop, [{ paths: [join(FIXTURES, 'orders.jsonl')], type: 'Order' }])).profile,
  );
  expect(Object.fromEntries(profile.slots.get('shop.Order.lines')!)).toEqual({
    '(unset)': 1,
    bundle: 1,
    item: 1,
  });
  expect(FIELD_COUNTS.filter((name) => !text.includes(`"${name}"`))).toEqual([]);
});

test('a profile holds no value from the data', () => {
  expect(formatProfile(open())).not.toMatch(/café|4242|gift|example\.com|"7"/);
});

test.each<[string, (json: any) => unknown]>([
  ['this is not a profile', (json) => delete json.protonarrowProfile],
  ['the profile has format version 2, which is newer', (json) => (json.protonarrowProfile = 2)],
  ['the profile is damaged: its format version is unknown', (json) => (json.protonarrowProfile = '1')],
  ['the profile is damaged: "slots" is missing', (json) => delete json.slots],
  ['the profile is damaged: it has an unknown section "notes"', (json) => (json.notes = {})],
  [
    'the profile is damaged: "shop.Order" in "roots" is not a count',
    (json) => (json.roots['shop.Order'] = -1),
  ],
  [
    'the profile is damaged: "shop.Item" in "messages" is not a count',
    (json) => (json.messages['shop.Item'] = 0.5),
  ],
  [
    'the profile is damaged: "shop.Item.sku" is missing or not an object',
    (json) => (json.fields['shop.Item.sku'] = 2),
  ],
])('%s', (message, change) => {
  expect(() => open(change)).toThrow(`p.json: ${message}`);
});

test.each<[string, (json: any) => unknown]>([
  ['shop.Refund', (json) => (json.messages['shop.Refund'] = 1)],
  ['shop.Item.colour', (json) => (json.fields['shop.Item.colour'] = { present: 1 })],
  ['LOST in shop.Order.status', (json) => (json.enumValues['shop.Order.status'].LOST = 1)],
  ['voucher in shop.Order.lines', (json) => (json.slots['shop.Order.lines'].voucher = 1)],
  ['shop.Gift in shop.Order.extra', (json) => (json.slots['shop.Order.extra']['shop.Gift'] = 1)],
  ['shop.Order.lines/item', (json) => (json.slots['shop.Order.lines/item'] = { item: 1 })],
])('a profile that names %s does not match', (name, change) => {
  expect(() => open(change)).toThrow(`p.json: the profile names what the schema lacks: ${name}. `);
});
