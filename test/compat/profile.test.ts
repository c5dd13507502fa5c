import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as protobuf from 'protobufjs';
import { PgProtoParser, ProtoStore } from '../../src/compat/index.js';
import { inferMessages, loadSchema } from '../../src/index.js';
import { compile, load, project, typedMessages } from '../helpers/compile.js';
import { scratch, writeFiles } from '../helpers/files.js';
import { parseSql, postgres, PROFILE, schema17 } from '../helpers/postgres.js';
import { forkRoot } from './compare.js';
import { OPTION_SETS } from './option-sets.js';
import { realStatements } from './statements.js';

const SMALL = join(__dirname, 'small.proto');
const { usual } = OPTION_SETS;

test('the same files are narrow, and true to what libpg-query gives', async () => {
  const folder = project();
  const write = (name: string, options: object) =>
    new PgProtoParser(schema17(), { ...usual, ...options, outDir: join(folder, name) }).write();
  write('wide', {});
  write('narrow', { profile: PROFILE });
  write('numeric', { profile: postgres().profile, enums: { enabled: true, enumsAsTypeUnion: false } });
  expect(readdirSync(join(folder, 'narrow'))).toEqual(readdirSync(join(folder, 'wide')));

  // An unset node, a 64-bit number, and a message whose field `constructor` is absent or not.
  const hard = (await parseSql('SELECT DISTINCT a FROM f(); FETCH 5 FROM c; SELECT JSON_ARRAYAGG(a)')).stmts;
  writeFiles(folder, {
    'wide/real.ts': typedMessages('RawStmt', hard.slice(0, 2), './types'),
    'narrow/real.ts': typedMessages('RawStmt', [...hard, ...(await realStatements())], './types'),
    'numeric/real.ts': typedMessages('RawStmt', hard, './types'),
    'narrow/use.ts': `import ast from './asts';
      import nodes from './wrapped-asts';
      import type { Node, SelectStmt } from './types';
      export const select = nodes.selectStmt({
        targetList: [nodes.resTarget({ val: nodes.aConst({ ival: ast.integer({ ival: 1 }) }) })],
        valuesLists: [nodes.list({ items: [nodes.columnRef()] })],
      });
      export const all: Node[] = [select, nodes.parseResult(), ...(select.SelectStmt.distinctClause ?? [])];
      // @ts-expect-error A target list holds no table.
      export const wrong: SelectStmt = ast.selectStmt({ targetList: [nodes.rangeVar()] });`,
  });
  const places = compile(folder, 7, { erasableSyntaxOnly: false }).map((error) => error.split(',')[0]);
  expect([...new Set(places)]).toEqual(['wide/real.ts(2', 'wide/real.ts(3']);
});

test('keys follow the corpus, in the types, the builders and the runtime schema', () => {
  const message = { stmts: [{ first_line: 1, stmt: { aStar: {} } }] };
  const profile = inferMessages(loadSchema(SMALL), 'ParseResult', [message]);
  const outDir = project({ 'real.ts': typedMessages('ParseResult', [message], './types') });
  new PgProtoParser(SMALL, { ...usual, profile, outDir, exclude: ['List', 'Odd'] }).write();
  expect(compile(outDir)).toEqual([]);
  const nodes = load(outDir, 'wrapped-asts.ts').default;
  expect(nodes.rawStmt({ first_line: 1, stmt: nodes.aStar() })).toEqual({ RawStmt: message.stmts[0] });
  expect(readFileSync(join(outDir, 'runtime-schema.json'), 'utf8')).toContain('"first_line"');
});

test('ProtoStore takes a profile if its root still has the names of the fields', () => {
  const [parsed, stored] = [scratch(), scratch()];
  const options = { types: { enabled: true }, profile: PROFILE };
  new PgProtoParser(schema17(), { ...options, outDir: parsed }).write();
  new ProtoStore(protobuf.parse(readFileSync(schema17(), 'utf8')).root, {
    ...options,
    outDir: stored,
  }).write();
  const typesIn = (folder: string) =>
    readFileSync(join(folder, 'types.ts'), 'utf8').replace(/\/\*\*[^]*?\*\/|\s/g, '');
  expect(typesIn(stored)).toBe(typesIn(parsed));
  expect(() => new ProtoStore(forkRoot(schema17()), { ...options, outDir: stored }).write()).toThrow(
    'Use PgProtoParser',
  );
});

test.each([
  [PROFILE, 'the profile names what the schema lacks'],
  ['no-such.json', 'no-such.json'],
])('a profile that cannot be used is refused before anything is written (%#)', (profile, error) => {
  const outDir = join(scratch(), 'out');
  expect(() => new PgProtoParser(SMALL, { ...usual, profile, outDir }).write()).toThrow(error);
  expect(existsSync(outDir)).toBe(false);
});
