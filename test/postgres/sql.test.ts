import { PEERS, sqlOf } from './entries.js';

describe.each([17, 18] as const)('version %i', (version) => {
  const { parse, deparse } = sqlOf(version);
  const flat = { pretty: false };

  test.each([
    'DELETE FROM t RETURNING a;',
    'ALTER TABLE t ADD CHECK (a > 0);',
    'ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES u NOT VALID;',
    'SELECT DISTINCT a FROM t;\n\nSELECT 2;',
    '',
  ])('%j comes back as it was, and its tree is left alone', async (sql) => {
    const tree = await parse(sql);
    expect(await deparse(tree, flat)).toBe(sql);
    expect(tree).toEqual(await parse(sql));
  });

  test('each statement of a built script ends in a semicolon, and a lone node in none', async () => {
    const [{ stmt }] = (await parse('SELECT a + 1')).stmts;
    const script = 'SELECT a + 1;\n\nSELECT a + 1;';
    expect(await deparse({ stmts: [{ stmt }, { stmt }] }, flat)).toBe(script);
    expect(await deparse([stmt, { stmt }], flat)).toBe(script);
    expect(await deparse(stmt, flat)).toBe('SELECT a + 1');
    expect(await deparse(stmt.SelectStmt.targetList[0].ResTarget.val)).toBe('a + 1');
  });

  test('the sync functions need loadModule', async () => {
    const { loadModule, parseSync, deparseSync } = sqlOf(version);
    expect(() => parseSync('SELECT')).toThrow('Call "await loadModule()" once before parseSync.');
    await loadModule();
    expect(deparseSync(parseSync('SELECT 1'))).toBe('SELECT 1;');
  });

  test('a missing peer, or the wrong parser, is an error that says what to install', async () => {
    const parser = `npm install libpg-query@${version}`;
    await expect(sqlOf(version, {}).parse('SELECT')).rejects.toThrow(parser);
    await expect(sqlOf(version, PEERS[version === 17 ? 18 : 17]).loadModule()).rejects.toThrow(parser);

    const parserOnly = sqlOf(version, { 'libpg-query': PEERS[version]['libpg-query'] });
    await parserOnly.loadModule();
    const tree = parserOnly.parseSync('SELECT');
    expect(() => parserOnly.deparseSync(tree)).toThrow('npm install pgsql-deparser');
    await expect(parserOnly.deparse(tree)).rejects.toThrow('npm install pgsql-deparser');
  });
});

test('version 18 refuses a deparser that would drop its RETURNING', async () => {
  const { deparse } = sqlOf(18, { 'pgsql-deparser': { deparseSync: () => 'DELETE FROM t' } });
  await expect(deparse({ stmts: [] })).rejects.toThrow('npm install pgsql-deparser@18');
});
