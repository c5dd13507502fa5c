import { parseArgs } from 'node:util';
import type * as libpgQuery from 'libpg-query';
import { statements } from './draw/statements.js';
import { PARSERS } from './postgres.js';

const USAGE = 'npm run -s draw -- path/to/postgres [--postgres 17] [--count 100000] [--seed 1] > drawn.sql';

async function draw(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      postgres: { type: 'string', default: '17' },
      count: { type: 'string', default: '100000' },
      seed: { type: 'string', default: '1' },
    },
  });
  const [checkout, count, seed] = [positionals[0], Number(values.count), Number(values.seed)];
  if (checkout === undefined || !(count >= 1) || !Number.isInteger(seed)) throw new Error(`Usage: ${USAGE}`);
  const name = PARSERS[values.postgres];
  if (name === undefined)
    throw new Error(`Name the parser of Postgres ${values.postgres} in scripts/postgres.ts.`);

  const parser = (await import(name)) as typeof libpgQuery;
  await parser.loadModule();
  const parses = (sql: string) => {
    try {
      return (parser.parseSync(sql) as libpgQuery.ParseResult).stmts?.length === 1;
    } catch {
      return false;
    }
  };
  const lines: string[] = [];
  for (const sql of statements(checkout, seed, parses)) if (lines.push(`${sql};\n`) >= count) break;
  process.stdout.write(lines.join(''));
}

draw().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
