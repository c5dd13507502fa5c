import { mkdirSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UsageError } from '../../src/support/errors.js';
import { loadSchema, schemaFromSources, sourcesOf } from '../../src/schema/load.js';
import type { Schema } from '../../src/schema/schema.js';
import { reflect } from '../../src/schema/reflect.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';
import { refusalOf } from './compile.js';

const proto = (body: string) => `syntax = "proto3";\n${body}\n`;
const namesOf = (schema: Schema) => schema.files.map(({ name }) => name);

const SHOP = {
  'acme/shop/order.proto': proto('import "acme/money.proto"; message Order { Money total = 1; }'),
  'acme/money.proto': proto('message Money {}'),
};
const SHOP_NAMES = ['acme/money.proto', 'acme/shop/order.proto'];

describe('paths', () => {
  test('a folder is a root with every file in it, apart from hidden ones and packages', () => {
    const folder = scratch({ ...SHOP, 'LOUD.PROTO': '', '.old/a.proto': '?', 'node_modules/a.proto': '?' });
    expect(namesOf(loadSchema(folder))).toEqual(['LOUD.PROTO', ...SHOP_NAMES]);
  });

  test('a file or a folder under an include root takes its name from that root', () => {
    const folder = scratch(SHOP);
    for (const path of ['acme/money.proto', 'acme']) {
      const schema = loadSchema([join(folder, path), join(folder, 'acme/shop')], { include: [folder] });
      expect(namesOf(schema)).toEqual(SHOP_NAMES);
    }
  });

  test('a lone file finds the folder above it that its imports start from', () => {
    const path = join(scratch(SHOP), 'acme/shop/order.proto');
    expect(namesOf(loadSchema(path))).toEqual(SHOP_NAMES);
    expect(namesOf(loadSchema(relative('.', path)))).toEqual(SHOP_NAMES);
  });

  test('a lone file is not taken for the namesake that it imports', () => {
    const folder = scratch({ 'v1/api.proto': proto('import "api.proto";'), 'api.proto': '' });
    expect(namesOf(loadSchema(join(folder, 'v1/api.proto')))).toEqual(['api.proto', 'v1/api.proto']);
  });

  test('a file that is reached by two names is loaded once', () => {
    const folder = scratch(SHOP);
    const schema = loadSchema([join(folder, 'acme/money.proto'), join(folder, 'acme/shop/order.proto')]);
    expect([...schema.messages.keys()].sort()).toEqual(['Money', 'Order']);
  });

  test('include roots are searched in order', () => {
    const [first, second] = ['A', 'B'].map((name) => scratch({ 'lib.proto': proto(`message ${name} {}`) }));
    const schema = loadSchema(scratch({ 'a.proto': proto('import "lib.proto";') }), {
      include: [first, second],
    });
    expect([...schema.messages.keys()]).toEqual(['A']);
  });

  test('an import that starts with a dot is relative to its file', () => {
    const folder = scratch({ 'a/b/x.proto': proto('import "../y.proto";'), 'a/y.proto': '' });
    expect(loadSchema(folder).files[0].imports).toEqual([{ path: 'a/y.proto' }]);
  });

  test('loops of links end, and a linked file keeps its own name', () => {
    const folder = scratch(SHOP);
    symlinkSync(folder, join(folder, 'acme/up'));
    symlinkSync('self.proto', join(folder, 'self.proto'));
    symlinkSync('acme', join(folder, 'a'));
    expect(namesOf(loadSchema(folder))).toEqual(SHOP_NAMES);
    expect(refusalOf(() => loadSchema(join(folder, 'self.proto')))).toMatch(/self.proto: .*loop/);
  });

  test("a copy of one of Google's files stands for it wherever it lies", () => {
    const folder = scratch({
      'a.proto': proto('import "google/protobuf/empty.proto";'),
      'vendor/google/protobuf/empty.proto': proto('package google.protobuf;\n// Ours.\nmessage Empty {}'),
    });
    expect(loadSchema(folder).messages.get('google.protobuf.Empty')?.comment).toBe('Ours.');
  });

  test("the sources are the user's files, imports included", () => {
    const folder = scratch({
      ...SHOP,
      'a.proto': proto('import "acme/money.proto"; import "google/protobuf/api.proto";'),
    });
    const schema = loadSchema(relative('.', join(folder, 'a.proto')));
    expect(sourcesOf(schema)).toEqual([join(folder, 'a.proto'), join(folder, 'acme/money.proto')]);
    expect(sourcesOf(schemaFromSources({ 'package.json': '' }))).toEqual([]);
  });
});

describe('files as people save them', () => {
  const text = proto('// Größe.\nmessage Kit {\n  int32 size = 1 [json_name = "größe"]; // In cm.\n}');
  const load = (content: string | Buffer) => loadSchema(scratch({ 'a.proto': content }));

  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('%s changes nothing', (_, content) => {
    expect(reflect(load(content))).toEqual(reflect(schemaFromSources({ 'a.proto': text })));
  });

  test('a legacy code page is refused by name', () => {
    expect(refusalOf(() => load(Buffer.from(text, 'latin1')))).toMatch(/a.proto:2: .*Windows-1252/);
  });
});

describe('refusals', () => {
  const folder = scratch({
    ...SHOP,
    'typo.proto': proto('import "google/protobuf/timestmap.proto";'),
    'half/x.proto': proto('import "acme/money.proto";\nimport "far/away.proto";'),
    'v1/api.proto': proto('package v1;'),
    'v2/api.proto': proto('package v2;'),
    'v1/a.proto': proto('import "api.proto";'),
    'v2/b.proto': proto('import "api.proto";'),
    'notes.txt': 'Hello',
  });
  mkdirSync(join(folder, 'empty'));

  test('an include root that is too deep gets the right one as advice', () => {
    const far = scratch({ 'vendor/far/away.proto': proto('') });
    const load = () => loadSchema(join(folder, 'half/x.proto'), { include: [join(far, 'vendor/far')] });
    expect(refusalOf(load)).toContain(`It is in ${join(far, 'vendor')}: give`);
  });

  test.each([
    [['gone.proto'], 'gone.proto: no such file or folder.'],
    [['empty'], 'empty: this folder holds no .proto file.'],
    [['notes.txt'], 'notes.txt: this is neither a .proto file nor a descriptor set'],
    [['typo.proto'], 'is missing. Did you mean "google/protobuf/timestamp.proto"?'],
    [['half/x.proto'], 'x.proto:3:1: the import "far/away.proto" is missing. Give the folder'],
    [['acme/shop'], `order.proto:2:1: the import "acme/money.proto" is missing. It is in ${folder}: give`],
    [['v1', 'v2'], 'both have the name "api.proto"'],
    [['v1/a.proto', 'v2/b.proto'], 'both have the name "api.proto"'],
  ])('%s', (paths, message) => {
    expect(refusalOf(() => loadSchema(paths.map((path) => join(folder, path))))).toContain(message);
  });

  test('namesakes load with the folder above them as a root, as the message says', () => {
    const schema = loadSchema([join(folder, 'v1'), join(folder, 'v2')], { include: [folder] });
    expect(schema.files.flatMap(({ imports }) => imports)).toEqual([
      { path: 'v1/api.proto' },
      { path: 'v2/api.proto' },
    ]);
  });

  test('an include root must be a folder', () => {
    const load = (root: string) => () => loadSchema(join(folder, 'v1'), { include: [join(folder, root)] });
    expect(refusalOf(load('gone'))).toContain('gone: no such file or folder');
    expect(refusalOf(load('notes.txt'))).toContain('must be a folder');
  });

  test('no path at all is a wrong call', () => {
    expect(() => loadSchema([])).toThrow(UsageError);
  });
});

test('every missing import is named at once, with flags that leave its importers out', async () => {
  const file = (name: string, imported: string) =>
    `syntax = "proto3"; import "${imported}"; message ${name} {}`;
  const cwd = scratch({
    'p/a.proto': file('A', 'gone.proto'),
    'p/b [1].proto': file('B', 'gone.proto'),
    'p/c.proto': file('C', 'a.proto'),
    'p/d.proto': 'syntax = "proto3"; message D {}',
  });
  const { stderr } = await cli(['schema', '--schema', 'p'], { cwd });
  expect(stderr.match(/proto" is missing/g)).toHaveLength(2);
  const flags = [...stderr.matchAll(/--exclude (?:['"](.+?)['"]|(\S+))/g)].flatMap(([, a, b]) => [
    '--exclude',
    a ?? b,
  ]);
  expect(flags).toHaveLength(6);
  expect(await cli(['schema', '--schema', 'p', ...flags], { cwd })).toMatchObject({ code: 0 });
});
