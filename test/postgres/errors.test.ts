import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';
import { project, STRICT } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';

const header = (version: number) =>
  `import { build, unwrap, type AlterTableCmd, type InsertStmt, type RawStmt } from '${join(ROOT, `generated/postgres/${version}/strict/index.js`)}';
const column = build.ColumnRef({ fields: [build.Node.String({ sval: 'a' })] });
`;

const MISTAKES: [code: string, cause: RegExp][] = [
  ['build.Node.SelectStmt({ whereClause: column })', /'ColumnRef' is not assignable to type 'Expr/],
  [
    "build.Node.SelectStmt({ fromClause: [build.RangeVar({ relname: 't' })] })",
    /Built<RangeVar.* to type 'FromItem'/,
  ],
  [
    'build.SelectStmt({ targetList: [build.ResTarget({ val: { ColumnRef: column } })] })',
    /'ResTarget' is missing/,
  ],
  [
    "build.DeleteStmt({ relation: build.Node.RangeVar({ relname: 't' }) })",
    /'\{ RangeVar: .* from type 'RangeVar'/,
  ],
  ["build.Node.RangeVar({ schemaname: 's' })", /'relname' is missing/],
  ["build.Node.AlterTableCmd({ subtype: 'AT_DropColumn' })", /'name' is missing/],
  ["build.Node.SelectStmt({ op: 'SETOP_UNION', larg: build.SelectStmt() })", /'rarg' is missing/],
  ['build.Node.InsertStmt({ selectStmt: build.Node.SelectStmt() })', /relation/],
];

const RIGHT = `
const table = build.RangeVar({ relname: 't' });
table.relname = 'u';
table.schemaname = 's';
build.InsertStmt({ relation: table });
const type = build.TypeName({ names: [] });
type.names.push(build.Node.String({ sval: 'text' }));
const target = build.ResTarget({ val: { ColumnRef: column } });
target.val = build.Node.TypeCast({ arg: target.val, typeName: type });
build.SelectStmt({ targetList: [{ ResTarget: target }] });
export const name = (raw: RawStmt & { stmt: { InsertStmt: InsertStmt } }): string | undefined =>
  unwrap(raw.stmt, 'InsertStmt')?.relation.relname;
export const drop = (command: AlterTableCmd) => command.subtype === 'AT_DropColumn' && command.subtype;
`;

test.each([17, 18])(
  'version %i: a mistake gets a short error that names its cause, and the rest compiles',
  (version) => {
    const folder = project({
      'use.ts': `${header(version)}${MISTAKES.map(([code]) => `${code};\n`).join('')}${RIGHT}`,
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...STRICT, isolatedDeclarations: false } }),
    });
    const tsc = join(ROOT, 'node_modules/ts7/bin/tsc');
    const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false', '--rootDir', '/'], {
      cwd: folder,
      encoding: 'utf8',
    });
    const errors = stdout.trim().split(/\n(?=\S)/);
    expect(errors).toEqual(MISTAKES.map(([, cause]) => expect.stringMatching(cause)));
    for (const error of errors) expect(error.split('\n').length).toBeLessThanOrEqual(3);
    expect(stdout).not.toMatch(/Flat|Omit|Pick/);
  },
);

test('hovering shows SQL for a type, a builder and a narrowed tag', () => {
  const source = header(17) + RIGHT;
  const file = join(project(), 'use.ts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? source : (ts.sys.readFile(name) ?? '')),
    getCompilationSettings: () => ({ strict: true, types: [], lib: ['lib.es2022.d.ts'] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const hover = (word: string) =>
    ts.displayPartsToString(service.getQuickInfoAtPosition(file, source.lastIndexOf(word))?.documentation);
  expect(hover('InsertStmt }')).toMatch(/^As in `INSERT INTO /);
  expect(hover('TypeCast(')).toMatch(/^As in `SELECT /);
  expect(hover('subtype;')).toContain('`AT_DropColumn`: `ALTER TABLE t DROP c`');
  expect(hover('subtype;')).not.toContain('AT_AddColumn');
});
