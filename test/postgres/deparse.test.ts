import { join } from 'node:path';
import fc from 'fast-check';
import { load } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';
import { read } from '../helpers/shop.js';
import { PEERS, sqlOf } from './entries.js';
import { essence, fieldsOf, fixtureLines, scriptsOf } from './trees.js';

const AWKWARD = [
  'userId',
  'my col',
  'a"b',
  'select',
  "it's",
  'a\\b',
  'a$',
  'a$$b',
  "x' CREATEDB --",
  'a\n  b',
  'é😀',
];

const OPERATORS = [
  ...[
    'OR',
    'AND',
    '=',
    '<',
    '+',
    '-',
    '*',
    '^',
    '||',
    'OPERATOR(s.+)',
    'IS DISTINCT FROM',
    'IS NOT DISTINCT FROM',
  ],
  ...['LIKE', 'NOT ILIKE', 'SIMILAR TO', 'AT TIME ZONE'],
].map((operator) => `% ${operator} %`);

const FORMS = [
  ...OPERATORS,
  ...[
    'NOT %',
    '- %',
    '@ %',
    '% IS NULL',
    '% IS NOT TRUE',
    '% IS DOCUMENT',
    '% IS JSON',
    '% IS NFC NORMALIZED',
  ],
  ...[
    '% BETWEEN % AND %',
    '% NOT BETWEEN SYMMETRIC % AND %',
    '% IN (%, 2)',
    '% NOT IN (SELECT)',
    '% = ANY (%)',
  ],
  ...[
    '% < ALL (SELECT)',
    '% LIKE % ESCAPE %',
    '% COLLATE "C"',
    '%::int',
    '%::s.t',
    '%[1]',
    '%.f',
    '% AT LOCAL',
  ],
  ...['(%, %) OVERLAPS (%, %)', 'position(% IN %)', 'CASE % WHEN % THEN 1 END', 'ARRAY[%]', '-1', '-1.5'],
];

beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));

describe.each([17, 18] as const)('version %i', (version) => {
  const { loadModule, parseSync, deparseSync, isSameTree, DeparseError } = sqlOf(version);
  const { build } = load(join(ROOT, `generated/postgres/${version}/strict`), 'builders.ts');
  const flat = { pretty: false };
  const statement = (sql: string) => parseSync(sql).stmts[0].stmt;
  const expression = (sql: string) => statement(`SELECT ${sql}`).SelectStmt.targetList[0].ResTarget.val;
  const select = (val: object) => ({ SelectStmt: { targetList: [{ ResTarget: { val } }] } });
  let corpus: any[];
  beforeAll(async () => {
    await loadModule();
    corpus = scriptsOf(version).flatMap((sql) => parseSync(sql).stmts.map(({ stmt }: any) => stmt));
  });

  /** Fails if the text has another tree. */
  function outcome(tree: object, options = {}): 'back' | 'refused' {
    let text;
    try {
      text = deparseSync([tree], options);
    } catch (error) {
      if (error instanceof DeparseError) return 'refused';
      throw error;
    }
    expect(essence(parseSync(text).stmts.map(({ stmt }: any) => stmt))).toBe(essence([tree]));
    return 'back';
  }

  test('what the deparser gets wrong is repaired if it is an operand or a name, and else refused', () => {
    const outcomes = fixtureLines('printed-wrongly.sql').map((sql) => outcome(statement(sql)));
    expect(outcomes).toEqual([...Array(21).fill('refused'), ...Array(10).fill('back')]);
  });

  test('an error has the path, what was lost and the text', () => {
    const tree = parseSync('SELECT 1; CREATE TABLE t (a int) TABLESPACE fast');
    const error = { name: 'DeparseError', path: 'stmts[1].stmt.CreateStmt.tablespacename', lost: 'fast' };
    expect(() => deparseSync(tree, flat)).toThrow(
      expect.objectContaining({ ...error, text: 'CREATE TABLE t (a int)' }),
    );
    expect(() => deparseSync(tree, flat)).toThrow(
      /tablespacename: the tree has "fast", but .* nothing.*CREATE TABLE/,
    );
  });

  test('with verify off, or without libpg-query, the text is the deparser’s', async () => {
    const tree = statement('COMMIT AND CHAIN');
    expect(deparseSync(tree, { verify: false })).toBe('COMMIT');
    expect(await sqlOf(version, { 'pgsql-deparser': PEERS[version]['pgsql-deparser'] }).deparse(tree)).toBe(
      'COMMIT',
    );
    await expect(sqlOf(version).deparse(tree)).rejects.toThrow('TransactionStmt.chain');
  });

  test('a text that was right stays as it was', () => {
    const changed = corpus.flatMap((tree) => {
      let text;
      try {
        text = deparseSync(tree, { verify: false });
        if (essence(statement(text)) !== essence(tree)) return [];
      } catch {
        return [];
      }
      return deparseSync(tree) === text ? [] : text;
    });
    expect(changed).toEqual([]);
  });

  test.each(fixtureLines('places.sql'))('text stays text in %s', (sql) => {
    for (const text of AWKWARD) {
      const tree = JSON.parse(JSON.stringify(statement(sql)), (_, value) => (value === 'zzz' ? text : value));
      expect([text, outcome(tree), outcome(tree, flat)]).toEqual([text, 'back', 'back']);
    }
  });

  test('a repair leaves the words of the grammar alone', () => {
    for (const sql of [
      `CREATE ROLE "a b" PASSWORD 'it''s' VALID UNTIL 'infinity'`,
      `WITH "select" AS (SELECT a::timestamp, b::"bit", extract(year FROM c)) SELECT (a OR b) IS NULL`,
      `CREATE FUNCTION "user"() RETURNS numeric LANGUAGE sql STRICT AS 'a$$b$EOFCODE$'`,
      `WITH "zqx0z " AS (SELECT zqx0z, zqx1z) SELECT 'zqx1z'`,
    ]) {
      expect([sql, outcome(statement(sql))]).toEqual([sql, 'back']);
    }
  });

  test('every pair of nested operators comes back', () => {
    const refused = FORMS.flatMap((outer) =>
      [...outer.matchAll(/%/g)].flatMap(({ index }) =>
        FORMS.flatMap((inner) => {
          const sql = `${outer.slice(0, index)}(${inner})${outer.slice(index + 1)}`.replaceAll('%', '(a)');
          return outcome(statement(`SELECT ${sql}`), flat) === 'back' ? [] : sql;
        }),
      ),
    );
    expect(refused).toEqual([]);
  });

  test('an operator comes back where only a simple expression may stand', () => {
    const places = [
      'CREATE TABLE t (a int DEFAULT % NOT NULL)',
      'CREATE DOMAIN d int DEFAULT %',
      'CREATE INDEX ON t (%)',
      'SELECT a[%:%] FROM t ORDER BY % LIMIT % OFFSET %',
      'SELECT xmlexists(% PASSING %)',
    ];
    const all = places.flatMap((place) =>
      FORMS.map((form) => place.replaceAll('%', `(${form.replaceAll('%', '(a)')})`)),
    );
    expect(all.filter((sql) => outcome(statement(sql), flat) !== 'back')).toEqual([]);
  });

  test('awkward text in any string of a real tree comes back, or the call throws', () => {
    const pieces = fc.constantFrom(
      ...AWKWARD,
      ...`' " \\ $ $$ ; -- /* */ , . ) ( \r\n \0 1 OR`.split(' '),
      ' ',
    );
    const texts = fc.array(pieces, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
    const counts = { back: 0, refused: 0 };
    fc.assert(
      fc.property(fc.nat(corpus.length - 1), texts, (index, text) => {
        const tree = structuredClone(corpus[index]);
        for (const [holder, key] of [...fieldsOf(tree)].slice(0, 60)) {
          const old = holder[key];
          if (typeof old !== 'string') continue;
          holder[key] = text;
          counts[outcome(tree)]++;
          holder[key] = old;
        }
      }),
      { seed: 27, numRuns: 400 },
    );
    expect(counts.back).toBeGreaterThan(400);
    expect(counts.refused).toBeGreaterThan(400);
  });

  test.each([
    ['a number that is none', { A_Const: { fval: { fval: '1 OR true' } } }],
    [
      'an IN with no items',
      {
        A_Expr: {
          kind: 'AEXPR_IN',
          name: [{ String: { sval: '=' } }],
          lexpr: { ParamRef: { number: 1 } },
          rexpr: { List: { items: [] } },
        },
      },
    ],
    ['an AND of nothing', { BoolExpr: { boolop: 'AND_EXPR', args: [] } }],
    [
      'a name that Postgres would cut short',
      { ColumnRef: { fields: [{ String: { sval: 'a'.repeat(64) } }] } },
    ],
  ])('%s is refused, alone or in a statement', (_, node) => {
    for (const tree of [node, select(node), { SelectStmt: { whereClause: node } }]) {
      expect(() => deparseSync(tree)).toThrow(DeparseError);
    }
  });

  test('an empty list of clauses is no clause', () => {
    expect(deparseSync({ SelectStmt: { sortClause: [], groupClause: [] } })).toBe('SELECT');
  });

  test('a single node is checked and repaired', () => {
    expect(deparseSync(expression('(a OR b) IS NULL'), flat)).toBe('(a OR b) IS NULL');
    const [cte] = statement('WITH "Users" AS (SELECT) SELECT').SelectStmt.withClause.ctes;
    expect(deparseSync(cte, flat)).toBe('"Users" AS (SELECT)');
    const [key] = statement('CREATE TABLE t (UNIQUE (a) INCLUDE (b))').CreateStmt.tableElts;
    expect(() => deparseSync(key)).toThrow(expect.objectContaining({ path: 'Constraint.including' }));
  });

  test('nearly every node of a statement that prints rightly does so alone', () => {
    const kinds = new Map<string, { all: number; refused: number }>();
    for (const tree of corpus.filter((each, at) => at % 3 === 0 && outcome(each) === 'back')) {
      for (const [node, kind] of fieldsOf(tree)) {
        if (!/^[A-Z]/.test(kind)) continue;
        const count = kinds.get(kind) ?? kinds.set(kind, { all: 0, refused: 0 }).get(kind);
        count.all++;
        try {
          deparseSync(node, flat);
        } catch (error) {
          expect(error).toBeInstanceOf(DeparseError);
          count.refused++;
        }
      }
    }
    // The text of these depends on the statement around them, which the deparser then lacks.
    const parts = ['DefElem', 'List'];
    const often = [...kinds].filter(([kind, { all, refused }]) => !parts.includes(kind) && refused > all / 5);
    expect(often).toEqual([]);
  });

  test('what changes no meaning passes', () => {
    const [a, b, c] = ['a', 'b', 'c'].map(expression);
    const and = (...args: object[]) => ({ BoolExpr: { boolop: 'AND_EXPR', args } });
    const cast = (sval: string) => ({ TypeCast: { arg: a, typeName: { names: [{ String: { sval } }] } } });
    const minus = { A_Expr: { kind: 'AEXPR_OP', name: [{ String: { sval: '-' } }], rexpr: expression('1') } };
    const trees = [
      { SelectStmt: { fromClause: [{ RangeVar: { relname: 't', inh: true, schemaname: undefined } }] } },
      { SelectStmt: { limitCount: { A_Const: { ival: { ival: 0 } } }, limitOption: 'LIMIT_OPTION_DEFAULT' } },
      { SelectStmt: { whereClause: and(and(a, b), and(c), and(a, b)) } },
      ...[cast('integer'), cast('varchar'), minus, { A_Const: { fval: { fval: '2' } } }].map(select),
      select({ A_Const: { ival: { ival: 3_000_000_000 } } }),
      statement("COPY t FROM 'f' CSV HEADER"),
      statement("ALTER TABLE t SET (a = 'b')"),
    ];
    expect(trees.map((tree) => deparseSync(tree))).toEqual(
      trees.map((tree) => deparseSync(tree, { verify: false })),
    );
  });

  test('a tree may leave out each default that the builders know, but for a flag', () => {
    const config = JSON.parse(read(ROOT, 'corpus/postgres.strict.config.json'));
    for (const [name, value] of Object.entries(config.defaults)) {
      const [kind, key] = name.split(/[. ]/);
      expect([name, isSameTree({ [kind]: { [key]: value } }, { [kind]: {} })]).toEqual([
        name,
        value !== true,
      ]);
    }
  });

  test.each([
    ['SELECT FROM t', 'SELECT FROM ONLY t'],
    ['SELECT ORDER BY a', 'SELECT ORDER BY a DESC'],
    ['SELECT a AND (b OR c)', 'SELECT a AND b OR c'],
    ['SELECT 1', 'SELECT 1.0'],
    ['SELECT 0', 'SELECT NULL'],
    ["SELECT ''", 'SELECT NULL'],
    ['SELECT a::char', 'SELECT a::"char"'],
    ['SELECT a::real', 'SELECT a::"real"'],
    ['SELECT GROUP BY (a, b)', 'SELECT GROUP BY ROW(a, b)'],
    ['SELECT GROUP BY ROLLUP ((a, b))', 'SELECT GROUP BY ROLLUP (ROW(a, b))'],
    ["COMMENT ON TABLE t IS 'SETOP_NONE'", 'COMMENT ON TABLE t IS NULL'],
    ['CREATE TABLE t () USING btree', 'CREATE TABLE t ()'],
    ['SELECT 1', 'SELECT 1; SELECT 1'],
    ["COMMENT ON TABLE a IS 'b'", "COMMENT ON ACCESS METHOD a IS 'b'"],
    ['DROP TABLE a.b', 'DROP VIEW a.b'],
    ['DROP FUNCTION f', 'DROP FUNCTION f()'],
    ['ALTER FUNCTION f STRICT', 'ALTER FUNCTION f CALLED ON NULL INPUT'],
    ["CREATE TABLESPACE s LOCATION 'a'", "CREATE TABLESPACE s LOCATION 'b'"],
    ["ALTER SERVER s VERSION '1'", "ALTER SERVER s VERSION '2'"],
  ])('isSameTree tells %s from %s', (first, second) => {
    const [a, b] = [first, second].map(parseSync);
    expect([isSameTree(a, b), isSameTree(b, a), isSameTree(a, parseSync(`/* moved */ ${first}`))]).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('a quoted type keeps its quotes', () => {
    expect(deparseSync(statement('SELECT a::"int", b::int'), flat)).toMatch(/a(::| AS )"int".*b(::| AS )int/);
  });

  test('a flag that is false is one that is absent', () => {
    expect(deparseSync(build.Node.RangeVar({ relname: 't', inh: false }))).toBe('ONLY t');
  });

  test('a constant that is null and has a value, or a node with no wrapper, is refused', () => {
    for (const tree of [
      { A_Const: { isnull: true, sval: { sval: 's' } } },
      statement('SELECT 1').SelectStmt,
    ]) {
      expect(() => deparseSync(tree)).toThrow(DeparseError);
    }
  });

  test('a sum of many terms is as deep as the deparser takes', () => {
    const tree = statement(`SELECT ${Array(800).fill('a').join(' + ')}`);
    expect(deparseSync(tree)).toBe(deparseSync(tree, { verify: false }));
  });

  test('a built limit has the option that the parser gives it', () => {
    for (const [key, sql] of [
      ['limitCount', 'SELECT LIMIT $1'],
      ['limitOffset', 'SELECT OFFSET $1'],
    ]) {
      expect(essence(build.Node.SelectStmt({ [key]: { ParamRef: { number: 1 } } }))).toBe(
        essence(statement(sql)),
      );
    }
    expect(essence(build.Node.SelectStmt({ limitCount: undefined }))).toBe(essence(statement('SELECT')));
    const ties = { limitCount: { ParamRef: { number: 1 } }, limitOption: 'LIMIT_OPTION_WITH_TIES' };
    expect(build.SelectStmt(ties)).toMatchObject(ties);
  });
});
