import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { compile, project } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';

const page = readFileSync(join(ROOT, 'docs/transport.md'), 'utf8');
const blocks = (language: string) =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);

test('the examples of docs/transport.md compile, and print what their comments say', async () => {
  const examples = blocks('ts');
  const folder = project({
    'package.json': '{ "type": "module" }',
    'shop.proto': blocks('proto')[0],
    ...Object.fromEntries(examples.map((source, at) => [`example${at}.ts`, source])),
  });
  const [, ...args] = blocks('sh')[0].trim().split(' ');
  expect(await cli([...args, '--no-format'], { cwd: folder })).toMatchObject({ code: 0 });
  expect(compile(folder, 7, { noEmit: false, allowImportingTsExtensions: false, outDir: 'dist' })).toEqual(
    [],
  );

  const printed = examples.map((_, at) =>
    String(execFileSync(process.execPath, [join(folder, `dist/example${at}.js`)])),
  );
  expect(printed).toHaveLength(3);
  expect(printed).toEqual(examples.map((source) => /console\.log.* \/\/ (.*\n)/.exec(source)?.[1]));
});
