import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { OUTPUTS } from '../../src/emit/options.js';
import { type GenerateOptions, inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, project } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';
import * as cased from '../helpers/cased.js';
import { proto3 } from '../helpers/schema.js';

const schema = proto3(`
  enum Kind { option allow_alias = true; ZERO = 0; ONE = 1; FIRST = 1; }
  message String { string text = 1; } message Object {} message Function { Kind constructor = 1; }
  message List { repeated Node items = 1; }
  message Node { oneof node { String string = 1; List list = 2; Function function = 3; } }
  message Root {
    Node key = 1; map<string, Node> named = 2; Kind kind = 3; google.protobuf.Any extra = 4;
    google.protobuf.Struct data = 5; oneof size { int64 limit = 6; Object all = 7; }
  }
  service Store { rpc New(Root) returns (stream Object); }
  service Idle {}`);

const profile = inferMessages(schema, 'Root', [
  { key: { list: { items: [{ string: {} }] } }, kind: 'ONE', extra: { '@type': '/t.Object' }, limit: 1 },
]);

const EVERY: GenerateOptions = { emit: OUTPUTS, events: ['Root'] };

describe('with every output on, the code', () => {
  const folder = project({
    'eslint.config.mjs': "import ts from 'typescript-eslint'; export default ts.configs.recommended;",
  });

  beforeAll(async () => {
    const only = (body: string) => schemaFromSources({ 'a.proto': `syntax = "proto3"; ${body}` });
    const emit = OUTPUTS.filter((name) => name !== 'events' && name !== 'amqp');
    await generateInto(schema, profile, EVERY, join(folder, 'narrow'));
    await generateInto(cased.schema, cased.profile, { ...EVERY, ...cased.options }, join(folder, 'strict'));
    await generateInto(schema, undefined, { ...EVERY, enums: 'enum', readonly: true }, join(folder, 'wide'));
    await generateInto(
      only('message Root {}'),
      undefined,
      { ...EVERY, splitLookups: true },
      join(folder, 'one-message'),
    );
    await generateInto(
      only('enum E { A = 0; }'),
      undefined,
      { emit, enums: 'const' },
      join(folder, 'one-enum'),
    );
  });

  test('compiles under isolatedDeclarations', () => {
    const options = {
      isolatedDeclarations: true,
      erasableSyntaxOnly: false,
      types: ['node'],
      skipLibCheck: true,
    };
    expect(compile(folder, 7, options)).toEqual([]);
  });

  test('compiles without "strict"', () => {
    const lax = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };
    expect(
      compile(folder, 7, { ...lax, erasableSyntaxOnly: false, types: ['node'], skipLibCheck: true }),
    ).toEqual([]);
  });

  test("passes typescript-eslint's recommended rules", () => {
    const paths = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) =>
        (readdirSync(join(folder, name), { recursive: true }) as string[]).map((path) => join(name, path)),
      )
      .filter((path) => path.endsWith('.ts'));
    // The runtime's files are the same in each folder.
    const distinct = new Map(paths.map((path) => [readFileSync(join(folder, path), 'utf8'), path]));
    const eslint = [join(ROOT, 'node_modules/eslint/bin/eslint.js'), ...distinct.values()];
    const { status, stdout, stderr } = spawnSync(process.execPath, eslint, { cwd: folder, encoding: 'utf8' });
    expect(stdout + stderr).toBe('');
    expect(status).toBe(0);
  });
});

describe('who does not use an output pays nothing for it:', () => {
  let folder: string;
  beforeAll(async () => (folder = await generateInto(schema, profile, EVERY)));

  const bundled = (contents: string, resolveDir = folder) =>
    buildSync({
      stdin: { contents, resolveDir },
      bundle: true,
      write: false,
      minify: true,
      format: 'iife',
      globalName: 'gen',
    }).outputFiles[0].text;

  test('a bundler drops all of index.ts when nothing is used', () => {
    expect(bundled("import './index.js'")).toBe(bundled("import {} from './types.js'"));
  });

  test.each([
    ['enum-utils', 'getEnumValue'],
    ['guards', 'is'],
  ] as const)('a bundle of %s is as small as with no other output', async (output, name) => {
    const alone = await generateInto(schema, profile, { emit: [output] });
    const entry = `export { ${name} } from './index.js'`;
    // The minifier's choice of names moves the size a little.
    expect(bundled(entry).length).toBeLessThan(bundled(entry, alone).length * 1.02);
  });

  test('index.ts loads, and the codec works, without the TextDecoder and TextEncoder that jsdom lacks', () => {
    const { decode, encode } = runInNewContext(`${bundled("export * from './index.js'")}; gen`, {
      atob,
      btoa,
    });
    const text = '\uFEFF100% é € 😀';
    expect(Buffer.from(encode('String', { text })).subarray(2)).toEqual(Buffer.from(text));
    expect(decode('String', encode('String', { text })).text).toBe(text);
    expect(() => decode('String', Uint8Array.of(0x0a, 3, 0xed, 0xa0, 0xbd))).toThrow('not UTF-8');
  });
});
