import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const GENERATE = ['generate', '--schema', 'a.proto', '--out', 'out', '--emit', 'types,json-schema'];
const SCHEMA = { 'a.proto': 'syntax = "proto3"; enum E { A = 0; B = 1; } message M { E e = 1; }' };

// It stands in for the parser of TypeScript, as the plugins that sort imports do.
const PLUGIN = `const { parsers } = require(${JSON.stringify(require.resolve('prettier/plugins/typescript'))});
  const preprocess = (text) => (text.includes('// Seen.') ? text : text + '\\n// Seen.');
  exports.parsers = { typescript: { ...parsers.typescript, preprocess } };`;

const run = (cwd: string, program: string, args: string[]) =>
  spawnSync(process.execPath, [join(ROOT, program), ...args], { cwd, encoding: 'utf8' });

test.each([
  { overrides: [{ files: '*.json', options: { parser: 'json-stringify' } }], insertPragma: true },
  { overrides: [{ files: '*.json', options: { parser: 'json5' } }], plugins: ['./plugin.cjs'] },
])('the output passes prettier --check under %j, and stays ours to replace', (config) => {
  const cwd = scratch({ ...SCHEMA, '.prettierrc': JSON.stringify(config), 'plugin.cjs': PLUGIN });
  expect(run(cwd, 'dist/cli/bin.js', GENERATE).status).toBe(0);
  expect(run(cwd, 'node_modules/prettier/bin/prettier.cjs', ['--check', 'out'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(run(cwd, 'dist/cli/bin.js', [...GENERATE, '--no-format'])).toMatchObject({ status: 0 });
});

test('what .prettierignore names is not formatted', async () => {
  const cwd = scratch({ ...SCHEMA, '.prettierrc': '{ "semi": false }', '.prettierignore': 'out/types.ts' });
  await cli(GENERATE, { cwd });
  expect(read(cwd, 'out/types.ts')).toContain('e?: E;');
  expect(read(cwd, 'out/enums.ts')).not.toContain(';');
});

test('a parser that is set for all files does not stop the others', async () => {
  const cwd = scratch({ ...SCHEMA, '.prettierrc': '{ "parser": "typescript" }' });
  expect(await cli(GENERATE, { cwd })).toMatchObject({ code: 0 });
});
