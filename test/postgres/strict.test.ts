import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { load } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';
import { sqlOf } from './entries.js';

const withoutLocations = (tree: unknown) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key.endsWith('location') ? undefined : value)));

describe.each([17, 18] as const)('version %i', (version) => {
  const { build, is, walk } = load(join(ROOT, `generated/postgres/${version}/strict`));
  const { parse, deparse } = sqlOf(version);
  const statement = async (sql: string) => (await parse(sql)).stmts[0].stmt;
  const { Node } = build;
  const names = (...parts: string[]) => parts.map((sval) => Node.String({ sval }));
  const column = (name: string) => Node.ColumnRef({ fields: names(name) });
  const table = (relname: string) => build.RangeVar({ relname });
  const alter = (command: object) =>
    Node.AlterTableStmt({ relation: table('t'), cmds: [Node.AlterTableCmd(command)] });

  test.each([
    ['SELECT FROM users', Node.SelectStmt({ fromClause: [Node.RangeVar({ relname: 'users' })] })],
    [
      'SELECT f(a::y) FROM t JOIN u ON a = b ORDER BY a',
      Node.SelectStmt({
        targetList: [
          Node.ResTarget({
            val: Node.FuncCall({
              funcname: names('f'),
              args: [Node.TypeCast({ arg: column('a'), typeName: build.TypeName({ names: names('y') }) })],
            }),
          }),
        ],
        fromClause: [
          Node.JoinExpr({
            larg: { RangeVar: table('t') },
            rarg: { RangeVar: table('u') },
            quals: Node.A_Expr({ name: names('='), lexpr: column('a'), rexpr: column('b') }),
          }),
        ],
        sortClause: [Node.SortBy({ node: column('a') })],
      }),
    ],
    [
      'CREATE INDEX ON t (a)',
      Node.IndexStmt({ relation: table('t'), indexParams: [Node.IndexElem({ name: 'a' })] }),
    ],
    ['ALTER TABLE t DROP COLUMN a', alter({ subtype: 'AT_DropColumn', name: 'a' })],
    [
      'ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES u NOT VALID',
      alter({
        subtype: 'AT_AddConstraint',
        def: Node.Constraint({
          contype: 'CONSTR_FOREIGN',
          fk_attrs: names('a'),
          pktable: table('u'),
          skip_validation: true,
        }),
      }),
    ],
  ])('the builders fill in what the parser writes for %s', async (sql, built) => {
    expect(built).toEqual(withoutLocations(await statement(sql)));
    expect(is('Statement', built)).toBe(true);
    expect(withoutLocations(await statement(await deparse(built)))).toEqual(built);
  });

  test('WITH holds no NOTIFY, BEGIN ATOMIC any statement, and COMMENT an ObjectName', async () => {
    const select = await statement('WITH w AS (SELECT) SELECT');
    select.SelectStmt.withClause.ctes[0].CommonTableExpr.ctequery = await statement('NOTIFY c');
    expect(is('Statement', select)).toBe(false);
    expect(
      is('Statement', await statement('CREATE PROCEDURE p() BEGIN ATOMIC CHECKPOINT; DROP ROLE r; END')),
    ).toBe(true);
    expect(is('ObjectName', (await statement("COMMENT ON TABLE s.t IS ''")).CommentStmt.object)).toBe(true);
  });

  test('neither ON COMMIT nor the place in a script limits what a statement holds', async () => {
    const tables = ['DROP', 'DELETE ROWS'].map(
      (action) => `CREATE TEMP TABLE t (UNIQUE NULLS NOT DISTINCT (a) INCLUDE (b)) ON COMMIT ${action};`,
    );
    expect(is('ParseResult', await parse(`${tables.join('')} ALTER SUBSCRIPTION s ENABLE`))).toBe(true);
  });

  test('removing two targets leaves the others', async () => {
    const select = await statement('SELECT a, b, c, d');
    walk('Statement', select, {
      ResTarget: ({ val }: any, { remove }: any) => val.ColumnRef.fields[0].String.sval < 'c' && remove(),
    });
    expect(await deparse(select, { pretty: false })).toBe('SELECT c, d');
  });

  test.each([
    ['ALTER TABLE t ADD a int', 'ColumnDef', 'remove', undefined, /def is missing under AT_AddColumn/],
    ['ALTER TABLE t ADD a int', 'ColumnDef', 'replace', column('a'), /holds "ColumnRef" under AT_AddColumn/],
    [
      'INSERT INTO t (a) TABLE u',
      'ResTarget',
      'insertAfter',
      { name: 'b', val: column('b') },
      /val is there/,
    ],
    ['SELECT a BETWEEN 1 AND 2', 'A_Const', 'remove', undefined, /^Cannot remove .*items\[0\]/],
    ['SELECT a BETWEEN 1 AND 2', 'A_Const', 'insertAfter', column('b'), /^Cannot insert after .*items\[0\]/],
    ['SELECT a IN (1)', 'A_Const', 'remove', undefined, /items is missing/],
  ])('in %s, an edit of the %s is judged by its context: %s', async (sql, name, edit, node, message) => {
    const tree = await statement(sql);
    expect(() => walk('Statement', tree, { [name]: (_: unknown, visit: any) => visit[edit](node) })).toThrow(
      message,
    );
    expect(tree).toEqual(await statement(sql));
  });

  test('Expr gets the expressions in cases, lists and tuples, and no constant that must stay one', async () => {
    const tree = await parse(
      'SELECT 1 BETWEEN 2 AND 3, 4 IN (5) FROM f(6); BEGIN READ ONLY; ALTER TABLE t ALTER a SET DEFAULT 7',
    );
    const found: unknown[] = [];
    walk('ParseResult', tree, {
      Expr({ A_Const }: any, { replace }: any) {
        if (A_Const) replace(Node.ParamRef({ number: found.push(A_Const.ival.ival) }));
      },
    });
    expect(found).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(is('ParseResult', tree)).toBe(true);
  });

  test('a visitor that would never be called is an error', () => {
    class Linter {
      SelectStmnt() {}
    }
    expect(() => walk('Node', [], { SelectStmnt() {} })).toThrow('There is no message "SelectStmnt".');
    expect(() => walk('Node', [], new Linter())).toThrow('There is no message "SelectStmnt".');
    expect(() => walk('Node', [], { SelectStmt: { exit() {} } })).toThrow('takes only enter and leave');
    expect(() => walk('Node', [], { DefElemArg() {} })).toThrow('no message and no family');
  });
});

test.each([
  ['unwrap', 3],
  ['getEnumValue', 25],
  ['build', 50],
])('a bundle of %s alone is under %i kB', (name, kilobytes) => {
  const contents = `export { ${name} } from './index.js';`;
  const stdin = { contents, resolveDir: join(ROOT, 'generated/postgres/17/strict') };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false, format: 'esm' });
  expect(outputFiles[0].text.length).toBeLessThan(kilobytes * 1000);
});
