import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, type Profile } from '../../src/index.js';
import { parseProfile } from '../../src/library/profiles.js';
import { formatProfile, profileFromJson } from '../../src/profile/format.js';
import { infer } from '../../src/profile/infer.js';
import { assertMatches } from '../../src/profile/match.js';
import { FIXTURES, shop } from '../corpus/reading.js';

// Users commit their profiles. These files stay as they are when the format moves on, and must go on opening.
const text = readFileSync(join(FIXTURES, 'version-1.json'), 'utf8');
const text2 = readFileSync(join(FIXTURES, 'version-2.json'), 'utf8');

function open(change: (json: any) => unknown = () => undefined, source = text) {
  const json = JSON.parse(source);
  change(json);
  const profile = profileFromJson(json, 'p.json');
  assertMatches(profile, shop, 'p.json');
  return profile;
}

const inferOrders = async (tags: string[] = []) =>
  (await infer(shop, [{ paths: [join(FIXTURES, 'orders.jsonl')], type: 'Order' }], { tags })).profile;

const TAGS = ['Order.note', 'Order.byShelf'];

/** The counts that every format has. */
const countsIn = ({ roots, messages, fields, enumValues, slots }: Profile) => ({
  ...{ roots, messages, enumValues, slots },
  fields: new Map(
    [...fields].map(([id, counts]) => [id, new Map([...counts].filter(([name]) => name !== 'empty'))]),
  ),
});

test('a profile of format version 1 opens whole', async () => {
  const profile = open();
  expect(formatProfile(profile)).toBe(text);
  expect(countsIn(profile)).toEqual(countsIn(await inferOrders()));
  expect(Object.fromEntries(profile.slots.get('shop.Order.lines')!)).toEqual({
    '(unset)': 1,
    bundle: 1,
    item: 1,
  });
});

test('a profile of format version 2 opens whole', async () => {
  const profile = open(undefined, text2);
  expect(formatProfile(profile)).toBe(text2);
  const today = await inferOrders(TAGS);
  expect(countsIn(profile)).toEqual(countsIn(today));
  const options = { strict: true, minRoots: 1, emit: ['guards'], prettier: false } as const;
  expect((await generate(shop, profile, options)).files).toEqual(
    (await generate(shop, today, options)).files,
  );
});

test('a profile of format version 3 opens whole, with its sources', async () => {
  const text3 = readFileSync(join(FIXTURES, 'version-3.json'), 'utf8');
  expect(formatProfile(open(undefined, text3))).toBe(text3);
  const orders = { paths: [join(FIXTURES, 'orders.jsonl')], type: 'Order' };
  const corpora = [
    { ...orders, source: 'web' },
    { ...orders, source: 'app' },
    { paths: [join(FIXTURES, 'version-2.json')] },
  ];
  expect(formatProfile((await infer(shop, corpora, { tags: TAGS })).profile)).toBe(text3);
});

test('a profile holds no value from the data, unless it is a recorded tag', async () => {
  const values = /café|4242|gift|top|example\.com|=7|"7"/g;
  expect(formatProfile(await inferOrders()).match(values)).toBeNull();
  expect(new Set(text2.match(values))).toEqual(new Set(['café', '=7']));
});

test.each<[string, (json: any) => unknown]>([
  ['this is not a profile', (json) => delete json.protonarrowProfile],
  ['the profile has format version 4, which is newer', (json) => (json.protonarrowProfile = 4)],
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

const splitsOf = (json: any, message: string) => json.contexts[message][3];

test.each<[string, (json: any) => unknown]>([
  ['damaged: "contexts" is missing', (json) => delete json.contexts],
  ['damaged: a count is wrong in "shop.Order"', (json) => (json.contexts['shop.Order'][0] = -1)],
  ['damaged: a list is missing in "shop.Item"', (json) => (json.contexts['shop.Item'] = {})],
  [
    'damaged: the counts of "by status" do not add up',
    (json) => delete splitsOf(json, 'shop.Order')['by status'][1].absent,
  ],
  ['damaged: facts are missing in "shop.Item"', (json) => (json.contexts['shop.Item'] = [1, 1, null])],
  ['lacks: shop.Line.', (json) => (json.contexts['shop.Line'] = [1, 1, {}])],
  ['lacks: shop.Item.colour.', (json) => (json.contexts['shop.Item'][2].colour = 1)],
  ['lacks: shop.Order.lines:voucher.', (json) => (json.contexts['shop.Order'][2] = { 'lines:voucher': 1 })],
  [
    'lacks: the tag weight for shop.Order.',
    (json) => (splitsOf(json, 'shop.Order')['by weight'] = [3, 'many']),
  ],
  [
    'lacks: LOST in shop.Order.status.',
    (json) => (splitsOf(json, 'shop.Order')['by status'] = [1, { '=LOST': [1, 1, {}] }]),
  ],
  [
    'lacks: shop.Item in shop.Order.replaces.',
    (json) => (splitsOf(json, 'shop.Item').in = [1, { 'shop.Order.replaces': [1, 1, {}] }]),
  ],
])('contexts: %s', (message, change) => {
  expect(() => open(change, text2)).toThrow(message);
});

test('a file opens however it is laid out, and damage is named where it is', () => {
  const parse = (source: string) => parseProfile(Buffer.from(source), 'p.json', shop);
  const { contexts, ...counts } = JSON.parse(text2);
  for (const source of [
    text2,
    text2.replaceAll('\n', '\r\n'),
    `${JSON.stringify({ contexts, ...counts }, null, 2)}\n`,
  ])
    expect(formatProfile(parse(source))).toBe(text2);

  const conflicted = text2.replace('"contexts": {\n', '$&<<<<<<< HEAD\n');
  expect(() => parse(conflicted)).toThrow(/p\.json:\d+:1: invalid JSON/);
  expect(() => parse(text2.slice(0, -20))).toThrow('The profile is damaged');
});
