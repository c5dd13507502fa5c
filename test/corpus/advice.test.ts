import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch } from '../helpers/files.js';

const NET = `syntax = "proto2";
import "google/protobuf/any.proto";
message Net { repeated Layer layer = 1; map<string, Layer> by_name = 2; optional google.protobuf.Any extra = 3; }
message Layer {
  reserved "old";
  enum Mode { CEIL = 0; }
  optional Mode round_mode = 1; optional string s = 2; optional bytes b = 3; repeated Mode modes = 4;
}`;

function run(command: string, name: string, content: string, ...flags: string[]) {
  const cwd = scratch({
    'net.proto': NET,
    [name]: content,
    'lib/x/far.proto': 'package far; message Out { message In {} }',
    'lib/bad.proto': 'message In {{',
  });
  const output = command === 'convert' ? ['--to', 'json'] : ['--profile', '-'];
  return cli([command, name, '--schema', 'net.proto', '--type', 'Net', ...output, ...flags], { cwd });
}

describe.each(['infer', 'convert'])('%s', (command) => {
  test.each([
    ['layer {\n roundmode: CEIL }', /txtpb:4: .*unknown field "roundmode".* Did you mean "round_mode"\?/],
    ['layer {\n round_mode: CEL }', /txtpb:4: .*unknown value "CEL"/],
    ['layer { modes: [CEIL,\n\n 7] }', /txtpb:5: .*unknown value 7/],
    ['by_name { key: "a" value {\n x: 1 } }', /txtpb:4: .*unknown field "x"/],
    ['extra { [a.b/Layer] {\n x: 1 } }', /txtpb:4: .*unknown field "x"/],
    ['extra {\n [a.b/Lair] {} }', /txtpb:4: .*unknown Any type "Lair"/],
    ['layer { x: 1 }\nlayer { x: 1 }', /txtpb:3: at layer\[2\]\.x|txtpb:4: at layer\[3\]\.x/],
  ])('gives the line of an unknown name in text: %j', async (text, error) => {
    expect((await run(command, 'a.txtpb', `layer {}\nlayer {}\n${text}`)).stderr).toMatch(error);
  });

  test('gives that line when the name is ignored', async () => {
    const { stderr } = await run(command, 'a.txtpb', 'layer {\n\n x: 1 }', '--ignore-unknown');
    expect(stderr).toContain('at a.txtpb:3');
  });

  test.each([
    ['text', '# a net\nlayer { s: "a" }'],
    ['text', 'name: "a"'],
    ['json', '{"layer": []}'],
  ])('names --format %s for text in a .pb file', async (format, text) => {
    expect((await run(command, 'a.pb', text)).stderr).toContain(`give --format ${format}.`);
    expect((await run(command, 'a.pb', '\x0e\x01')).stderr).not.toContain('looks like text');
  });

  test.each([
    ['far.Out.In', `It is declared in ${join('lib', 'x', 'far.proto')}: add that file with --schema.`],
    ['google.protobuf.Duration', 'It is declared in google/protobuf/duration.proto: import that file'],
    ['near.Out', 'The nearest known name is'],
  ])('names the file of the Any type %s', async (type, advice) => {
    const json = JSON.stringify({ extra: { '@type': `a.b/${type}` } });
    expect((await run(command, 'a.json', json, '-I', 'lib')).stderr).toContain(advice);
  });
});

describe('text format', () => {
  test.each([
    'old: 1',
    'old: -inf;',
    'old: "a" "b"',
    'old { x: [1, 2] y < z: A > }',
    'old: [{}, {}]',
    'old: 1 old: 2',
  ])('skips the reserved name in %s', async (field) => {
    expect(await run('convert', 'a.txtpb', `layer { s: "a" ${field} }`)).toMatchObject({
      stdout: '{"layer":[{"s":"a"}]}\n',
      stderr: '',
    });
  });

  test('does not skip it in another message', async () => {
    expect((await run('convert', 'a.txtpb', 'old: 1')).stderr).toContain('unknown field "old"');
  });

  test.each([
    's: "\\ud800"',
    's: "\\udc00\\ud800"',
    's: "\\U0000d800"',
    's: "\\ud83d" "\\ude00"',
    'b: "\\udfff"',
  ])('refuses %s', async (field) => {
    expect((await run('convert', 'a.txtpb', `layer { ${field} }`)).stderr).toContain(
      'half of a surrogate pair',
    );
  });

  test('takes a whole pair', async () => {
    expect((await run('convert', 'a.txtpb', 'layer { s: "\\ud83d\\ude00" }')).stdout).toContain('😀');
  });
});

test('all missing imports are named in one run, in each file that has them', async () => {
  const names = [...'abcdefgh'].map((letter) => `dep/${letter}.proto`);
  const imports = (some: string[]) => some.map((name) => `import "${name}";\n`).join('');
  const cwd = scratch({ 'p/one.proto': imports(names.slice(0, 5)), 'p/two.proto': imports(names.slice(3)) });
  const { code, stderr } = await cli(['schema', '--schema', 'p'], { cwd });
  expect([code, stderr.match(/(?<=\.proto:\d:\d: the import ")[^"]+/g)]).toEqual([
    1,
    [...names, ...names.slice(3, 5)].sort(),
  ]);
  expect(stderr.match(/with -I/g)).toHaveLength(1);
});

test('.sql files need no --type', async () => {
  const schema = 'syntax = "proto3"; package pg_query; message ParseResult { int32 version = 1; }';
  const cwd = scratch({ 'a.sql': 'SELECT 1;', 'q.proto': schema });
  const args = ['infer', 'a.sql', '--schema', 'q.proto', '--ignore-unknown', '--profile', '-'];
  expect(JSON.parse((await cli(args, { cwd })).stdout).roots).toEqual({ 'pg_query.ParseResult': 1 });
});

test('a SQL parser that refuses valid SQL is out of the peer range, and is refused', async () => {
  expect(require(join(ROOT, 'package.json')).peerDependencies['libpg-query']).toBe('>=17.5.5');
  const parser = `exports.loadModule = async () => {};
    exports.parseSync = (sql) => { if (sql.includes('ERROR')) throw new Error(sql); return {}; };`;
  const path = join(scratch({ 'parser.js': parser }), 'parser.js');
  expect((await run('infer', 'a.sql', 'SELECT 1', '--sql-parser', path)).stderr).toContain(
    'Install libpg-query 17.5.5 or later',
  );
});

test('--allow-empty gives a profile that adds nothing', async () => {
  expect((await run('infer', 'a.jsonl', '')).code).toBe(1);
  const empty = await run('infer', 'a.jsonl', '', '--allow-empty');
  expect((await run('infer', 'a.jsonl', '{"x":1}', '--allow-empty')).code).toBe(1);
  expect((await run('infer', 'a.jsonl', '{"x":1}', '--allow-empty', '--skip-invalid')).stdout).toBe(
    empty.stdout,
  );
  const one = await run('infer', 'a.jsonl', '{"layer":[{}]}');
  expect(await run('infer', 'parts.json', empty.stdout + one.stdout)).toMatchObject({
    code: 0,
    stdout: one.stdout,
  });
});
