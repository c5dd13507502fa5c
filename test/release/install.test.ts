import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, project } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { schema17 } from '../helpers/postgres.js';
import { read, shop } from '../helpers/shop.js';

const { devDependencies } = JSON.parse(read(ROOT, 'package.json'));
const bin = (name: string) => join(ROOT, 'node_modules/.bin', name);

function run(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}:\n${stdout}${stderr}`);
  return stdout;
}

/** The files that git would have, in a folder of their own, so that packing rebuilds nothing in the checkout. */
function copyOfCheckout(): string {
  const folder = scratch();
  const files = execFileSync('git', ['ls-files', '-z'], { cwd: ROOT, encoding: 'utf8' })
    .split('\0')
    .filter(Boolean);
  for (const file of files) cpSync(join(ROOT, file), join(folder, file));
  return folder;
}

function pack(path: string): string {
  const checkout = copyOfCheckout();
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  const folder = join(checkout, path);
  return join(folder, run(folder, 'npm', 'pack', '--loglevel', 'error').trim().split('\n').at(-1));
}

function install(folder: string, ...packages: string[]): string {
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return folder;
}

function expectSound(tarball: string) {
  expect(run(ROOT, bin('publint'), 'run', tarball, '--level', 'warning', '--strict')).toContain('All good');
  expect(run(ROOT, bin('attw'), tarball, '--exclude-entrypoints', './config.schema.json')).toContain(
    'No problems found',
  );
}

function expectMainJob(cwd: string) {
  run(cwd, 'npx', 'protonarrow', 'infer');
  run(cwd, 'npx', 'protonarrow', 'generate', '--emit', 'types,guards');
  expect(read(cwd, 'out/types.ts')).toContain('origin?: { warehouse: Warehouse };');
  // The page's style and script are files of the package.
  expect(run(cwd, 'npx', 'protonarrow', 'report', '--out', '-')).toMatch(/<style>:root[^]*function enhance/);
}

describe('the tool', () => {
  test('runs from its tarball, as a command, a plugin and a library', () => {
    const tarball = pack('.');
    expectSound(tarball);
    const cwd = install(shop({}, { 'one.sql': 'SELECT 1;' }), tarball);
    expectMainJob(cwd);

    const template = JSON.stringify({
      version: 'v2',
      plugins: [{ local: 'node_modules/.bin/protoc-gen-narrow', out: 'out2' }],
    });
    run(cwd, bin('buf'), 'generate', 'shop.proto', '--template', template);
    expect(read(cwd, 'out2/types.ts')).toBe(read(cwd, 'out/types.ts'));

    const use = "console.log(loadSchema('shop.proto').messages.size, typeof PgProtoParser)";
    writeFiles(cwd, {
      'use.mjs': `import { loadSchema } from 'protonarrow'; import { PgProtoParser } from 'protonarrow/pg-proto-parser'; ${use}`,
      'use.cjs': `const { loadSchema } = require('protonarrow'), { PgProtoParser } = require('protonarrow/pg-proto-parser'); ${use}`,
    });
    for (const file of ['use.mjs', 'use.cjs']) expect(run(cwd, process.execPath, file)).toBe('6 function\n');

    const sql = [
      'protonarrow',
      'infer',
      'one.sql',
      '--schema',
      schema17(),
      '--type',
      'ParseResult',
      '--profile',
      '-',
    ];
    expect(() => run(cwd, 'npx', ...sql)).toThrow(/npm install.*libpg-query/);
    install(cwd, tarball, `libpg-query@${devDependencies['libpg-query']}`);
    expect(run(cwd, 'npx', ...sql)).toContain('pg_query.SelectStmt');
  });

  test('runs from a git URL', () => {
    const repository = copyOfCheckout();
    run(repository, 'git', 'init', '--quiet');
    run(repository, 'git', 'add', '.');
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '--quiet',
      '-m',
      'All',
    );
    expectMainJob(install(shop(), `git+${pathToFileURL(repository).href}`));
  });
});

describe('the types package', () => {
  let tarball: string;
  let cwd: string;
  beforeAll(() => {
    tarball = pack('generated/postgres');
    cwd = install(
      scratch(),
      tarball,
      ...['libpg-query', 'pgsql-deparser', '@types/node'].map((name) => `${name}@${devDependencies[name]}`),
    );
  });

  test('passes publint and arethetypeswrong', () => expectSound(tarball));

  test.each([5, 6] as const)('its source compiles under TypeScript %i', (version) => {
    const folder = project();
    for (const part of ['17', '18', 'sql']) {
      cpSync(join(ROOT, 'generated/postgres', part), join(folder, part), { recursive: true });
    }
    expect(compile(folder, version, { skipLibCheck: true })).toEqual([]);
  });

  test.each([17, 18])('the entry /%i loads neither the guards nor the walker', (version) => {
    const loaded = (entry: string) =>
      run(
        cwd,
        process.execPath,
        '--input-type=commonjs',
        '-p',
        `require('@protonarrow/postgres/${entry}'), Object.keys(require.cache).join()`,
      );
    expect(loaded(`${version}`)).not.toMatch(/guard|walk/);
    expect(loaded(`${version}/guards`)).toMatch(/guards\.js/);
  });

  test("its README's examples compile and run in a fresh project", () => {
    const examples = blocksIn('generated/postgres/README.md').filter(
      ({ language, code }) => language === 'ts' && code.startsWith('import'),
    );
    mkdirSync(join(cwd, 'src'));
    writeFiles(cwd, {
      ...Object.fromEntries(examples.map(({ code }, at) => [`src/example${at}.ts`, code])),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', types: ['node'] },
        include: ['src'],
      }),
    });
    run(cwd, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
    expect(examples.length).toBeGreaterThan(1);
    expect(examples.map((_, at) => run(cwd, process.execPath, `src/example${at}.js`))).toEqual(
      examples.map(({ code }) => promisedOutput(code)),
    );
  });

  test('the linter and the rewriter compile with no cast, and do their jobs', () => {
    const files = readdirSync(join(ROOT, 'examples/postgres'));
    const sources = Object.fromEntries(files.map((name) => [name, read(ROOT, 'examples/postgres', name)]));
    const folder = join(cwd, 'examples');
    const compilerOptions = {
      strict: true,
      noUncheckedIndexedAccess: true,
      module: 'nodenext',
      target: 'es2022',
      types: ['node'],
    };
    writeFiles(folder, { ...sources, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    run(folder, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
    expect(run(folder, process.execPath, 'lint.js', 'migration.sql')).toBe(sources['migration.out']);
    expect(run(folder, process.execPath, 'rewrite.js', 'queries.sql')).toBe(sources['queries.out']);

    const rules = {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unnecessary-condition': 'error',
    };
    writeFiles(folder, {
      'eslint.config.cjs': `const { plugin, parser } = require(${JSON.stringify(join(ROOT, 'node_modules/typescript-eslint/dist'))});
        const languageOptions = { parser, parserOptions: { project: true } };
        module.exports = [{ files: ['*.ts'], plugins: { '@typescript-eslint': plugin }, languageOptions, rules: ${JSON.stringify(rules)} }];`,
    });
    expect(run(folder, bin('eslint'), '--max-warnings', '0', 'lint.ts', 'rewrite.ts')).toBe('');
  });

  test('without its peers, /strict loads and /sql says what to install', () => {
    const bare = install(scratch(), tarball);
    const program = `import '@protonarrow/postgres/18/strict'; import { parse } from '@protonarrow/postgres/18/sql'; await parse('SELECT');`;
    writeFiles(bare, { 'use.js': program });
    expect(() => run(bare, process.execPath, 'use.js')).toThrow('npm install libpg-query@18');
  });

  test('/sql works from CommonJS', () => {
    const program = `const { parse, deparse } = require('@protonarrow/postgres/17/sql'); parse('SELECT 1').then(deparse).then(console.log);`;
    expect(run(cwd, process.execPath, '--input-type=commonjs', '-e', program)).toBe('SELECT 1;\n');
  });
});
