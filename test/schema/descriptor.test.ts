import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Reader } from 'protobufjs';
import { FileDescriptorSet } from 'protobufjs/ext/descriptor.js';
import { schemaFromDescriptors } from '../../src/schema/descriptor.js';
import { loadSchema, sourcesOf } from '../../src/schema/load.js';
import { scratch } from '../helpers/files.js';
import { buildSet, fieldsOf, FIXTURES, ownFiles, refusalOf } from './compile.js';

const OPTIONS = join(FIXTURES, 'options');
const fromSource = ownFiles(loadSchema(OPTIONS));
const binary = readFileSync(buildSet(OPTIONS, 'set.binpb', '--exclude-imports'));
const json = readFileSync(buildSet(OPTIONS, 'set.json', '--exclude-imports'), 'utf8');

const saved = (name: string, content: string | Uint8Array) => join(scratch({ [name]: content }), name);
const jsonSet = (...file: unknown[]) => saved('set.json', JSON.stringify({ file }));

function filesOf(set: Uint8Array) {
  const reader = new Reader(set);
  const files: Uint8Array[] = [];
  while (reader.pos < reader.len && reader.uint32()) files.push(reader.bytes());
  return files;
}

describe.each(['set.binpb', 'set.json'])('%s gives the same model as source', (name) => {
  test.each(readdirSync(FIXTURES))('%s', (fixture) => {
    const folder = join(FIXTURES, fixture);
    expect(ownFiles(loadSchema(buildSet(folder, name)))).toEqual(ownFiles(loadSchema(folder)));
  });
});

test.each([
  ["without Google's files", () => saved('set', binary)],
  ['gzipped', () => buildSet(OPTIONS, 'set.binpb.gz', '--as-file-descriptor-set')],
  ['in UTF-16 under any name', () => saved('SET.TXT', Buffer.from(`\uFEFF\r\n${json}`, 'utf16le'))],
])('a set may be %s', (_, path) => {
  expect(ownFiles(loadSchema(path()))).toEqual(fromSource);
});

test("a plugin's descriptors give the same model, in any order", () => {
  expect(ownFiles(schemaFromDescriptors(filesOf(binary).reverse()))).toEqual(fromSource);
});

test('visibility is not judged again, as its feature may have been stripped', () => {
  const set = buildSet(join(FIXTURES, 'editions'), 'set.binpb', '--exclude-source-retention-options');
  expect(fieldsOf(loadSchema(set), 'next.Kit').lid.type.name).toBe('Lid');
});

test('a set without its imports takes them from a root, or says how to get them', () => {
  const set = buildSet(OPTIONS, 'set.binpb', '--exclude-imports', '--path', join(OPTIONS, 'main.proto'));
  const schema = loadSchema(set, { include: [OPTIONS] });
  expect(ownFiles(schema)).toEqual(fromSource);
  expect(sourcesOf(schema).sort()).toEqual([set, join(OPTIONS, 'rules.proto')].sort());
  expect(refusalOf(() => loadSchema(set))).toMatch(/set.binpb: main.proto:5:1: .*--include_imports/);
});

test('sets and source may overlap, but not disagree', () => {
  const set = saved('set.binpb', binary);
  expect(ownFiles(loadSchema([set, saved('set.json', json), OPTIONS]))).toEqual(fromSource);
  expect(refusalOf(() => loadSchema([set, join(FIXTURES, 'legacy')]))).toContain(
    'both have the name "main.proto"',
  );
});

test('JSON may have the keys of descriptor.proto, numbers in strings and enums by number', () => {
  const field = [
    { name: 'a', number: '1', label: 3, type: 9, json_name: 'A', options: { deprecated: true } },
  ];
  const schema = loadSchema(jsonSet({ name: 'a.proto', message_type: [{ name: 'M', field }] }));
  expect(fieldsOf(schema, 'M').a).toMatchObject({
    number: 1,
    jsonName: 'A',
    cardinality: 'list',
    type: { name: 'string' },
    options: { deprecated: true },
  });
});

test('a binary set that starts like JSON is still binary', () => {
  const name = 'a'.repeat(34);
  const set = FileDescriptorSet.encode({ file: [{ name, package: 'p'.repeat(85) }] }).finish();
  expect(Buffer.from(set).toString('latin1', 0, 4)).toBe('\n{\n"');
  expect(loadSchema(saved('set', set)).files[0].name).toBe(name);
});

test('an option number that two libraries use means the one that is imported', () => {
  const sized = (tag: number, ...parts: Uint8Array[]) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([Buffer.of((tag << 3) | 2, body.length), body]);
  };
  const text = (tag: number, value: string) => sized(tag, Buffer.from(value));
  const library = (name: string, type: number) => {
    const extension = [{ name, number: 1000, type, extendee: '.google.protobuf.FileOptions' }];
    const file = [{ name, dependency: ['google/protobuf/descriptor.proto'], extension }];
    return filesOf(FileDescriptorSet.encode({ file }).finish())[0];
  };
  // Field 1000 of the file's options holds the varint 1.
  const user = Buffer.concat([text(1, 'user'), text(3, 'count'), sized(8, Buffer.of(0xc0, 0x3e, 1))]);
  const schema = schemaFromDescriptors([library('count', 5), library('title', 9), user]);
  expect(schema.files.at(-1)?.options).toEqual({ '(count)': 1 });
});

test.each([
  [() => saved('set.binpb', ''), 'it lists no files'],
  [() => saved('set.json', '{"name": "a package"}'), 'it lists no files'],
  [() => saved('set.json', '{"file": [\n{]}'), 'set.json:2:2: invalid JSON'],
  [() => saved('set.binpb', binary.subarray(0, 500)), 'it is cut off'],
  [() => saved('set.gz', Buffer.of(0x1f, 0x8b, 0)), 'cannot be unpacked'],
  [() => jsonSet({}), '"name" is missing'],
  [
    () => jsonSet({ name: 'a', messageType: [7] }),
    'set.json: a: the descriptor is damaged: "messageType" cannot hold 7',
  ],
  [() => jsonSet({ name: 'a', syntax: 'editions', edition: 1099 }), 'the edition 1099 is unknown'],
  [() => jsonSet({ name: 'a', options: { deprecated: 'yes' } }), '"yes" is not a valid bool'],
  [() => jsonSet({ name: 'a', messageType: [{ name: 'a b' }] }), 'not a valid name'],
  [() => jsonSet({ name: 'a', package: 'a b' }), 'not a valid package'],
])('a bad set is refused: %#', (path, cause) => {
  expect(refusalOf(() => loadSchema(path()))).toContain(cause);
});

test('a damaged descriptor loads or is refused', () => {
  const files = filesOf(
    readFileSync(buildSet(OPTIONS, 'set.binpb', '--exclude-imports', '--exclude-source-info')),
  );
  fc.assert(
    fc.property(fc.nat(files.length - 1), fc.noBias(fc.nat()), fc.nat(255), (index, at, byte) => {
      const damaged = new Uint8Array(files[index]).with(at % files[index].length, byte);
      try {
        ownFiles(schemaFromDescriptors(files.with(index, damaged)));
      } catch (error) {
        expect(String(error)).toMatch(/^InputError: /);
      }
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test('a string option of proto2 need not be UTF-8', () => {
  const folder = scratch({ 'a.proto': 'syntax = "proto2"; option java_package = "abc"; message A {}' });
  const set = readFileSync(buildSet(folder, 'set.binpb'));
  set[set.indexOf('abc') + 1] = 0xff;
  const source = saved('a.proto', 'syntax = "proto2"; option java_package = "a\\xffc"; message A {}');
  expect(ownFiles(loadSchema(saved('set.binpb', set)))).toEqual(ownFiles(loadSchema(source)));
});
