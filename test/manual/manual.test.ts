import { copyFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { SETTINGS_PAGE, settingsPage } from '../../scripts/settings-page.js';
import { blocksIn } from '../helpers/docs.js';
import { ROOT } from '../helpers/files.js';
import { schema17 } from '../helpers/postgres.js';
import { read } from '../helpers/shop.js';
import { follow, projectFor } from './follow.js';

const PAGES = globSync(['*.md', 'docs/**/*.md'], { cwd: ROOT }).sort();

/** The pages whose examples need a server or a generator, and the tests that run them. */
const ELSEWHERE: Record<string, string> = {
  'docs/add-ons/amqp.md': 'test/broker/manual.ts',
  'docs/how-to/capture.md': 'test/producers/manual.test.ts',
  'docs/how-to/large-corpora.md': 'test/cluster/recipes.test.ts',
  'docs/how-to/targets.md': 'test/targets/services.test.ts',
};

const withExamples = PAGES.filter((page) => blocksIn(page).length > 0);

test.each(withExamples)('the examples in %s work', async (page) => {
  if (ELSEWHERE[page]) return expect(read(ROOT, ELSEWHERE[page])).toContain(`blocksIn('${page}')`);
  const cwd = projectFor(page);
  if (page.includes('pg-proto-parser')) copyFileSync(schema17(), join(cwd, 'pg_query.proto'));
  await follow(page, cwd);
});

const linksIn = (page: string) =>
  [...read(ROOT, page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    path: path ? join(dirname(page), path) : page,
    anchor,
  }));

const anchorsIn = (page: string) =>
  [...read(ROOT, page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const broken = linksIn(page).filter(
    ({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsIn(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('every page is linked from the README or from CONTRIBUTING', () => {
  const linked = ['README.md', 'CONTRIBUTING.md'].flatMap(linksIn).map(({ path }) => path);
  expect(PAGES.filter((page) => !linked.includes(page) && page !== 'README.md')).toEqual([]);
});

test('the reference of the settings is what "npm run settings" writes', () => {
  expect(read(ROOT, SETTINGS_PAGE)).toBe(settingsPage());
});
