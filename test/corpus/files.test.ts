import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { findFiles } from '../../src/corpus/files.js';
import type { Corpus } from '../../src/corpus/corpus.js';
import { InputError, UsageError } from '../../src/support/errors.js';
import { scratch } from '../helpers/files.js';
import { within } from './reading.js';

const folderOf = (...names: string[]) => scratch(Object.fromEntries(names.map((name) => [name, '{}'])));

function find(folder: string, paths: string[], options: Partial<Corpus> = {}, ignore: string[] = []) {
  const inFolder = (path: string) => join(folder, path);
  const { files, passedOver } = findFiles({ paths: paths.map(inFolder), ...options }, ignore.map(inFolder));
  return [files.map(({ path }) => within(folder, path)), passedOver.map((path) => within(folder, path))];
}

test('a folder gives its files of known formats in order, and names the others', () => {
  const folder = folderOf(
    'b.JSON',
    'a/c.sql.gz',
    'a/d.log',
    'README.md',
    '.git/e.json',
    'node_modules/f.json',
  );
  expect(find(folder, ['.'])).toEqual([
    ['a/c.sql.gz', 'b.JSON'],
    ['README.md', 'a/d.log'],
  ]);
  expect(find(folder, ['.'], { format: 'jsonl' })).toEqual([
    ['a/c.sql.gz', 'a/d.log', 'b.JSON'],
    ['README.md'],
  ]);
});

test('globs, and paths that overlap', () => {
  const folder = folderOf('a/1.json', 'a/2.yaml', 'b/3.json', '[id].json');
  expect(find(folder, ['*/*.json'])).toEqual([['a/1.json', 'b/3.json'], []]);
  expect(find(folder, ['a/2.yaml', 'a', '[id].json'])).toEqual([['a/2.yaml', 'a/1.json', '[id].json'], []]);
});

test('an ignored file is read only when it is named', () => {
  const folder = folderOf('a.json', 'profile.json');
  expect(find(folder, ['.', '*.json'], {}, ['profile.json'])).toEqual([['a.json'], []]);
  expect(find(folder, ['profile.json'], {}, ['profile.json'])).toEqual([['profile.json'], []]);
});

test('a loop of links ends, and a linked file counts once', () => {
  const folder = folderOf('a/1.json');
  symlinkSync(folder, join(folder, 'a/up'));
  symlinkSync('1.json', join(folder, 'a/2.json'));
  symlinkSync('self.json', join(folder, 'self.json'));
  expect(find(folder, ['.'])).toEqual([['a/1.json'], ['self.json']]);
  expect(find(folder, ['**/*.json'])[0]).toEqual(['a/1.json']);
  expect(() => find(folder, ['self.json'])).toThrow(/self.json: its symbolic links form a loop/);
});

test.each([
  ['none.json', InputError, /none.json: no such file or folder/],
  ['*.yaml', InputError, /no file matches this pattern/],
  ['a.log', UsageError, /a.log: its extension does not tell its format. Give --format/],
])('%s is refused', (path, kind, message) => {
  const attempt = () => find(folderOf('a.log'), [path]);
  expect(attempt).toThrow(kind);
  expect(attempt).toThrow(message);
});
