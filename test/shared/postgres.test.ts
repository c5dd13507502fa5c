import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { infer, loadSchema } from '../../src/index.js';
import { generateInto, load } from '../helpers/compile.js';
import { messagesOf } from '../helpers/corpora.js';
import { ROOT, scratch, shared } from '../helpers/files.js';
import { postgresWidths, tscAccepts } from '../helpers/judges.js';
import { staleIn } from '../postgres/stale.js';

const corpus = (name: string) => shared('corpora/postgres', name);
const published = (version: number) => join(ROOT, 'generated/postgres', String(version));

describe('the published types for 17', () => {
  test.each([
    ['unseen.jsonl.gz', 10_143],
    ['regress.jsonl.gz', 45_138],
  ])('accept all of %s', (name, count) => {
    expect(tscAccepts(published(17), 'ParseResult', corpus(name))).toEqual({ accepted: count, of: count });
  });

  test('are narrow', () => {
    const { mean, singles } = postgresWidths(published(17));
    expect(mean).toBeLessThanOrEqual(13);
    expect(singles).toBeGreaterThanOrEqual(170);
  });
});

describe('the strict types for 17', () => {
  const strict = join(published(17), 'strict');

  test('accept all of the unseen statements', () => {
    expect(tscAccepts(strict, 'ParseResult', corpus('unseen.jsonl.gz'))).toEqual({
      accepted: 10_143,
      of: 10_143,
    });
  });

  test('refuse most near misses', () => {
    const files = readdirSync(corpus('near-misses')).filter((name) => name.endsWith('.gz'));
    const lines = files.map((name) => String(gunzipSync(readFileSync(corpus(`near-misses/${name}`)))));
    const folder = scratch({ 'all.jsonl': lines.join('\n') });
    const { accepted, of } = tscAccepts(strict, 'ParseResult', join(folder, 'all.jsonl'));
    expect(of).toBe(1457);
    expect(of - accepted).toBeGreaterThanOrEqual(1350);
  });
});

describe.each([
  [17, 'libpg-query'],
  [18, 'libpg-query-18'],
])('version %i', (version, parser) => {
  const schema = corpus(`proto/${version}/pg_query.proto`);
  const [suite, drawn] = [corpus('regress'), corpus(`drawn/${version}.sql.gz`)];

  test('is not stale', async () => {
    expect(await staleIn({ version: String(version), parser, check: true, suite, drawn }, schema)).toEqual(
      [],
    );
  });

  // The compiler takes minutes for all of them, so it judges a sample.
  test('passes the suite and the drawn statements, strict or not', async () => {
    const trees = await messagesOf(loadSchema(schema), {
      paths: [suite, drawn],
      type: 'ParseResult',
      sqlParser: parser,
    });
    const strict = join(published(version), 'strict');
    expect(trees.length).toBeGreaterThan(145_000);
    for (const { is } of [published(version), strict].map((folder) => load(folder, 'guards.ts'))) {
      expect(trees.filter((tree) => !is('ParseResult', tree))).toEqual([]);
    }
    const sample = trees.filter((_, at) => at % 20 === 0).map((tree) => JSON.stringify(tree));
    const folder = scratch({ 'sample.jsonl': sample.join('\n') });
    expect(tscAccepts(strict, 'ParseResult', join(folder, 'sample.jsonl')).accepted).toBe(sample.length);
  });

  test('accepts all that its parser reads from the regression suite and our corpus', async () => {
    const sql = {
      paths: [
        corpus('regress'),
        join(ROOT, 'corpus/postgres/*.sql'),
        join(ROOT, `corpus/postgres/${version}/*.sql`),
      ],
      type: 'ParseResult',
      sqlParser: parser,
    };
    const lines = (await messagesOf(loadSchema(schema), sql)).map((tree) => JSON.stringify(tree));
    const folder = scratch({ 'all.jsonl': lines.join('\n') });
    expect(lines.length).toBeGreaterThan(46_000);
    expect(tscAccepts(published(version), 'ParseResult', join(folder, 'all.jsonl'))).toEqual({
      accepted: lines.length,
      of: lines.length,
    });
  });
});

test('from the regression suite alone, families close most of the gap at a modest width', async () => {
  const schema = loadSchema(corpus('proto/17/pg_query.proto'));
  const { profile } = await infer(schema, { paths: [corpus('regress.jsonl.gz')], type: 'ParseResult' });
  const [learned, exact] = [
    await generateInto(schema, profile),
    await generateInto(schema, profile, { exact: true }),
  ];
  const rejected = (folder: string) =>
    10_143 - tscAccepts(folder, 'ParseResult', corpus('unseen.jsonl.gz')).accepted;
  expect(rejected(learned)).toBeLessThanOrEqual(39);
  expect(postgresWidths(learned).mean).toBeLessThanOrEqual(11.5);
  expect(rejected(exact)).toBe(100);
  expect(tscAccepts(exact, 'ParseResult', corpus('regress.jsonl.gz')).accepted).toBe(45_138);
});
