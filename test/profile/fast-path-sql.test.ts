import { join } from 'node:path';
import { schema17 } from '../../scripts/postgres.js';
import { formatProfile } from '../../src/profile/format.js';
import { infer, type ReadOptions } from '../../src/profile/infer.js';
import { loadSchema } from '../../src/schema/load.js';
import { withFastPath } from '../helpers/fast-path.js';
import { ROOT, scratch } from '../helpers/files.js';

const schema = loadSchema(schema17());

const sqlFile = (script: string) => join(scratch({ 'a.sql': script }), 'a.sql');

function read(path: string, sqlParser: string, options: ReadOptions = {}) {
  return withFastPath(() =>
    infer(schema, [{ paths: [path], sqlParser }], options).then(
      ({ profile, reading }) => ({ profile: formatProfile(profile), reading }),
      (error) => `${error.name}: ${error.message}`,
    ),
  );
}

/** A parser in a package of this name. Its entry file has libpg-query at hand as `real`. */
function parserIn(name: string, source: string, real = 'libpg-query') {
  const entry = `const real = require(${JSON.stringify(require.resolve(real))});\n${source}`;
  const folder = scratch({ 'package.json': JSON.stringify({ name }), 'wasm/index.cjs': entry });
  return join(folder, 'wasm/index.cjs');
}

/** Holds that the parser's text and its objects give the same profile, findings and errors. */
async function compare(path: string, parser: string, options?: ReadOptions) {
  const fast = await read(path, parser, options);
  const ordinary = await read(path, parserIn('other', 'Object.assign(exports, real);', parser), options);
  expect(ordinary.parsed).toBe(0);
  expect(fast.result).toEqual(ordinary.result);
  return fast;
}

test('all of our SQL takes the fast path to the same profile', async () => {
  const options = { tags: ['DefElem.defname'] };
  const { result, parsed } = await compare(join(ROOT, 'corpus/postgres/*.sql'), 'libpg-query', options);
  expect(parsed).toBeGreaterThan(1000);
  expect(result).toMatchObject({ reading: { messages: parsed } });
});

test('a short tree after a long one, and text outside ASCII', async () => {
  const script = `SELECT '${'😀é€'.repeat(5000)}'; BEGIN; CREATE EXTENSION e SCHEMA "é\\"; VACUUM ("€")`;
  expect((await compare(sqlFile(script), 'libpg-query', { tags: ['DefElem.defname'] })).parsed).toBe(4);
});

test.each<ReadOptions>([{}, { skipInvalid: true }, { ignoreUnknown: true }])(
  'a tree with a name that the schema lacks is left to the counter: %j',
  async (options) => {
    const script = 'BEGIN;\nDELETE FROM t RETURNING WITH (OLD AS o) o.a;\nCOMMIT;';
    const { result, parsed } = await compare(sqlFile(script), 'libpg-query-18', options);
    expect(parsed).toBeGreaterThan(0);
    expect(JSON.stringify(result)).toContain('returningClause');
  },
);

test('a statement that is wrong, deep or crashes the parser costs only itself', async () => {
  const sum = (terms: number) => `SELECT 1${'+1'.repeat(terms)};\n`;
  const script = `FROM;\n${sum(50_000).repeat(6)}${sum(2000)}DROP TABLE t;`;
  const { result, parsed } = await read(sqlFile(script), 'libpg-query', { skipInvalid: true });
  expect(result).toMatchObject({ reading: { messages: 2, skipped: { count: 7 } } });
  expect(parsed).toBe(1);
});

test('whoever else uses libpg-query still gets objects', async () => {
  await read(sqlFile('SELECT 1'), 'libpg-query');
  expect(await require('libpg-query').parse('SELECT 1')).toMatchObject({ stmts: [{}] });
});

test.each([
  ['another parser that changes its trees', 'other', 'delete tree.version'],
  ['a libpg-query whose copy fails', 'libpg-query', 'Reflect.deleteProperty(tree, "version")'],
])('%s is used as it is', async (_, name, change) => {
  const source = `const { stringify } = globalThis.JSON;
    exports.loadModule = real.loadModule;
    exports.parseSync = (sql) => {
      const tree = JSON.parse(stringify(real.parseSync(sql)));
      ${change};
      return tree;
    };`;
  const { result } = await read(sqlFile('SELECT 1'), parserIn(name, source));
  expect(result).toMatchObject({ reading: { messages: 1 }, profile: expect.not.stringContaining('version') });
});
