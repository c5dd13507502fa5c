import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadModule, parseSync } from 'libpg-query';
import { findFiles } from '../../src/corpus/files.js';
import { readBatches } from '../../src/corpus/read.js';
import { ROOT } from '../postgres.js';
import { WORK } from './measure.js';

// Our own corpus is repeated to the size of the regression suite.
const OWN_STATEMENTS = 45_000;
const OWN_BYTES = 26e6;

export interface Input {
  /** Parse trees of Postgres 17, as JSON. */
  readonly lines: readonly string[];
  /** The `.sql` files, and the statements in them. */
  readonly sqlPaths: readonly string[];
  readonly statements: readonly string[];
}

/** Takes a JSON Lines file, `.sql` files or folders of them, or both. What is missing is made. */
export async function readInput(paths: readonly string[]): Promise<Input> {
  const jsonl = paths.find((path) => /\.jsonl(\.gz)?$/.test(path));
  const given = paths.filter((path) => path !== jsonl);
  const sqlPaths = given.length > 0 ? given : [await ownSql()];
  const statements = await split(sqlPaths);
  if (jsonl === undefined)
    return { lines: await parsed(statements, given.length > 0 ? Infinity : OWN_BYTES), sqlPaths, statements };
  const bytes = readFileSync(jsonl);
  const lines = String(jsonl.endsWith('.gz') ? gunzipSync(bytes) : bytes)
    .split('\n')
    .filter(Boolean);
  return { lines, sqlPaths, statements };
}

async function ownSql(): Promise<string> {
  const statements = await split([join(ROOT, 'corpus/postgres/*.sql')]);
  return repeated('own.sql', script(statements), Math.ceil(OWN_STATEMENTS / statements.length));
}

async function split(paths: readonly string[]): Promise<string[]> {
  const corpus = { paths };
  const statements: string[] = [];
  for (const file of findFiles(corpus, []).files.filter(({ format }) => format === 'sql')) {
    for await (const { bytes, parts } of readBatches(file, corpus, { onBytes: () => undefined })) {
      for (const part of parts)
        if ('start' in part) statements.push(Buffer.from(bytes.subarray(part.start, part.end)).toString());
    }
  }
  return statements;
}

async function parsed(statements: readonly string[], mostBytes: number): Promise<string[]> {
  await loadModule();
  let bytes = 0;
  return statements.flatMap((sql) => {
    try {
      const line = JSON.stringify(parseSync(sql));
      return (bytes += line.length) > mostBytes ? [] : line;
    } catch {
      return [];
    }
  });
}

export function script(statements: readonly string[]): string {
  return statements.map((sql) => `${sql}\n;\n`).join('');
}

/** Writes a text many times over into the work folder, unless it is there, and gives the path. */
export function repeated(
  name: string,
  text: string | Uint8Array,
  times: number,
  [open, between, close] = ['', '', ''],
): string {
  const path = join(WORK, name);
  if (existsSync(path)) return path;
  writeFileSync(path, open);
  for (let done = 1; done <= times; done++) {
    appendFileSync(path, text);
    appendFileSync(path, done < times ? between : close);
  }
  return path;
}
