import { statements } from '../../src/corpus/formats/sql/framer.js';
import { framed, read } from './reading.js';

const split = (script: string, sizes?: number[]) =>
  framed(statements(), script, sizes).map(({ text, error }) => text?.replace(/\s+/g, ' ') ?? error);

const COPY = 'COPY q (a) FROM stdin';
const OFF = 'SET standard_conforming_strings = off';

// The statements are those that psql 15 sends, without the COPY that it makes of a \copy.
describe.each(['\n', '\r\n'])('as psql, with lines that end in %j', (lineEnd) => {
  test.each([
    [`${COPY};\nselect 1;\ncopy t from stdin;\n\\.\n`, [COPY]],
    [`${COPY};\nselect 1\ncopy t from stdin\n\\.\nSELECT 2;`, [COPY, 'SELECT 2']],
    [`${COPY};\ncopy t from stdin;\n\\.\n`, [COPY]],
    [`-- PostgreSQL database dump\n${COPY};\n\n-- a\n${COPY};\n\\.\n`, [COPY]],
    ['COPY s.q (a) FROM stdin;\n-- a\ncopy t from stdin;\n\\.\n', ['COPY s.q (a) FROM stdin']],
    ['COPY q FROM stdout;\nselect 9\n\\.\nSELECT 1;', ['COPY q FROM stdout', 'SELECT 1']],
    ['\\COPY q from stdout\na\n\\.\nSELECT 1;', ['SELECT 1']],
    ['\\copy (select 1 from stdin) to stdout\nSELECT 1;', ['SELECT 1']],
    [`${COPY};\na\nb`, [COPY]],
    ['SELECT 1;\n\\q\nSELECT 2;', ['SELECT 1']],
    ['SELECT 1 \\quit\n+ 2;', ['SELECT 1']],
    ['SELECT 1\n\\if false\n+2\n\\elif on\n+3\n\\else\n+4\n\\endif\n;SELECT 5;', ['SELECT 1 +3', 'SELECT 5']],
    ['SELECT 1\n\\if 0\n+2;\n\\endif\n+3;', ['SELECT 1 +3']],
    [
      `\\if no\n${COPY};\n\\q\nSELECT '\n\\endif\n';\n\\if true\nSELECT 0;\n\\endif\n\\endif\nSELECT 1;`,
      ['SELECT 1'],
    ],
    ['\\if garbage\nSELECT 1;\n\\else\nSELECT 2;\n\\endif', ['SELECT 2']],
    ['\\set a yes\nSELECT\n\\if :a\n1\n\\else\n2\n\\endif\n;', ['SELECT 1']],
    ['SELECT 1 \\g |cat # \\\\ SELECT 2; \\x\nSELECT 3;', ['SELECT 1', 'SELECT 3']],
    ['SELECT 1 \\g (format=csv) |cat # \\\\ SELECT 2;\nSELECT 3;', ['SELECT 1', 'SELECT 3']],
    ['\\o |cat # \\\\ SELECT 2;\nSELECT 3;', ['SELECT 3']],
    ["\\echo 'a \\\\ SELECT 1;\nSELECT 2;", ['SELECT 2']],
    [
      `${OFF};\nSELECT 'a', E'\\';';\nRESET ALL;\nSELECT '\\';`,
      [OFF, "SELECT 'a', E'\\';'", 'RESET ALL', "SELECT '\\'"],
    ],
  ])('%j', (lines, expected) => {
    const script = lines.replaceAll('\n', lineEnd);
    expect(split(script)).toEqual(expected);
    expect(split(script, [1])).toEqual(expected);
  });
});

describe('what only psql or the server can know', () => {
  test('between statements, each branch is read and none quits', () => {
    const script = '\\if :skip\nSELECT 1;\n\\quit\n\\else\nSELECT 2;\n\\endif\nSELECT 3;';
    expect(split(script)).toEqual(['SELECT 1', 'SELECT 2', 'SELECT 3']);
    expect(split(`\\set skip off\nSELECT 0 AS skip \\gset\n${script}`)).toHaveLength(4);
  });

  test.each([
    ['SELECT\n\\if :a\n1\n\\else\n- 2\n\\endif\n;', 'depends on an \\if'],
    [`${OFF};\nSELECT 'a\\';b';`, 'standard_conforming_strings is off'],
    [`${OFF};\nSELECT 'a\\nb';`, 'standard_conforming_strings is off'],
  ])('%j is an error that costs one statement', (script, cause) => {
    expect(split(`${script}\nSELECT 9;`).slice(-2)).toEqual([expect.stringContaining(cause), 'SELECT 9']);
  });
});

test.each([
  ['SELECT 1;\n\\g\nSELECT 2;', ['SELECT 1', 'SELECT 2']],
  ['\\nosuch \\\\ SELECT 1;\nSELECT 2;', ['SELECT 1', 'SELECT 2']],
  ['SELECT 1 \\; SELECT 2 \\r\nSELECT 3;', ['SELECT 1', 'SELECT 3']],
])('unlike psql, each statement is read once as it is written: %j', (script, expected) => {
  expect(split(script).map((sql) => sql?.trim())).toEqual(expected);
});

test.each(['\r\n', '\r', '\n\uFEFF'])('%j inside a literal is data', async (inner) => {
  const script = `\uFEFF-- a\r\nSELECT 'a${inner}b',\r\n$$c${inner}d$$ AS "e${inner}f";`;
  const [{ at, value }] = await read('a.sql', script);
  const [first, second] = value.stmts[0].stmt.SelectStmt.targetList.map(({ ResTarget }) => ResTarget);
  expect([at, first.val.A_Const.sval.sval, second.val.A_Const.sval.sval, second.name]).toEqual([
    'a.sql:2',
    `a${inner}b`,
    `c${inner}d`,
    `e${inner}f`,
  ]);
});
