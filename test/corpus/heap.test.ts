// Each limit holds under the heap that the manual states it for. V8 would abort, so these run the real command.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, scratch } from '../helpers/files.js';

const SCHEMA = 'syntax = "proto3"; message Root { repeated Root items = 1; repeated string notes = 2; }';
const MIB = 2 ** 20;

function infer(name: string, content: string | Buffer) {
  const cwd = scratch({ 'a.proto': SCHEMA, [name]: content });
  const args = ['infer', name, '--schema', 'a.proto', '--type', 'Root', '--profile', 'p.json', '--jobs', '1'];
  const command = ['--max-old-space-size=700', join(ROOT, 'dist/cli/bin.js'), ...args];
  return spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
}

test('a YAML list is read whatever its length', () => {
  const { status, stderr } = infer('a.yaml', `- notes: [a, b, c, ${'d'.repeat(60)}]\n`.repeat(110_000));
  expect([status, stderr]).toEqual([0, expect.stringContaining('110,000 messages')]);
});

test.each([
  ['dense.yaml', () => `items: [${'{},'.repeat(2 * MIB)}]`],
  ['aliases.yaml', () => `notes: [&a ${'x'.repeat(MIB)}${', *a'.repeat(2000)}]`],
  ['long.xml', () => `<a>${'<notes>some text</notes>'.repeat(MIB)}</a>`],
  ['dense.xml', () => `<a>${'<items/>'.repeat(MIB - 1)}</a>`],
  ['dense.binpb', () => Buffer.alloc(20 * MIB, Buffer.of(0x0a, 0))],
  ['dense.txtpb', () => 'items{}'.repeat(3 * MIB)],
  ['dense.json', () => `{"no":[${'{},'.repeat(20 * MIB)}{}]}`],
])('%s is an error that names the file and the limit', (name, content) => {
  const { status, stderr } = infer(name, content());
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^error: ${name}.*limit`))]);
});
