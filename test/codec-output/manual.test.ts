import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { compile } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { scratch } from '../helpers/files.js';

const blocks = (language: string) =>
  blocksIn('docs/codec.md').flatMap((block) => (block.language === language ? block.code : []));

test('the examples of docs/codec.md compile and run, with no package installed', async () => {
  const examples = blocks('ts');
  const cwd = scratch({
    'package.json': '{ "type": "module" }',
    'shop.proto': blocks('proto')[0],
    ...Object.fromEntries(examples.map((code, at) => [`example${at}.ts`, code])),
  });
  const [, ...args] = blocks('sh')[0].trim().split(' ');
  expect(await cli([...args, '--no-format'], { cwd })).toMatchObject({ code: 0 });
  expect(compile(cwd, 7, { noEmit: false, allowImportingTsExtensions: false })).toEqual([]);

  const printed = examples.map((_, at) =>
    String(execFileSync(process.execPath, [join(cwd, `example${at}.js`)])),
  );
  expect(printed).toHaveLength(2);
  expect(printed).toEqual(examples.map(promisedOutput));
});
