import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as real from 'pg-proto-parser';
import * as protobuf from 'protobufjs';
import * as ours from '../../src/compat/index.js';
import { builderName, isPlaceholder, withExtension } from '../../src/compat/short-names.js';
import { compile, project } from '../helpers/compile.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { schema17 } from '../helpers/postgres.js';
import { forkRoot } from './compare.js';
import { OPTION_SETS } from './option-sets.js';

const SMALL = join(__dirname, 'small.proto');
const DOCS = readFileSync(join(ROOT, 'docs/add-ons/pg-proto-parser.md'), 'utf8');

function leavesOf(options: object, prefix = ''): [string, unknown][] {
  return Object.entries(options).flatMap(([key, value]): [string, unknown][] =>
    typeof value === 'object' && !Array.isArray(value)
      ? leavesOf(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

/** What gets written into a new folder, without comments. */
function written(write: (outDir: string) => void) {
  const outDir = scratch();
  write(outDir);
  const textOf = (name: string) =>
    readFileSync(join(outDir, name), 'utf8').replace(/ *\/\*\*[^]*?\*\/\n/g, '');
  return Object.fromEntries(readdirSync(outDir).map((name) => [name, textOf(name)]));
}

describe('options', () => {
  const defaults = leavesOf(real.defaultPgProtoParserOptions);

  test('all 35 have the same defaults, and a row in the docs', () => {
    expect(defaults).toHaveLength(35);
    expect(ours.defaultPgProtoParserOptions).toEqual(real.defaultPgProtoParserOptions);
    expect(defaults.filter(([name]) => !DOCS.includes(`\`${name}\``))).toEqual([]);
  });

  test('the option sets change every one, besides the folder that each test gives', () => {
    const given = Object.values(OPTION_SETS).flatMap((options) => leavesOf(options));
    const isChanged = ([name, usual]: [string, unknown]) =>
      given.some(([other, value]) => other === name && String(value) !== String(usual));
    expect(defaults.filter((leaf) => !isChanged(leaf)).map(([name]) => name)).toEqual(['outDir']);
  });

  test.each([
    ...Object.values(OPTION_SETS),
    { types: { optionalFields: undefined, wrapped: true }, other: 1 },
  ])('are merged alike (%#)', (options) => {
    expect(ours.getOptionsWithDefaults(options)).toEqual(real.getOptionsWithDefaults(options));
    expect({ ...new ours.PgProtoParser('a.proto', options) }).toEqual({
      ...new real.PgProtoParser('a.proto', options),
    });
  });

  test('a result shares nothing with the defaults', () => {
    const options = ours.getOptionsWithDefaults({});
    options.exclude!.push('List');
    options.types!.enabled = true;
    expect(ours.defaultPgProtoParserOptions).toEqual(real.defaultPgProtoParserOptions);
  });
});

test('builders, placeholders and files are named alike', () => {
  const word = (letters: string) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 9 });
  const { ensureCorrectExtension } = real.ProtoStore.prototype;
  fc.assert(
    fc.property(word('ABCab_1'), word('ab.'), (name, file) => {
      expect(builderName(name)).toBe(real.toSpecialCamelCase(name));
      expect(isPlaceholder(name, real.getUndefinedKey(name))).toBe(true);
      expect(withExtension(`x.y/a${file}`, '.ts')).toBe(ensureCorrectExtension(`x.y/a${file}`, '.ts'));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe('ProtoStore', () => {
  const stockRoot = (path: string, options = {}) => protobuf.parse(readFileSync(path, 'utf8'), options).root;

  test.each([
    ['the fork', forkRoot, SMALL, OPTION_SETS.usual],
    ['the fork, keeping case', forkRoot, SMALL, OPTION_SETS.opposite],
    ['the fork, on Postgres', forkRoot, schema17(), OPTION_SETS.usual],
    ['protobufjs 8', stockRoot, SMALL, OPTION_SETS.usual],
    ['protobufjs 8, keeping case', stockRoot, SMALL, OPTION_SETS.opposite],
  ])('writes what PgProtoParser does from a root of %s', (_, rootOf, path, options: any) => {
    const root = rootOf(path, options.parser);
    const files = written((outDir) => new ours.ProtoStore(root, { ...options, outDir }).write());
    expect(Object.keys(files).length).toBeGreaterThan(7);
    expect(files).toEqual(written((outDir) => new ours.PgProtoParser(path, { ...options, outDir }).write()));
  });

  test.each([OPTION_SETS.usual, OPTION_SETS.opposite])('has the same data (%#)', (options) => {
    const root = forkRoot(SMALL);
    const dataOf = (store: any) => ({
      ...Object.fromEntries(['options', 'services', 'types', 'enums'].map((name) => [name, store[name]])),
      nodes: [store.root, ...store.fields, ...store.namespaces].map((node) => node.fullName),
      calls: ['allTypesExceptNode', 'typesToProcess', 'enumsToProcess', 'getRuntimeSchema'].map((name) =>
        store[name](),
      ),
    });
    expect(dataOf(new ours.ProtoStore(root, options))).toEqual(dataOf(new real.ProtoStore(root, options)));
  });

  const writers = Object.getOwnPropertyNames(real.ProtoStore.prototype).filter((name) =>
    name.startsWith('write'),
  );
  test.each(writers)('%s writes the same file names', (writer) => {
    const parameters = { writeFile: ['a.b.ts', ''], writeCodeToFile: ['a.b.js', []] }[writer] ?? [];
    for (const options of [OPTION_SETS.opposite, OPTION_SETS.nothing]) {
      const [a, b] = [ours, real].map(({ ProtoStore }: any) =>
        written((outDir) => new ProtoStore(forkRoot(SMALL), { ...options, outDir })[writer](...parameters)),
      );
      expect(Object.keys(a)).toEqual(Object.keys(b));
    }
  });

  test('takes a root of several files and packages', () => {
    const folder = scratch({
      'a.proto': `syntax = "proto3"; package a; import "b.proto"; import "google/protobuf/timestamp.proto";
        message A { b.c.B b = 1; google.protobuf.Timestamp at = 2; map<string, A> more = 3; }`,
      'b.proto': 'syntax = "proto2"; package b.c; message B { required E e = 1; } enum E { ONE = 1; }',
    });
    const root = require('@launchql/protobufjs').loadSync(join(folder, 'a.proto'));
    const outDir = project({
      'use.ts': `import type { A } from './types';
        export const a: A = { b: { e: 'ONE' }, at: '2020-01-01T00:00:00Z', more: { x: {} } };`,
    });
    new ours.ProtoStore(root, { ...OPTION_SETS.usual, outDir }).write();
    expect(compile(outDir)).toEqual([]);
  });

  test('names a type that the root lacks, and writes nothing', () => {
    const { root } = protobuf.parse('syntax = "proto3"; message A { b.B held = 1; }');
    const outDir = join(scratch(), 'out');
    expect(() => new ours.ProtoStore(root, { outDir }).write()).toThrow(
      'A.held: the root lacks the type "b.B"',
    );
    expect(existsSync(outDir)).toBe(false);
  });
});

test('the docs name every export and method that is not offered', () => {
  const namesOf = (tool: any) => [
    ...Object.keys(tool),
    ...Object.getOwnPropertyNames(tool.ProtoStore.prototype),
  ];
  const lacking = namesOf(real).filter((name) => !namesOf(ours).includes(name));
  expect(lacking).not.toEqual([]);
  expect(lacking.filter((name) => !DOCS.includes(`\`${name}\``))).toEqual([]);
});

test('the built package works from import and require, and its types take what the real ones do', () => {
  const folder = project();
  const node = (...parameters: string[]) =>
    execFileSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8' });
  node(join(ROOT, 'node_modules/ts7/bin/tsc'), '-p', ROOT, '--noCheck', '--outDir', join(folder, 'dist'));
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  const names =
    '{ PgProtoParser, ProtoStore, defaultPgProtoParserOptions, getOptionsWithDefaults, generateTsAstCodeFromPgAst }';
  const use = (outDir: string) =>
    `new PgProtoParser(${JSON.stringify(SMALL)}, { outDir: '${outDir}', enums: { enabled: true } }).write();`;
  writeFiles(folder, {
    'use.mjs': `import ${names} from 'protonarrow/pg-proto-parser'; ${use('imported')}`,
    'use.cjs': `const ${names} = require('protonarrow/pg-proto-parser'); ${use('required')}`,
    'typed/use.ts': `import * as ours from '../dist/compat/index.js';
      import * as real from 'pg-proto-parser';
      import { Root } from '@launchql/protobufjs';
      type Options = [real.PgProtoParserOptions, real.PgProtoStoreOptions, real.ParseProtoOptions];
      type Own = [ours.PgProtoParserOptions, ours.PgProtoStoreOptions, ours.ParseProtoOptions];
      export const both = (a: Options, b: Own): [Own, Options] => [a, b];
      export const root: Root = new ours.ProtoStore(new Root(), real.defaultPgProtoParserOptions).root;`,
  });
  node('use.mjs');
  node('use.cjs');
  expect(['imported', 'required'].map((out) => readdirSync(join(folder, out)))).toEqual([
    ['enums.ts'],
    ['enums.ts'],
  ]);
  expect(
    compile(join(folder, 'typed'), 7, { skipLibCheck: true, verbatimModuleSyntax: false, types: ['node'] }),
  ).toEqual([]);
});
