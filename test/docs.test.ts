import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SETTINGS } from '../src/library/settings/declared.js';
import { cli } from './helpers/cli.js';
import { compile } from './helpers/compile.js';
import { blocksIn, promisedOutput } from './helpers/docs.js';
import { ROOT, scratch, writeFiles } from './helpers/files.js';
import { read, shop } from './helpers/shop.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A copy of an example, with the tool installed. */
function exampleProject(name = 'shop'): string {
  const cwd = scratch({ 'package.json': '{ "type": "module" }' });
  cpSync(join(ROOT, 'examples', name), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/protonarrow'));
  return cwd;
}

// A `json` block is the config, a `sh` block is run, and a `ts` block is a program or else a piece of the output.
test.each([
  'README.md',
  'docs/strict.md',
  'docs/commands.md',
  'docs/outputs.md',
  'docs/profiles.md',
  'docs/runtime.md',
  'docs/walk.md',
])('the examples in %s work', async (page) => {
  const name = page === 'README.md' || page === 'docs/strict.md' ? 'tracking' : 'shop';
  const cwd = exampleProject(name);
  const programs: string[] = [];
  for (const { language, code } of blocksIn(page)) {
    if (language === 'json') writeFiles(cwd, { 'protonarrow.config.json': code });
    if (language === 'ts' && code.startsWith('import')) programs.push(code);
    else if (language === 'ts') expect(read(cwd, `${name}/types.ts`).replaceAll('"', "'")).toContain(code);
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      expect([line, await cli(line.split(' ').slice(2), { cwd })]).toMatchObject([line, { code: 0 }]);
    }
  }

  writeFiles(cwd, Object.fromEntries(programs.map((code, at) => [`example${at}.ts`, code])));
  expect(
    compile(cwd, 7, {
      module: 'nodenext',
      moduleResolution: 'nodenext',
      noEmit: false,
      allowImportingTsExtensions: false,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
    }),
  ).toEqual([]);
  const printed = programs.map((_, at) =>
    spawnSync(process.execPath, [`example${at}.js`], { cwd, encoding: 'utf8' }),
  );
  expect(printed.map(({ stdout, stderr }) => stdout + stderr)).toEqual(programs.map(promisedOutput));
});

test("the method's config does what the page says", async () => {
  const [{ code }] = blocksIn('docs/method.md');
  const cwd = shop(JSON.parse(code));
  await cli(['infer'], { cwd });
  await cli(['generate'], { cwd });
  expect(read(cwd, 'out/types.ts')).toMatch(
    /type Destination =[^;]*store[^]*origin: \{ warehouse: Warehouse \} \| Unset;\s+destination: Destination;\s+speed\?/,
  );
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = [...read(ROOT, page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, path]) => path);
  expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
});

/** The settings that the manual names neither by a flag nor by their key. Only whole words count. */
function undocumented(settings: Record<string, { flag?: string }>): string[] {
  const manual = PAGES.map((page) => read(ROOT, page)).join('\n');
  const flags = new Set(manual.match(/(?<![\w-])--?[A-Za-z][\w-]*/g));
  const keys = new Set(
    [...manual.matchAll(/`(\w+)(?=[`:])|"(\w+)":/g)].map(([, code, quoted]) => code ?? quoted),
  );
  const isMentioned = (key: string, flag = '') => {
    const spellings = flag.match(/(?<![\w<-])--?[A-Za-z][\w-]*/g) ?? [];
    return keys.has(key) || spellings.some((spelling) => flags.has(spelling));
  };
  return Object.keys(settings).filter((key) => !isMentioned(key, settings[key].flag));
}

test('every setting is in the manual', () => {
  expect(undocumented(SETTINGS)).toEqual([]);
});

test('a setting is not in the manual just because a longer word is', () => {
  const invented = { casesMade: { flag: '-c, --cases' }, sche: { flag: '--sche <path>' }, prof: {} };
  expect(undocumented(invented)).toEqual(Object.keys(invented));
});
