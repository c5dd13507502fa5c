import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { loadSchema } from '../../src/index.js';
import { messagesOf } from '../helpers/corpora.js';
import { ROOT, shared } from '../helpers/files.js';
import { read } from '../helpers/shop.js';
import { sqlOf } from '../postgres/entries.js';
import { essence } from '../postgres/trees.js';

const corpus = (name: string) => shared('corpora/postgres', name);
const linesOf = (name: string) =>
  String(gunzipSync(readFileSync(corpus(name))))
    .split('\n')
    .filter(Boolean);

// All 100,000 take minutes, as a quarter of them go through each repair in vain.
const STRIDE = Number(process.env.PROTONARROW_STRIDE ?? 8);

beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));

describe.each([17, 18] as const)('version %i', (version) => {
  const { loadModule, parseSync, deparseSync, rewriteSync, DeparseError } = sqlOf(version);
  beforeAll(loadModule);

  /** How many were refused. Fails if any text has another tree. */
  function refusedOf(trees: any[], options: object): number {
    const statements = ({ stmts = [] }: any) => essence(stmts.map(({ stmt }: any) => stmt));
    let refused = 0;
    const wrong = trees.flatMap((tree) => {
      try {
        const text = deparseSync(tree, options);
        return statements(parseSync(text)) === statements(tree) ? [] : text;
      } catch (error) {
        if (!(error instanceof DeparseError)) throw error;
        refused++;
        return [];
      }
    });
    expect(wrong.slice(0, 10)).toEqual([]);
    return refused;
  }

  test('no text has another tree, on the suite and the drawn statements', async () => {
    const suite = await messagesOf(loadSchema(corpus(`proto/${version}/pg_query.proto`)), {
      paths: [corpus('regress')],
      type: 'ParseResult',
      sqlParser: version === 17 ? 'libpg-query' : 'libpg-query-18',
    });
    expect(refusedOf(suite, {}) / suite.length).toBeLessThan(0.015);
    const drawn = linesOf(`drawn/${version}.sql.gz`).filter((_, at) => at % STRIDE === 0);
    expect(refusedOf(drawn.map(parseSync), { pretty: false }) / drawn.length).toBeLessThan(0.25);
  });

  // The unseen statements are trees of version 17. Version 18 gets them as text.
  test('nor on the unseen statements', async () => {
    const older = sqlOf(17);
    await older.loadModule();
    const trees = linesOf('unseen.jsonl.gz').flatMap((line) => {
      try {
        return version === 17 ? JSON.parse(line) : parseSync(older.deparseSync(JSON.parse(line)));
      } catch {
        return [];
      }
    });
    expect(trees.length).toBeGreaterThan(10_000);
    const refused = refusedOf(trees, {});
    if (version === 17)
      expect(read(ROOT, 'generated/postgres/README.md')).toContain(`(${refused} of 10,143)`);
    else expect(refused).toBeLessThan(20);
  });

  test('with no edit, rewrite gives each script that parses byte for byte', () => {
    const scripts = readdirSync(corpus('regress')).map((name) =>
      readFileSync(corpus(`regress/${name}`), 'utf8'),
    );
    const parsing = scripts.filter((sql) => {
      try {
        return parseSync(sql);
      } catch {
        return false;
      }
    });
    expect(parsing.length).toBeGreaterThan(40);
    for (const sql of parsing) expect(rewriteSync(sql, { '*'() {} })).toBe(sql);
  });

  test('with one name changed, each script has that change and no other', () => {
    let changed = 0;
    for (const name of readdirSync(corpus('regress'))) {
      const sql = readFileSync(corpus(`regress/${name}`), 'utf8');
      let rewritten;
      try {
        rewritten = rewriteSync(sql, { RangeVar: (table: any) => void (table.relname += ' x') });
      } catch {
        continue;
      }
      const renamed = JSON.parse(JSON.stringify(parseSync(sql)), (key, value) =>
        key === 'relname' ? `${value} x` : value,
      );
      expect([name, essence(parseSync(rewritten))]).toEqual([name, essence(renamed)]);
      changed += Number(rewritten !== sql);
    }
    expect(changed).toBeGreaterThan(20);
  });
});
