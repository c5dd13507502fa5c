import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildSync } from 'esbuild';
import { cli } from '../helpers/cli.js';
import { compile, project } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { ROOT } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const BLOCKS = blocksIn('docs/how-to/targets.md');
const env = { ...process.env, PATH: join(ROOT, 'node_modules/.bin') + delimiter + process.env.PATH };

function runProgram(cwd: string, name: string): string {
  const outfile = join(cwd, `${name}.mjs`);
  buildSync({
    entryPoints: [join(cwd, `${name}.ts`)],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return execFileSync(process.execPath, [outfile], { cwd, encoding: 'utf8' });
}

const sources: string[] = [];

test.each([
  ['connect', 'protobuf-es'],
  ['grpc', 'ts-proto'],
])('examples/%s records its traffic, and then guards it, as the manual says', async (name, target) => {
  const root = project();
  for (const each of ['connect', 'grpc'])
    cpSync(join(ROOT, 'examples', each), join(root, each), { recursive: true });
  const cwd = join(root, name);
  execFileSync('buf', ['generate'], { cwd, env });
  runProgram(cwd, 'record');

  const init = BLOCKS.find(
    ({ code }) => code.includes(' init ') && code.includes(`--target ${target}`),
  )!.code;
  expect(await cli(init.replaceAll('\\\n', '').trim().split(/\s+/).slice(2), { cwd })).toMatchObject({
    code: 0,
  });
  const options = { erasableSyntaxOnly: false, skipLibCheck: true, types: ['node'] };
  for (const version of [5, 6, 7] as const)
    expect(compile(cwd, version, options).filter((error) => !error.startsWith('gen/'))).toEqual([]);
  expect(runProgram(cwd, 'serve')).toBe(promisedOutput(read(cwd, 'serve.ts')));
  expect(await cli(['generate', '--check'], { cwd })).toMatchObject({ code: 0 });
  sources.push(
    ...['recorder.ts', 'handler.ts', 'narrow/types.ts'].map((file) => read(cwd, file).replaceAll('"', "'")),
  );
});

test('the code in the manual is that of the examples', () => {
  const pieces = BLOCKS.filter(({ language }) => language === 'ts').flatMap(({ code }) =>
    code.trim().split('\n\n'),
  );
  expect(pieces.filter((piece) => !sources.some((source) => source.includes(piece)))).toEqual([]);
});
