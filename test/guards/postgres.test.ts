import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { parseSql, postgres } from '../helpers/postgres.js';

const LINT = `
  import { assert, match, walk } from './index.js';
  export function lockingIndexes(tree: unknown): (string | undefined)[] {
    assert('ParseResult', tree);
    const names: (string | undefined)[] = [];
    walk('ParseResult', tree, { IndexStmt: (index) => !index.concurrent && names.push(index.idxname) });
    return names;
  }
  export function columns(tree: unknown): string[] {
    assert('ParseResult', tree);
    const names: string[] = [];
    walk('ParseResult', tree, {
      ColumnRef({ fields = [] }) {
        names.push(fields.map((part) => match(part, { String: ({ sval = '' }) => sval, A_Star: () => '*' })).join('.'));
      },
    });
    return names;
  }`;

let folder: string;

beforeAll(async () => {
  const { schema, profile } = postgres();
  folder = await generateInto(schema, profile, { emit: ['guards', 'walk'] });
  writeFiles(folder, { 'lint.ts': LINT });
});

test('rules over real SQL compile with no cast, and reach bare fields', async () => {
  expect(compile(folder)).toEqual([]);
  const { lockingIndexes, columns } = load(folder, 'lint.ts');
  const indexes = await parseSql('create index a on t (x); create index concurrently b on t (x)');
  expect(lockingIndexes(indexes)).toEqual(['a']);
  const query = await parseSql('with w as (select a) select t.* from t union select b from w');
  expect(columns(query).sort()).toEqual(['a', 'b', 't.*']);
});

test("a list's items are narrowed by the slot that holds it", async () => {
  const tree = await parseSql('drop table a');
  tree.stmts[0].stmt.DropStmt.objects[0].List.items.push({ A_Const: {} });
  expect(load(folder).validate('ParseResult', tree)).toMatchObject([
    { path: 'stmts[0].stmt.DropStmt.objects[0].List.items[1]', found: 'A_Const' },
  ]);
});

test('guards and the walker handle a sum of 3,000 terms', async () => {
  const tree = await parseSql(`select ${Array(3000).fill('x').join(' + ')}`);
  expect(load(folder, 'lint.ts').columns(tree)).toHaveLength(3000);
});
