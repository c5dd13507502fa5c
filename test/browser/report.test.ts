import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { inferMessages, report } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { scratch } from '../helpers/files.js';
import { postgres, REGRESS_PROFILE } from '../helpers/postgres.js';
import { HOSTILE, paid, profileOf, schema } from '../inspect/shop.js';

let browser: Browser;
let postgresPage: string;
let faults: string[];

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const { schema, profile } = postgres();
  postgresPage = await report(schema, profile);
});
afterAll(() => browser.close());
beforeEach(() => void (faults = []));
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults).toEqual([]);
});

/** Anything on the console, any error, and any request but for the page itself is a fault. */
async function open(text: string, hash = '', options: BrowserContextOptions = {}): Promise<Page> {
  const url = pathToFileURL(join(scratch({ 'report.html': text }), 'report.html')).href;
  const page = await browser.newPage({ offline: true, ...options });
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url().split('#')[0] === url || faults.push(request.url()));
  await page.goto(url + hash);
  return page;
}

const shown = (page: Page) =>
  page.locator('#rows tr:visible').evaluateAll((rows) => rows.map(({ id }) => id));
const column = (page: Page, name: string) =>
  page
    .locator(`#rows tr:visible [data-name="${name}"]`)
    .evaluateAll((cells) => cells.map((cell) => parseInt(cell.textContent.replaceAll(',', ''))));
const row = (page: Page, id: string) => page.locator(`tr[id="${id}"]`);

it('searches slots and variants', async () => {
  const page = await open(postgresPage);
  const search = page.getByRole('searchbox');
  await search.fill('selectstmt.WHERE');
  expect(await shown(page)).toEqual(['SelectStmt.whereClause']);
  await search.fill('lockingclause SelectStmt.');
  expect(await shown(page)).toEqual(['SelectStmt.lockingClause']);
  await search.fill('RangeTableSample');
  expect(await shown(page)).toContain('JoinExpr.larg');
  await search.fill('no such thing');
  expect(await page.getByRole('status').textContent()).toBe('No slot matches.');
});

it('sorts both ways, by keyboard', async () => {
  const page = await open(postgresPage);
  await page.getByRole('searchbox').fill('SelectStmt.');
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  const names = await shown(page);
  expect(names).toEqual(names.toSorted((a, b) => a.localeCompare(b, 'en')));

  for (const key of ['Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  const falling = await column(page, 'Width');
  expect(new Set(falling).size).toBeGreaterThan(2);
  expect(falling).toEqual(falling.toSorted((a, b) => b - a));
  await page.keyboard.press('Enter');
  const rising = await column(page, 'Width');
  expect(rising).toEqual(rising.toSorted((a, b) => a - b));
  expect(await page.locator('[aria-sort=ascending]').innerText()).toBe('Width');
});

it('shows every slot on request, and without scripts', async () => {
  const page = await open(postgresPage);
  expect(await shown(page)).toHaveLength(20);
  await page.getByRole('button', { name: /^Show all/ }).click();
  const plain = await open(postgresPage, '', { javaScriptEnabled: false });
  expect(await shown(page)).toHaveLength(await plain.locator('#rows tr:visible').count());
});

it('follows a link to a slot that a search has hidden, and again', async () => {
  const page = await open(postgresPage);
  const link = page.locator('#gaps a').first();
  const target = row(page, (await link.getAttribute('href'))!.slice(1));
  for (let turn = 0; turn < 2; turn++) {
    await page.getByRole('searchbox').fill('no such thing');
    await link.click();
    await target.locator('.shares').waitFor();
    const { y } = (await target.boundingBox())!;
    expect(y).toBeGreaterThan(0);
    expect(y).toBeLessThan(200);
  }
});

it('opens at the slot in its address', async () => {
  const page = await open(postgresPage, '#SelectStmt.valuesLists/List');
  expect(await row(page, 'SelectStmt.valuesLists/List').locator('.shares').innerText()).toContain('A_Const');
});

it.each(['light', 'dark'] as const)('fits a narrow screen in %s', async (colorScheme) => {
  const page = await open(postgresPage, '#RawStmt.stmt', {
    colorScheme,
    viewport: { width: 375, height: 700 },
  });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  const background = await page.evaluate<string>('getComputedStyle(document.body).backgroundColor');
  expect(Number(/\d+/.exec(background)) < 128).toBe(colorScheme === 'dark');
});

it('shows the cases of a tag, in a frame that scrolls on a narrow screen', async () => {
  const { schema, profile } = postgres(REGRESS_PROFILE);
  const viewport = { width: 375, height: 700 };
  const page = await open(await report(schema, profile, { strict: true }), '#cases', { viewport });
  const card = page.locator('.cases', { hasText: 'AlterTableCmd.subtype' });
  await card.locator('summary').press('Enter');
  expect(await card.locator('p').first().innerText()).toMatch(/^Its tag is subtype. It is open: /);
  const headings = await card.locator('thead th').allInnerTexts();
  const cells = card.getByRole('row', { name: /^AT_AddColumn / }).locator('> *');
  expect(await cells.nth(headings.indexOf('def')).innerText()).toMatch(/^\d+\sColumnDef$/);
  expect(await cells.nth(headings.indexOf('name')).innerText()).toBe('–');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
});

it('keeps a comment that holds </script> as text', async () => {
  const page = await open(await report(schema, profileOf(paid('payment', 'card'))), '#Order.payment');
  expect(await row(page, 'Order.payment').locator('blockquote').innerText()).toBe(HOSTILE);
  expect(await page.evaluate('[window.owned, document.scripts.length, document.images.length]')).toEqual([
    undefined,
    1,
    0,
  ]);
});

it('keeps a JSON name that holds markup as text, and links to it', async () => {
  const name = `"><img src=x> 100% é'`;
  const odd = schemaFromSources({
    'a.proto': `syntax = "proto3";
      message M { W w = 1 [json_name = ${JSON.stringify(name)}]; }
      message W { oneof o { bool a = 1 [json_name = ${JSON.stringify(name)}]; bool b = 2; } }`,
  });
  const page = await open(await report(odd, inferMessages(odd, 'M', [{ [name]: { [name]: true } }])));
  await page.locator('#gaps a').click();
  expect(await page.locator('tr:target .shares span').first().innerText()).toBe(name);
  await page.locator('tr:target .shares').waitFor();
  expect(await page.locator('img').count()).toBe(0);
});
