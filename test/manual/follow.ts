// Follows a page of the manual as a reader would, in a copy of the first example that it links to. A block is:
// - a file, if "`its name`:" stands above it;
// - `sh`: commands, which must succeed;
// - `console`: commands after "$ ", each with what it prints, where … is any text;
// - `text`: a piece of what an earlier command printed;
// - `ts` that starts with an import: a program, which must compile, and print what follows each "// => ";
// - other `ts`: pieces of the generated types, whatever their layout.
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { generate, loadSchema } from '../../src/index.js';
import { compile } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const { bin, scripts } = JSON.parse(read(ROOT, 'package.json'));

const AS_NODE = {
  ...{ module: 'nodenext', moduleResolution: 'nodenext', noEmit: false, allowImportingTsExtensions: false },
  ...{ skipLibCheck: true, types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] },
};

/** A folder with the page's example, and with the tool, buf and protobuf-es installed. */
export function projectFor(page: string): string {
  const cwd = scratch({ 'package.json': '{ "type": "module" }' });
  const example = /\]\([./]*(examples\/\w+)\)/.exec(read(ROOT, page))?.[1];
  if (example) cpSync(join(ROOT, example), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/protonarrow'));
  for (const path of ['@bufbuild', '.bin/buf'])
    symlinkSync(join(ROOT, 'node_modules', path), join(cwd, 'node_modules', path));
  for (const [name, path] of Object.entries<string>(bin)) {
    const script = join(cwd, 'node_modules/.bin', name);
    writeFileSync(script, `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, path)}" "$@"\n`, {
      mode: 0o755,
    });
  }
  return cwd;
}

/** Runs commands. `npx` would only find what is on this path, and take longer. */
export function shell(cwd: string, commands: string): Promise<{ code: unknown; printed: string }> {
  const env = { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };
  const script = `exec 2>&1\n${commands.replace(/^npx /gm, '')}`;
  return new Promise((resolve) =>
    execFile('sh', ['-ec', script], { cwd, env }, (error, printed) =>
      resolve({ code: error?.code ?? 0, printed }),
    ),
  );
}

export async function follow(page: string, cwd = projectFor(page)): Promise<void> {
  const [programs, pieces]: string[][] = [[], []];
  let transcript = '';
  async function run(commands: string, code: number, shown = '…') {
    const result = await shell(cwd, commands);
    const pattern = shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/…\n?/g, '[^]*');
    expect({ commands, ...result }).toEqual({
      commands,
      code,
      printed: expect.stringMatching(`^${pattern}$`),
    });
    transcript += result.printed;
  }

  for (const { file, language, code } of blocksIn(page)) {
    if (file) writeFiles(cwd, { [file]: code });
    else if (code.startsWith('npm ')) expectOurScripts(code);
    else if (language === 'sh') await run(code, 0);
    else if (language === 'text') expect(transcript).toContain(code);
    else if (language === 'ts' && code.startsWith('import')) programs.push(code);
    else if (language === 'ts') pieces.push(...code.split('\n\n'));
    else if (language !== 'console' || !code.startsWith('$ ')) throw new Error(`Nothing runs this:\n${code}`);
    else
      for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        await run(command, /^error/m.test(shown) ? 1 : 0, shown);
  }
  if (pieces.length > 0) await expectInTypes(cwd, pieces);
  if (programs.length > 0) expectToPrint(cwd, programs);
}

/** These work on the checkout. Other tests run what they call. */
function expectOurScripts(code: string) {
  for (const [, name] of code.matchAll(/^npm (?!pack )(?:run )?(?:-s )?(\S+)/gm))
    expect(Object.keys(scripts)).toContain(name);
}

/** The types are those that the page generated, and those of its schema alone. */
async function expectInTypes(cwd: string, pieces: string[]) {
  const bare = (code: string) => code.replace(/\/\/.*|\/\*[^]*?\*\/|[\s;'"]/g, '');
  const names = readdirSync(cwd);
  const { files } = await generate(
    loadSchema(
      join(
        cwd,
        names.find((name) => name.endsWith('.proto'))!,
      ),
    ),
  );
  const written = names.map((name) => `${name}/types.ts`).filter((path) => existsSync(join(cwd, path)));
  const types = bare(
    [...files.map(({ text }) => text), ...written.map((path) => read(cwd, path))].join('\n'),
  );
  for (const piece of pieces) expect(types).toContain(bare(piece));
}

function expectToPrint(cwd: string, programs: string[]) {
  writeFiles(cwd, Object.fromEntries(programs.map((code, at) => [`example${at}.ts`, code])));
  expect(compile(cwd, 7, AS_NODE)).toEqual([]);
  const runs = programs.map((_, at) =>
    spawnSync(process.execPath, [`example${at}.js`], { cwd, encoding: 'utf8' }),
  );
  expect(runs.map(({ stdout, stderr }) => stdout + stderr)).toEqual(programs.map(promisedOutput));
}
