import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';
import { parseSql } from '../helpers/postgres.js';

/** The `RawStmt`s of the project's own SQL, as libpg-query gives them. */
export async function realStatements(): Promise<any[]> {
  const folder = join(ROOT, 'corpus/postgres');
  const texts = readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .map((name) => readFileSync(join(folder, name), 'utf8'));
  return (await Promise.all(texts.map(parseSql))).flatMap(({ stmts }) => stmts);
}
