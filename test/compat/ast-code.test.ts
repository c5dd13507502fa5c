import { generate } from '@babel/generator';
import * as real from 'pg-proto-parser';
import { generateTsAstCodeFromPgAst, PgProtoParser, type NodeSpec } from '../../src/compat/index.js';
import { load, project } from '../helpers/compile.js';
import { parseSql, schema17 } from '../helpers/postgres.js';
import { forkRoot, outcome } from './compare.js';
import { OPTION_SETS } from './option-sets.js';
import { realStatements } from './statements.js';

let specs: NodeSpec[];
let builders: object;

const print = (tree: unknown, tool = generateTsAstCodeFromPgAst as any) =>
  generate(tool(tree, specs), { concise: true }).code;
const run = (code: string) => new Function('t', `return ${code}`)(builders);

beforeAll(() => {
  specs = new real.ProtoStore(forkRoot(schema17())).getRuntimeSchema();
  const outDir = project();
  new PgProtoParser(schema17(), { ...OPTION_SETS.usual, outDir }).write();
  builders = { ast: load(outDir, 'asts.ts').default, nodes: load(outDir, 'wrapped-asts.ts').default };
});

test('the code makes each real statement again, and is the real tool’s wherever that does too', async () => {
  const counts = { same: 0, otherBareBuilder: 0, broken: 0 };
  const asText = (tree: unknown) =>
    JSON.stringify(tree, (_, held) => (held?.constructor === Object ? Object.entries(held).sort() : held));
  for (const { stmt } of await realStatements()) {
    const [code, theirs] = [print(stmt), print(stmt, real.generateTsAstCodeFromPgAst)];
    expect(run(code)).toEqual(stmt);
    if (code === theirs) counts.same++;
    else if (asText(outcome(() => run(theirs)).gives) !== asText(stmt)) counts.broken++;
    else {
      // The real tool takes the first message that has these keys, and we take the field's own.
      const unnamed = (text: string) => text.replace(/t\.ast\.\w+/g, 't.ast');
      expect(unnamed(code)).toBe(unnamed(theirs));
      counts.otherBareBuilder++;
    }
  }
  expect(counts.same).toBeGreaterThan(counts.broken + counts.otherBareBuilder);
});

test('a bare message with one field keeps its value, which the real tool loses', async () => {
  const tree = (await parseSql('SELECT 7')).stmts[0].stmt;
  expect(print(tree)).toContain('ival: t.ast.integer({ ival: 7 })');
  expect(print(tree, real.generateTsAstCodeFromPgAst)).toContain('ival: t.ast.ival({})');
});

test('a whole parse result, a list and what the schema lacks print as in the real tool', async () => {
  const result = await parseSql('SELECT a; SELECT b');
  for (const tree of [result, result.stmts, {}, null, 'é"', -1.5, { no: 1, such: { A_Star: {} } }])
    expect(print(tree)).toBe(print(tree, real.generateTsAstCodeFromPgAst));
});
