import { sqlOf } from './entries.js';
import { scriptsOf } from './trees.js';

describe.each([17, 18] as const)('version %i', (version) => {
  const { loadModule, parseSync, rewriteSync, locate, rangeOf, isSyntaxError, constantOf } = sqlOf(version);
  beforeAll(loadModule);
  const rewrite = (sql: string, visitor: object) => rewriteSync(sql, visitor, { pretty: false });
  const statement = (sql: string) => parseSync(sql).stmts[0].stmt;
  const renaming = {
    RangeVar: (table: any) => void (table.relname === 'old' && (table.relname = 'renamed')),
  };

  describe('rewrite', () => {
    test('with no edit, every byte stays', async () => {
      for (const sql of [
        ...scriptsOf(version),
        '',
        ' \n',
        '-- only this',
        ';;select 1;;',
        '\ufeffselect 1',
      ]) {
        expect(rewriteSync(sql, { '*'() {} })).toBe(sql);
      }
      expect(await sqlOf(version).rewrite('select  1', {})).toBe('select  1');
    });

    test('only the changed statement is printed anew', () => {
      const around = (middle: string) =>
        `\ufeff-- é😀\r\nselect  '😀;' ;\r\n\r\n/* a /* b */ */ ${middle} /* c */ ; -- d\r\ncommit and chain`;
      expect(rewrite(around('table old'), renaming)).toBe(around('SELECT * FROM renamed'));
      expect(rewrite('select 1;\ntable old -- end\n', renaming)).toBe(
        'select 1;\nSELECT * FROM renamed -- end\n',
      );
    });

    test('every statement can be removed, and another put in the place of the only one', () => {
      const dropping = { DropStmt: (_: any, { remove }: any) => remove() };
      expect(rewrite('-- a\ndrop table t;', dropping)).toBe('-- a\n');
      expect(rewrite('drop table t;\ndrop table u;', dropping)).toBe('\n');
      const swapping = {
        DropStmt(_: any, { remove, insertAfter }: any) {
          remove();
          insertAfter(statement('select 1'));
        },
      };
      expect(rewrite('drop table t;', swapping)).toBe('SELECT 1;');
    });

    test('an async visitor is an error, as its edits would be lost', () => {
      expect(() => rewrite('table t', { RangeVar: async () => {} })).toThrow('RangeVar is async');
    });

    test('new text has the script’s line ends', () => {
      expect(rewriteSync('select a, b from old;\r\n', renaming)).toMatch(/^(?:[^\r\n]+\r\n){3,}$/);
    });

    test('the comments in a changed statement move above it, and what only looks like one stays', () => {
      const sql = `select '--', E'\\'/*', $a$ -- $a$, "--" -- one\nfrom /* two */ old;`;
      expect(rewrite(sql, renaming)).toBe(
        `-- one\n/* two */\nSELECT '--', '''/*', ' -- ', "--" FROM renamed;`,
      );
    });

    test('an edit in a list counts as an assignment does, and one that changes nothing as none', () => {
      const dropping = { ResTarget: ({ name }: any, { remove }: any) => name && remove() };
      expect(rewrite('select 1 a, 2; select 3', dropping)).toBe('SELECT 2; select 3');
      expect(rewrite('select  a', { ColumnRef: (node: any, { replace }: any) => replace({ ...node }) })).toBe(
        'select  a',
      );
    });

    const script = '-- up\nselect 1; -- one\n-- down\ndrop table t; -- two\nselect 3';
    const isDrop = (node: any) => 'removeType' in node || 'DropStmt' in (node.stmt ?? node);
    test.each(['DropStmt', 'Statement', 'RawStmt'])(
      'the visitor of %s removes, inserts and replaces',
      (key) => {
        const edited = (edit: (visit: any) => void) =>
          rewrite(script, { [key]: (node: any, visit: any) => isDrop(node) && edit(visit) });
        const [begin, commit] = ['BEGIN', 'COMMIT'].map(statement);
        expect(edited(({ remove }) => remove())).toBe(script.replace('drop table t;', ''));
        expect(edited(({ replace }) => replace(begin))).toBe(script.replace('drop table t', 'BEGIN'));
        expect(edited((visit) => (visit.insertBefore(begin), visit.insertAfter(commit, begin)))).toBe(
          script.replace('drop table t; -- two', 'BEGIN;\n$&\nCOMMIT;\nBEGIN;'),
        );
        expect(edited((visit) => (visit.insertAfter(commit), visit.remove()))).toBe(
          script.replace('drop table t; -- two', ' -- two\nCOMMIT;'),
        );
      },
    );

    test('a class is a visitor too, and a part can remove its statement', () => {
      class Purge {
        #name = 't';
        RangeVar({ relname }: any, { parent }: any) {
          if (relname === this.#name) parent.remove();
        }
      }
      expect(rewrite('table t;table u;', new Purge())).toBe('table u;');
      expect(() => rewrite('select', { Selct() {} })).toThrow('Selct');
    });

    test('the list of statements can be assigned to', () => {
      const [first, last] = ['BEGIN', 'COMMIT'].map((sql) => ({ stmt: statement(sql) }));
      const changing = (change: (list: any[]) => any[]) => ({
        ParseResult: { leave: (tree: any) => void (tree.stmts = change(tree.stmts ?? [])) },
      });
      const wrapping = changing((list) => [first, ...list, last]);
      expect(rewrite('select 1 -- end', wrapping)).toBe('BEGIN;\nselect 1; -- end\nCOMMIT;');
      expect(rewrite('-- nothing', wrapping)).toBe('-- nothing\nBEGIN;\nCOMMIT;');
      expect(
        rewrite(
          '-- a\nselect 1;\n-- b\nselect 2;',
          changing((list) => list.map((raw) => ({ ...raw }))),
        ),
      ).toBe('-- a\nselect 1;\n-- b\nselect 2;');
      expect(
        rewrite(
          'commit and chain;\nselect 2;',
          changing((list) => list.reverse()),
        ),
      ).toBe('\nselect 2;\ncommit and chain;');
      expect(
        rewrite(
          'select 1;',
          changing(() => []),
        ),
      ).toBe('');
    });

    test('a statement that cannot be printed is an error, and so is a NUL', () => {
      const sql = 'select 1; create table old () tablespace fast';
      expect(() => rewrite(sql, renaming)).toThrow('stmts[1].stmt.CreateStmt.tablespacename');
      expect(() => rewrite('table old\0; select', renaming)).toThrow('NUL');
    });
  });

  describe('positions', () => {
    const sql = "select 'é😀', a;\r\n-- é\n/* 😀 */ select\r b  -- c\n;";

    test('a location in bytes becomes an index, a line and a column', () => {
      const { stmts } = parseSync(sql);
      const [a, b] = stmts.map(({ stmt }: any) =>
        locate(sql, stmt.SelectStmt.targetList.at(-1).ResTarget.location),
      );
      expect(a).toEqual({ index: sql.indexOf('a;'), line: 1, column: 15 });
      expect(b).toEqual({ index: sql.indexOf('b '), line: 4, column: 2 });
      expect(locate(sql, undefined)).toEqual({ index: 0, line: 1, column: 1 });
      for (const wrong of [-1, 9, 1000, 0.5]) expect(() => locate(sql, wrong)).toThrow(RangeError);
    });

    test('a statement starts at its first word and ends at its last', () => {
      const [, second] = parseSync(sql).stmts;
      const { start, end } = rangeOf(sql, second);
      expect(sql.slice(start.index, end.index)).toBe('select\r b');
      expect(locate(sql, second.stmt_location)).toEqual({ index: start.index, line: 3, column: 10 });
      const commented = '-- a\n(select 1)';
      expect(locate(commented, parseSync(commented).stmts[0].stmt_location).line).toBe(2);
    });

    test.each(['', '\ufeff'])('a syntax error has its place', (mark) => {
      const wrong = `${mark}select '😀';\nselect '😀' from from`;
      let error: any;
      try {
        parseSync(wrong);
      } catch (thrown) {
        error = thrown;
      }
      expect(error).toMatchObject({
        name: 'SqlError',
        index: wrong.lastIndexOf('from'),
        line: 2,
        column: 18,
      });
      expect(error.sqlDetails.message).toBe('syntax error at or near "from"');
      expect([error, new Error('other'), null].map(isSyntaxError)).toEqual([true, false, false]);
    });
  });

  test.each([
    ['0', 0],
    ['-7', -7],
    ['0.0', 0],
    ['1.50', 1.5],
    ['3_000_000_000', 3e9],
    ['9007199254740993', 9007199254740993n],
    ['-0xFFFFFFFFFFFFFFFF', -0xffffffffffffffffn],
    ['0.12345678901234567890', '0.12345678901234567890'],
    ['1e400', '1e400'],
    ['1e-400', '1e-400'],
    ['false', false],
    ["''", ''],
    ["b'101'", 'b101'],
    ['NULL', null],
    ['a', undefined],
    ['1::int', undefined],
  ])('constantOf(%s)', (sql, value) => {
    const node = statement(`SELECT LIMIT ${sql}`).SelectStmt.limitCount;
    expect([constantOf(node), constantOf(node.A_Const)]).toEqual([value, value]);
  });

  test('constantOf reads the value of an option, and no empty node', () => {
    const { options } = statement("CREATE INDEX ON t (a) WITH (a = 0, b = 'x', c)").IndexStmt;
    expect(options.map(({ DefElem }: any) => constantOf(DefElem.arg))).toEqual([0, 'x', undefined]);
    expect(constantOf({})).toBeUndefined();
  });
});
