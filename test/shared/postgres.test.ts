import { join } from 'node:path';
import { infer, loadSchema } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { generateInto } from '../helpers/compile.js';
import { messagesOf } from '../helpers/corpora.js';
import { ROOT, scratch, shared } from '../helpers/files.js';
import { postgresWidths, tscAccepts } from '../helpers/judges.js';
import { read } from '../helpers/shop.js';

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

describe.each([
  [17, 'libpg-query'],
  [18, 'libpg-query-18'],
])('version %i', (version, parser) => {
  const common = [
    '--config',
    'corpus/postgres.config.json',
    '--schema',
    corpus(`proto/${version}/pg_query.proto`),
  ];
  const run = (...args: string[]) => cli([...args, ...common], { cwd: ROOT });
  const profile = `corpus/profiles/postgres-${version}.profile.json`;

  test('is not stale', async () => {
    const inferred = async (...args: string[]) =>
      (await run('infer', ...args, '--sql-parser', parser, '--profile', '-')).stdout;
    expect(await inferred(corpus('regress'), '--skip-invalid')).toBe(
      read(ROOT, `corpus/postgres/${version}/regress.profile.json`),
    );
    expect(await inferred('corpus/postgres/*.sql', `corpus/postgres/${version}`)).toBe(read(ROOT, profile));
    expect(await run('generate', '--check', '--profile', profile, '--out', published(version))).toMatchObject(
      { code: 0, stdout: '' },
    );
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
    const lines = (await messagesOf(loadSchema(common[3]), sql)).map((tree) => JSON.stringify(tree));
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
