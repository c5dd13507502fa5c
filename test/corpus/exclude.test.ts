import { join } from 'node:path';
import { infer, loadSchema } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';

const FILES = {
  'proto/a.proto': 'syntax = "proto3"; import "vendor/b.proto"; message A { int32 n = 1; B b = 2; }',
  'proto/vendor/b.proto': 'syntax = "proto3"; message B {}',
  'data/good.json': '{"n": 1}',
  'data/old/2020/bad.json': 'not JSON',
};
const INFER = ['infer', '--schema', 'proto', '--type', 'A', '--profile', '-'];
const READ_ONE = { code: 0, stderr: 'Read 1 message from 1 file.\n' };

describe.each(['data', 'data/**/*.json', 'data/*'])('in the corpus %s', (corpus) => {
  const cwd = scratch(FILES);
  test.each(
    [
      'bad.json',
      '{bad,worse}.*',
      'old',
      'old/',
      'old/**',
      '**/2020/*',
      'data/old',
      './data/old/**',
      join(cwd, 'data/old'),
    ].map((glob) => [glob.replace(cwd, ''), glob]),
  )('--exclude %s', async (_, glob) =>
    expect(await cli([...INFER, corpus, '--exclude', glob], { cwd })).toMatchObject(READ_ONE),
  );

  test.each(['bad', './old', '*.jsonl'])('--exclude %s matches nothing', async (glob) => {
    expect((await cli([...INFER, corpus, '--exclude', glob], { cwd })).stderr).toContain(
      'bad.json:1: invalid',
    );
  });
});

test('a file that the shell named is left out too', async () => {
  const args = [...INFER, 'data/good.json', 'data/old/2020/bad.json', '--exclude', 'b*'];
  expect(await cli(args, { cwd: scratch(FILES) })).toMatchObject(READ_ONE);
});

test('leaving out everything is an error that says so', async () => {
  const cwd = scratch(FILES);
  expect((await cli([...INFER, 'data', '--exclude', '*.json'], { cwd })).stderr).toContain(
    'data: --exclude leaves no file',
  );
  expect((await cli([...INFER, 'data', '--exclude', '*.proto'], { cwd })).stderr).toContain(
    '--exclude leaves no .proto file',
  );
});

test('a schema folder loses what is excluded, unless it is imported', async () => {
  const cwd = scratch({ ...FILES, 'proto/vendor/broken.proto': 'message {' });
  expect((await cli(['schema', '--schema', 'proto'], { cwd })).code).toBe(1);
  const { stdout } = await cli(['schema', '--schema', 'proto', '--exclude', 'vendor'], { cwd });
  expect(
    JSON.parse(stdout)
      .files.map(({ name }) => name)
      .sort(),
  ).toEqual(['a.proto', 'vendor/b.proto']);
});

test.each(['', 'data', 'proto'])(
  "the config's globs start from its folder, when run from %j",
  async (from) => {
    const config = {
      schema: 'proto',
      type: 'A',
      exclude: 'proto/broken.proto',
      corpora: [{ paths: 'data', exclude: ['./data/old'] }],
    };
    const files = { ...FILES, 'proto/broken.proto': '{', 'c.json': JSON.stringify(config) };
    const top = scratch(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`a (1) [b]/${name}`, text])),
    );
    const args = ['infer', '--config', from ? '../c.json' : 'c.json', '--profile', '-'];
    expect(await cli(args, { cwd: join(top, 'a (1) [b]', from) })).toMatchObject(READ_ONE);
  },
);

test('the library takes it', async () => {
  const folder = scratch({ ...FILES, 'proto/broken.proto': '{' });
  const schema = loadSchema(join(folder, 'proto'), { exclude: ['broken.*'] });
  const { reading } = await infer(schema, {
    paths: [join(folder, 'data')],
    type: 'A',
    exclude: ['**/old/**'],
  });
  expect(reading).toMatchObject({ messages: 1, passedOver: [] });
});
