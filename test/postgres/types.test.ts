import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { getEnumValue } from '../../generated/postgres/17/index.js';
import { toBuilderCalls } from '../../src/index.js';
import { compile, load, project, rejectedByCompiler } from '../helpers/compile.js';
import { ROOT, writeFiles } from '../helpers/files.js';
import { parseSql, postgres, schema17 } from '../helpers/postgres.js';
import { staleIn } from './stale.js';

/** A copy of the package's source, whose `index.ts` is the entry `/17`. */
function published({ strict = true } = {}) {
  const filter = (path: string) => strict || !/(strict|sql|sql\.ts)$/.test(path);
  const folder = project({ 'index.ts': "export * from './17/index.js';" });
  for (const part of ['17', '18', 'sql']) {
    cpSync(join(ROOT, 'generated/postgres', part), join(folder, part), { recursive: true, filter });
  }
  return folder;
}

test('the committed profile and types are what the corpus gives', async () => {
  expect(await staleIn({ version: '17', parser: 'libpg-query', check: true }, schema17())).toEqual([]);
});

test('the entries of 0.1.0 keep each export, and take all that they took', () => {
  const folder = published({ strict: false });
  for (const version of ['17', '18']) {
    const old = (name: string) =>
      String(gunzipSync(readFileSync(join(ROOT, `test/fixtures/postgres-0.1.0/${version}-${name}.ts.gz`))));
    const [types, enums] = [old('types'), old('enums')];
    const exported = [...(types + enums).matchAll(/^export (?:type|interface) (\w+)(<?)/gm)];
    const lines = exported.map(([, name, isGeneric]) => {
      const type = isGeneric && name !== 'List' ? `${name}<{ a: 1; b: 2 }>` : name;
      return `export const _${name} = (value: old.${type}): now.${type} => value;`;
    });
    expect(lines.length).toBeGreaterThan(350);
    // More variants in a family would break an exhaustive `match`.
    for (const family of ['Expr', 'FromItem', 'QueryStmt', 'Statement', 'FieldSelector']) {
      lines.push(`export const keys${family} = (key: Keys<now.${family}>): Keys<old.${family}> => key;`);
    }
    writeFiles(folder, {
      [`old/${version}/types.ts`]: `${types}export type * from './enums.js';`,
      [`old/${version}/enums.ts`]: enums,
      [`old/${version}/use.ts`]: `import type * as old from './types.js';
        import type * as now from '../../${version}/index.js';
        export { build, getEnumValue, getEnumInt, getEnumString, enumToIntMap, enumToStringMap, type EnumType } from '../../${version}/index.js';
        export { is, assert, validate, ValidationError, type Violation, type TypeMap } from '../../${version}/guards.js';
        export { walk, match, type Visit, type Visitor } from '../../${version}/walk.js';
        type Keys<Union> = Union extends unknown ? keyof Union : never;
        ${lines.join('\n')}`,
    });
  }
  expect(compile(folder, 7, { skipLibCheck: true })).toEqual([]);
});

// The other tests run TypeScript 7, and the release's run these two on the strict entries.
test.each([5, 6] as const)('both versions compile under TypeScript %i', (version) => {
  expect(compile(published({ strict: false }), version, { skipLibCheck: true })).toEqual([]);
});

test('the types take what the parser gives, and no tree that it cannot', async () => {
  const real = await Promise.all(
    [
      'SELECT DISTINCT a FROM f() WHERE xmlserialize(content b AS text) LIMIT CASE WHEN c THEN 1 END',
      'WITH w AS (VALUES (1)) SELECT WHERE 1',
      'FETCH ALL FROM c',
      'INSERT INTO t VALUES (1, DEFAULT) ON CONFLICT (a) DO UPDATE SET (a, b) = (1, 2)',
      'DELETE FROM t WHERE CURRENT OF c',
      'DROP CAST (int AS text)',
      'CREATE EXTENSION hstore; ALTER SYSTEM SET jit = off',
      '-- nothing',
    ].map(parseSql),
  );
  const select = (fields: object) => ({
    stmts: [{ stmt: { SelectStmt: { limitOption: 'LIMIT_OPTION_DEFAULT', op: 'SETOP_NONE', ...fields } } }],
  });
  const one = { A_Const: { ival: { ival: 1 } } };
  // The base of the wrong trees fits, so each is refused for its one change.
  const right = [
    ...real,
    select({ whereClause: one }),
    select({ valuesLists: [{ List: { items: [one] } }] }),
  ];
  const wrong = [
    select({ targetList: [one] }),
    select({ whereClause: { RangeVar: {} } }),
    select({ whereClause: { CurrentOfExpr: {} } }),
    select({ whereClause: {} }),
    select({ fromClause: [one] }),
    select({ valuesLists: [{ List: { items: [{ String: {} }] } }] }),
    select({ withClause: { WithClause: real[1].stmts[0].stmt.SelectStmt.withClause } }),
    select({ whereClause: { A_Const: { ival: {}, sval: {} } } }),
    select({ op: 'SETOP_ONION' }),
    select({ op: undefined }),
    { stmts: [{ stmt: one }] },
  ];
  expect(rejectedByCompiler(published({ strict: false }), 'ParseResult', [...right, ...wrong])).toEqual(
    wrong.map((_, at) => right.length + at),
  );
});

test('built trees go through the deparser, in a program that compiles', async () => {
  const folder = published();
  writeFiles(folder, {
    'use.ts': `
      import { build as loose } from './17/index.js';
      import { deparse } from './17/sql.js';
      import { build, unwrap, type Expr, type ParseResult } from './17/strict/index.js';
      import type { ParseResult as LooseResult } from './17/index.js';
      const { A_Const, A_Expr, AlterTableCmd, ColumnRef, CommonTableExpr, RangeVar, ResTarget, SelectStmt, String } = build.Node;
      const column = (name: string): Expr => ColumnRef({ fields: [String({ sval: name })] });
      const tree = SelectStmt({
        targetList: [ResTarget({ val: column('name') })],
        fromClause: [RangeVar({ relname: 'users' })],
        whereClause: A_Expr({ name: [String({ sval: '=' })], lexpr: column('id'), rexpr: A_Const({ ival: { ival: 7 } }) }),
      });
      const other = loose.Node.SelectStmt({ limitOption: 'LIMIT_OPTION_DEFAULT', op: 'SETOP_NONE' });
      export const sql: Promise<string> = deparse({ stmts: [{ stmt: tree }, { stmt: other }] }, { pretty: false });
      export const widen = (result: ParseResult): LooseResult => result;

      export function mistakes(where: Expr): void {
        // @ts-expect-error: an added column needs its definition
        AlterTableCmd({ subtype: 'AT_AddColumn' });
        // @ts-expect-error: WITH holds no NOTIFY
        CommonTableExpr({ ctename: 'w', ctequery: { NotifyStmt: { conditionname: 'c' } } });
        // @ts-expect-error: a target of SELECT has a value
        SelectStmt({ targetList: [ResTarget({ name: 'a' })] });
        // @ts-expect-error: no statement can be there
        unwrap(where, 'IndexStmt');
      }`,
  });
  expect(compile(folder, 7, { skipLibCheck: true })).toEqual([]);
  expect(await load(folder, 'use.ts').sql).toBe('SELECT name FROM users WHERE id = 7;\n\nSELECT;');
});

test('the calls for a real tree compile, and make that tree', async () => {
  const { schema, profile } = postgres();
  const tree = await parseSql(
    "WITH v AS (VALUES (1, 'a')) SELECT DISTINCT * FROM v, f() WHERE a IN (1, 2); DROP TABLE a.b",
  );
  const folder = published({ strict: false });
  writeFiles(folder, {
    'use.ts': `import { build } from './index.js';\nexport const made = ${await toBuilderCalls(schema, 'ParseResult', tree, profile)};`,
  });
  expect(compile(folder)).toEqual([]);
  expect(load(folder, 'use.ts').made).toEqual(tree);
});

test('enum numbers are those on the wire', () => {
  expect([getEnumValue('SetOperation', 'SETOP_UNION'), getEnumValue('SetOperation', 2)]).toEqual([
    2,
    'SETOP_UNION',
  ]);
});
