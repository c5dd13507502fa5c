import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { compile } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { schema17 } from '../helpers/postgres.js';
import { example, read } from '../helpers/shop.js';

const BLOCK = /(?:^`([^`\n]+)`:\n\n)?^```(\w*)\n([^]*?)^```$/gm;

/** `…` stands for any text. */
const pattern = (shown: string) =>
  new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '[^]*')}$`);

// A block that follows a file's name is that file. A `console` block is commands, each with what it prints.
test.each(['formats', 'convert', 'schemas'])(
  'the commands in docs/%s.md print what it shows',
  async (page) => {
    const cwd = scratch({
      'shop.proto': example('shop.proto'),
      'shipments.jsonl': example('shipments.jsonl'),
      'pg_query.proto': readFileSync(schema17()),
    });
    let commands = 0;
    for (const [, file, language, code] of read(ROOT, `docs/${page}.md`).matchAll(BLOCK)) {
      if (file) writeFiles(cwd, { [file]: code });
      for (const [, line, target, shown] of language === 'console'
        ? code.matchAll(/^\$ protonarrow (.*?)(?: > (\S+))?\n((?:(?!\$).*\n)*)/gm)
        : []) {
        const { code: exitCode, bytes, stdout, stderr } = await cli(line.split(' '), { cwd });
        if (target) writeFiles(cwd, { [target]: bytes });
        expect([line, exitCode, (target ? '' : stdout) + stderr]).toEqual([
          line,
          shown.startsWith('error') ? 1 : 0,
          expect.stringMatching(pattern(shown)),
        ]);
        commands++;
      }
    }
    expect(commands).toBe(read(ROOT, `docs/${page}.md`).match(/^\$ /gm)!.length);
  },
);

test('their programs compile, and print what they say', () => {
  const programs = ['convert', 'schemas']
    .flatMap((page) => blocksIn(`docs/${page}.md`))
    .filter(({ language }) => language === 'ts')
    .map(({ code }) => code);
  const cwd = scratch({
    'shop.proto': example('shop.proto'),
    'package.json': '{ "type": "module" }',
    ...Object.fromEntries(programs.map((code, at) => [`example${at}.ts`, code])),
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/protonarrow'));
  const options = {
    module: 'nodenext',
    moduleResolution: 'nodenext',
    noEmit: false,
    allowImportingTsExtensions: false,
    isolatedDeclarations: false,
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  expect(compile(cwd, 7, options)).toEqual([]);
  const printed = programs.map((_, at) =>
    spawnSync(process.execPath, [`example${at}.js`], { cwd, encoding: 'utf8' }),
  );
  expect(printed.map(({ stdout, stderr }) => stdout + stderr)).toEqual(programs.map(promisedOutput));
  expect(programs).toHaveLength(2);
});
