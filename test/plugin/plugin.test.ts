import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readParameters } from '../../src/plugin/parameters.js';
import { EDITIONS } from '../../src/schema/language.js';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { example, read } from '../helpers/shop.js';

function workspace() {
  return scratch({
    'proto/shop.proto': example('shop.proto'),
    'proto/optional.proto':
      'syntax = "proto3"; import "google/protobuf/timestamp.proto";\n// A note.\nmessage Note { optional int32 n = 1; google.protobuf.Timestamp at = 2; }',
    'proto/edition.proto':
      'edition = "2024"; package e; message Modern { int32 n = 1 [features.field_presence = LEGACY_REQUIRED]; }',
    'shipments.jsonl': example('shipments.jsonl'),
    'narrow.json': '{ "families": { "Destination": "Shipment.destination" } }',
  });
}

function bufGenerate(cwd: string, opt: string[], strategy = 'all') {
  const plugin = {
    local: [process.execPath, join(ROOT, 'dist/plugin/bin.js')],
    out: 'from-buf',
    strategy,
    opt,
  };
  writeFiles(cwd, { 'buf.gen.yaml': JSON.stringify({ version: 'v2', plugins: [plugin] }) });
  return spawnSync(join(ROOT, 'node_modules/.bin/buf'), ['generate', 'proto'], { cwd, encoding: 'utf8' });
}

test('through buf, it writes what generate writes', async () => {
  const cwd = workspace();
  await cli(['infer', 'shipments.jsonl', '--schema', 'proto', '--type', 'Shipment', '--profile', 'p.json'], {
    cwd,
  });
  const flags = [
    '--profile',
    'p.json',
    '--config',
    'narrow.json',
    '--emit',
    'types,builders,guards',
    '--readonly',
    '--required',
    '5',
  ];
  await cli(['generate', '--schema', 'proto', '--out', 'from-cli', ...flags], { cwd });
  const run = bufGenerate(cwd, [
    'profile=p.json',
    'config=narrow.json',
    'emit=types,builders,guards',
    'readonly',
    'required=5',
  ]);
  // buf warns here of a plugin that lacks proto3 `optional`, and fails one that lacks editions.
  expect([run.status, run.stderr]).toEqual([0, '']);

  const files = (folder: string) => {
    const paths = readdirSync(join(cwd, folder), { recursive: true }) as string[];
    return paths
      .filter((path) => path.endsWith('.ts'))
      .sort()
      .map((path) => [path, read(cwd, folder, path)]);
  };
  expect(files('from-buf')).toEqual(files('from-cli'));
  expect(read(cwd, 'from-buf/types.ts')).toContain('readonly destination: Destination;');
});

test("a user's mistake comes back through the compiler, with no stack trace", () => {
  const { status, stderr } = bufGenerate(workspace(), ['profil=p.json']);
  expect(status).not.toBe(0);
  expect(stderr).toContain('Unknown parameter "profil". Did you mean "profile"?');
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("under buf's default strategy, it says when folders are missing", () => {
  const first = { 'proto/a/a.proto': 'syntax = "proto3"; package a; message A {}' };
  const cwd = scratch(first);
  const generate = (strategy: string) => bufGenerate(cwd, ['no-format', 'emit=types'], strategy).stderr;
  expect(generate('directory')).toBe('');
  writeFiles(cwd, { 'proto/b/b.proto': 'syntax = "proto3"; package b; message B {}' });
  expect(generate('directory')).toContain('Set "strategy: all" for this plugin');
  expect(generate('all')).toBe('');
});

test('it takes the newest edition, and sees options that are kept only in source', () => {
  const cwd = scratch({
    'proto/new.proto': `edition = "${EDITIONS.at(-1)}"; package n; message Newest {}`,
    'proto/paid.proto': `syntax = "proto3"; import "google/protobuf/descriptor.proto";
      extend google.protobuf.MessageOptions { bool event = 50000 [retention = RETENTION_SOURCE]; }
      message Paid { option (event) = true; }`,
  });
  expect(bufGenerate(cwd, ['no-format', 'emit=events', 'event-option=event']).stderr).toBe('');
  expect(read(cwd, 'from-buf/types.ts')).toContain('Newest');
  expect(read(cwd, 'from-buf/events.ts')).toContain('paid');
});

test('a parameter is written as its flag, as its config key or in snake case', () => {
  expect(
    readParameters('min-evidence=2,importExtension=none,enum_values=both,no-format,exact=false'),
  ).toEqual({
    minEvidence: 2,
    importExtension: 'none',
    enumValues: 'both',
    prettier: false,
    exact: false,
  });
  expect(readParameters('emit=types,enums,exact,emit=walk')).toEqual({
    emit: ['types', 'enums', 'walk'],
    exact: true,
  });
  expect(() => readParameters('required')).toThrow(/needs a value/);
});
