import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inferMessages, report } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { cli } from '../helpers/cli.js';
import { alike, paid, profileOf, schema, shop } from '../inspect/shop.js';

const ORDERS = [...paid('payment', 'card', 'card', 'barter'), ...alike('cash', 'cheque', 'coin')];
const textOf = (page: string, from: string) =>
  page
    .slice(page.indexOf(from), page.indexOf('<script>'))
    .replace(/<wbr>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

it('has the figures that generate prints', async () => {
  const text = textOf(await report(schema, profileOf(ORDERS)), '<main>');
  expect(text).toContain('Messages read 12 ');
  expect(text).toContain('Slots narrowed 4 of ');
  expect(text).toContain("Mean width of those 2.8 variants, of the schema's 8.0");
});

it('says what to add to the corpus', async () => {
  const text = textOf(await report(schema, profileOf(ORDERS)), '<section id="gaps">');
  expect(text).toMatch(/thin evidence 1 .* Order\.payment 3 values Slots never filled/);
  expect(text).toMatch(/corpus has .*Order\.spare 0 of 12 .*lacks .*Note\.about/);
  expect(text).toMatch(/seen nowhere 2 .* Node giftCard, list $/);
});

it('says what its estimates assume, and how to measure', async () => {
  const text = textOf(await report(schema, profileOf(ORDERS)), '<section id="discovery">');
  expect(text).toMatch(/assume that new messages come from the same sources.*check --folds 5/);
});

it('is the same for the same messages in any order', async () => {
  expect(await report(schema, profileOf(ORDERS.toReversed()))).toBe(await report(schema, profileOf(ORDERS)));
});

it('links only to places in itself', async () => {
  const page = await report(schema, profileOf(ORDERS));
  const ids = [...page.matchAll(/ id="([^"]*)"/g)].map(([, id]) => `#${id}`);
  const links = [...page.matchAll(/\s(?:href|src)="([^"]*)"/g)].map(([, link]) => link);
  expect(new Set(ids).size).toBe(ids.length);
  expect(links.filter((link) => !ids.includes(link) && !link.startsWith('data:'))).toEqual([]);
});

it.each([
  ['no messages', 'message M { oneof o { bool a = 1; } bool b = 2; }', []],
  ['no slots', 'message M {}', [{}]],
  ['one value', 'message M { oneof o { bool a = 1; } bool b = 2; }', [{ a: true }]],
])('has no stray number with %s', async (_, source, messages) => {
  const small = schemaFromSources({ 'a.proto': `syntax = "proto3"; ${source}` });
  const page = await report(small, inferMessages(small, 'M', messages));
  expect(page.slice(0, page.indexOf('<script>'))).not.toMatch(/NaN|Infinity|undefined/);
});

it('is written over an earlier report, and over nothing else', async () => {
  const cwd = shop({ orders: ORDERS });
  for (const flags of [[], ['--exact']]) {
    expect((await cli(['report', '--out', 'out/report.html', ...flags], { cwd })).code).toBe(0);
  }
  expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toBe(
    await report(schema, profileOf(ORDERS), { exact: true }),
  );
  expect(await cli(['report', '--out', 'orders.jsonl'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not a report'),
  });
});
