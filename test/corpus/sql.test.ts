import fc from 'fast-check';
import { statements } from '../../src/corpus/formats/sql/framer.js';
import { framed, read, values } from './reading.js';

const split = (script: string, sizes?: number[]) =>
  framed(statements(), script, sizes).map(({ text, error }) => text?.replace(/ {2,}/g, ' ') ?? error);

/** The kind of each statement, or the error in its place. */
async function kinds(script: string, sqlParser?: string) {
  const found = await values('a.sql', script, { sqlParser });
  return found.map((each) => (typeof each === 'string' ? each : Object.keys(each.stmts[0].stmt)[0]));
}

const WHOLE = [
  "SELECT 'a;''b'",
  'SELECT "a;""b"',
  "SELECT E'a\\';b', e'\\\\'",
  "SELECT E'a'\n  'b\\';'",
  "SELECT date'\\', 'x'",
  "SELECT U&'d\\0061;t'",
  'SELECT $$;$$, $a$ $$; $b$ $a$, $é$;$é$',
  'SELECT a$b$c, $1',
  'SELECT /* a; /* nested; */ still; */ 1',
  "SELECT 1 -- it's; not over\n + 2",
  "DO $x$ BEGIN RAISE NOTICE 'a;'; END $x$",
  'CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT 1; SELECT CASE WHEN true THEN 1 END; END',
  'create or replace procedure p() begin atomic end',
  'CREATE RULE r AS ON INSERT TO t DO ALSO (INSERT INTO a VALUES (1); NOTIFY b;)',
  'CREATE TABLE atomic (begin int)',
  'COPY t TO stdout',
  'COPY (SELECT * FROM stdin) TO stdout',
  'BEGIN',
];

describe('psql scripts', () => {
  test.each(WHOLE)('one statement: %s', async (statement) => {
    expect(await kinds(`${statement};\nDROP TABLE t;`)).toEqual([
      expect.stringMatching(/^\w+Stmt$/),
      'DropStmt',
    ]);
  });

  test.each([
    ['no last semicolon', 'SELECT 1;;\n;SELECT 2', ['SELECT 1', 'SELECT 2']],
    ['only comments', '-- a\n/* b */\n-- c', []],
    ['commands', "\\set a 'b;'\n\\echo it's\n\\connect db\nSELECT 1;\n\\q", ['SELECT 1']],
    [
      'commands that send',
      'SELECT 1 \\gset\nSELECT 2 \\g out.txt\nSELECT 3;',
      ['SELECT 1', 'SELECT 2', 'SELECT 3'],
    ],
    ['a command within a statement', 'SELECT 1\n\\echo a;\n+ 2;', ['SELECT 1\n \n+ 2']],
    ['SQL after a command', '\\x \\\\ SELECT 1;', ['SELECT 1']],
    ['a statement that is reset', 'SELECT oops \\r\nSELECT 1;', ['SELECT 1']],
    ['joined statements', 'SELECT 1\\; SELECT 2;', ['SELECT 1', 'SELECT 2']],
    [
      'COPY data',
      "COPY t FROM stdin;\n1\tit's; $$\n\\N\t/*\n\\.\nSELECT 1;",
      ['COPY t FROM stdin', 'SELECT 1'],
    ],
    [
      'COPY data that reads as SQL',
      'COPY t FROM STDIN;\nSELECT 2;\n\\.\nSELECT 1;',
      ['COPY t FROM STDIN', 'SELECT 1'],
    ],
    ['COPY with no rows', 'COPY t FROM stdin;\n\\.\nSELECT 1;', ['COPY t FROM stdin', 'SELECT 1']],
    ...['; -- fails\n', ';\n\n', ';\n-- next\n'].map((gap): [string, string, string[]] => [
      'COPY that was meant to fail',
      `COPY t FROM stdin${gap}SELECT 1;\n`,
      ['COPY t FROM stdin', 'SELECT 1'],
    ]),
    ['\\copy data', "\\copy t from stdin csv\n1,it's\n\\.\nSELECT 1;", ['SELECT 1']],
    ['an open parenthesis', 'SELECT (1;\nSELECT 2;', ['SELECT (1', 'SELECT 2']],
    [
      'a body with no end',
      'CREATE FUNCTION f() BEGIN ATOMIC SELECT 1;\nDROP TABLE t;',
      ['CREATE FUNCTION f() BEGIN ATOMIC SELECT 1', 'DROP TABLE t'],
    ],
  ])('%s', (_, script, expected) => {
    expect(split(script)).toEqual(expected);
    expect(split(script, [1])).toEqual(expected);
  });

  test('a dump', async () => {
    const dump = [
      '--\n-- PostgreSQL database dump\n--\n\\restrict abc123\n',
      "SET client_encoding = 'UTF8';",
      'CREATE TABLE public.t (\n    a integer,\n    b text\n);',
      'COPY public.t (a, b) FROM stdin;\n1\tcafé\n2\t\\N\n\\.\n',
      'ALTER TABLE ONLY public.t ADD PRIMARY KEY (a);\n\\unrestrict abc123\n',
    ].join('\n');
    expect(await kinds(dump)).toEqual(['VariableSetStmt', 'CreateStmt', 'CopyStmt', 'AlterTableStmt']);
    expect((await read('a.sql', dump)).map(({ at }) => at)).toEqual([
      'a.sql:6',
      'a.sql:7',
      'a.sql:11',
      'a.sql:16',
    ]);
  });
});

describe('a bad statement costs only itself', () => {
  test('a syntax error, on its own line', async () => {
    expect(await kinds("SELECT 1;\nSELECT 'é'\nFROM FROM;\nSELECT 2;")).toEqual([
      'SelectStmt',
      'a.sql:3: invalid SQL: syntax error at or near "FROM"',
      'SelectStmt',
    ]);
  });

  test('the line of an error after characters outside the basic plane', async () => {
    expect(await kinds(`SELECT '${'😀'.repeat(9)}'\nFROM\nFROM;`)).toEqual([
      expect.stringMatching(/^a.sql:3: /),
    ]);
  });

  test.each([
    [
      'SELECT 1; -- PostgreSQL database dump\nCOPY t FROM stdin;\n1\ta\n2',
      'a.sql:2: the file is cut off: the data of this COPY',
    ],
    ['SELECT 1;\nCOPY t FROM stdin;\nSELECT 2;\n', 'a.sql:2: the lines after this COPY look like SQL'],
    ["SELECT 1;\nSELECT 'a;\nSELECT 2;", 'a.sql:2: invalid SQL: unterminated quoted string'],
    ['SELECT 1;\n/* a', 'a.sql:2: invalid SQL: unterminated /* comment'],
    ['SELECT 1;\nSELECT 1\0 + 2;', 'a.sql:2: the statement holds a NUL character'],
  ])('%j', async (script, error) => {
    const found = await kinds(script);
    expect([found[0], found.at(-1)]).toEqual(['SelectStmt', expect.stringContaining(error)]);
  });

  test('statements too deep for the parser, again and again', async () => {
    const sum = (terms: number) => `SELECT 1${'+1'.repeat(terms)};\n`;
    const found = await kinds(`${sum(50_000).repeat(6)}${sum(2000)}DROP TABLE t;`);
    expect(found).toEqual([
      ...[1, 2, 3, 4, 5, 6].map(
        (line) => `a.sql:${line}: the statement is nested too deeply for the SQL parser`,
      ),
      'SelectStmt',
      'DropStmt',
    ]);
  });
});

describe('the parser', () => {
  test('is the module that the corpus names', async () => {
    const newSyntax = 'DELETE FROM t RETURNING WITH (OLD AS o) o.a';
    expect(await kinds(newSyntax)).toEqual([expect.stringContaining('invalid SQL')]);
    expect(await kinds(newSyntax, 'libpg-query-18')).toEqual(['DeleteStmt']);
  });

  test('must be installed, and be a parser', async () => {
    await expect(kinds('SELECT 1', './no-parser.js')).rejects.toThrow(/not installed in this project/);
    await expect(kinds('SELECT 1', 'fastest-levenshtein')).rejects.toThrow(/lacks loadModule and parseSync/);
  });
});

describe('fuzzing', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 16 }), { minLength: 1, maxLength: 5 });

  test('noise is split the same way in any chunks', () => {
    const scraps = [
      ...';;\n\n\r \'"()\\$é',
      ...[
        '$$',
        '$a$',
        "E'",
        '--',
        '/*',
        '*/',
        '\\;',
        '\\g',
        '\\r',
        '\\x ',
        '\\\\',
        '\n\\.\n',
        'select ',
        'end',
      ],
      ...[
        '\\if false\n',
        '\\if :a\n',
        '\\else',
        '\\endif',
        '\\q',
        '\\o |',
        'set standard_conforming_strings=off;',
      ],
      ...['copy t from stdin;', '\\copy t from stdin', 'create function f begin atomic ', 'create rule r ('],
    ];
    const noise = fc
      .array(fc.constantFrom(...scraps), { maxLength: 25, size: 'max' })
      .map((each) => each.join(''));
    fc.assert(
      fc.property(noise, sizes, (script, chunks) => {
        expect(framed(statements(), script, chunks)).toEqual(framed(statements(), script));
      }),
      { seed: 6, numRuns: 2000 },
    );
  });

  test('statements come back whole, whatever lies between them', () => {
    const between = fc.constantFrom(
      '',
      ' ',
      '\n',
      ';',
      "-- it's\n",
      '/* ; */',
      "\n\\echo '\n",
      "\n\\copy t from stdin\n1\t'\n\\.\n",
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom(...WHOLE), between)), sizes, (parts, chunks) => {
        const script = parts.map(([statement, gap]) => `${statement};${gap}`).join('');
        expect(framed(statements(), script, chunks).map(({ text }) => text)).toEqual(
          parts.map(([each]) => each),
        );
      }),
      { seed: 6, numRuns: 300 },
    );
  });
});
