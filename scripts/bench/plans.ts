import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, loadSchema } from '../../src/index.js';
import { ROOT } from '../postgres.js';
import { repeated } from './input.js';
import { CLI, type Comparison, NODE, OUT, type Prepare, program, run, timed, WORK } from './measure.js';

const BINARY_BYTES = 60e6;
const JSON_BYTES = 125e6;
const SMALL_FILES = 5000;

/** The rows on Substrait's query plans. `folder` has their schema in `proto` and them in `messages`. */
export function planComparisons(folder: string): Comparison[] {
  const schema = ['--schema', join(folder, 'proto')];
  const typed = [...schema, '--type', 'substrait.Plan'];
  const plans = readdirSync(join(folder, 'messages'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => JSON.stringify(JSON.parse(readFileSync(join(folder, 'messages', name), 'utf8'))));
  const lines = `${plans.join('\n')}\n`;
  const once = () => repeated('plans.jsonl', lines, 1);
  const jsonLines = () => repeated('many-plans.jsonl', lines, Math.round(JSON_BYTES / lines.length));

  const delimited = (bytes = BINARY_BYTES) => {
    const all = convert(loadSchema(join(folder, 'proto')), 'Plan', lines, {
      from: 'jsonl',
      to: 'delimited',
    }).bytes;
    return repeated(`${bytes}.bin`, all, Math.round(bytes / all.length));
  };

  const smallFiles = () => {
    const path = join(WORK, 'small');
    if (!mkdirSync(path, { recursive: true })) return path;
    const small = plans.filter((plan) => plan.length < 4000);
    for (let at = 0; at < SMALL_FILES; at++)
      writeFileSync(join(path, `${at}.json`), small[at % small.length] ?? '');
    return path;
  };

  /** protobuf-es's code for the schema, and our guards on it. */
  const runtime = () => {
    const path = join(WORK, 'es');
    if (existsSync(path)) return path;
    const bin = (name: string) => join(ROOT, 'node_modules/.bin', name);
    const plugins = [{ local: bin('protoc-gen-es'), out: 'es/gen', opt: ['target=ts'] }];
    run([
      bin('buf'),
      'generate',
      join(folder, 'proto'),
      '--template',
      JSON.stringify({ version: 'v2', plugins }),
    ]);
    run([NODE, CLI, 'infer', once(), ...typed, '--profile', 'plans.profile.json']);
    const layer = ['--target', 'protobuf-es', '--base', 'es/gen', '--out', 'es/narrow', '--emit', 'guards'];
    run([NODE, CLI, 'generate', ...schema, '--profile', 'plans.profile.json', '--strict', ...layer]);
    const entry = "export * from './gen/substrait/plan_pb.js';\nexport { is } from './narrow/guards.js';\n";
    writeFileSync(join(path, 'index.ts'), entry);
    program('index', path, path);
    return path;
  };
  const decoding = (mode: string, bytes?: number) => [
    ...[NODE, program('from-binary')],
    ...[delimited(bytes), join(runtime(), 'index.js'), mode],
  ];
  const loop =
    (mode: string): Prepare =>
    () => {
      const command = decoding(mode, BINARY_BYTES / 6);
      return () => Number(run(command));
    };

  const infer =
    (corpus: () => string, ...flags: string[]): Prepare =>
    () =>
      timed([NODE, CLI, 'infer', corpus(), ...typed, ...flags, '--profile', 'profile.json']);
  const init =
    (corpus: () => string): Prepare =>
    () => {
      const own = [
        '--config',
        join(OUT, 'config.json'),
        '--profile',
        join(OUT, 'profile.json'),
        '--out',
        join(OUT, 'types'),
      ];
      return timed([NODE, CLI, 'init', corpus(), ...schema, ...own]);
    };
  const common = { unit: 's', runs: 3 } as const;
  return [
    {
      ...common,
      beside: 'fromBinary alone',
      prepare: () => timed(decoding('stream')),
      rows: [{ name: 'infer, 60 MB of delimited plans', prepare: infer(delimited, '--format', 'delimited') }],
    },
    {
      ...common,
      beside: 'infer on the same',
      prepare: infer(jsonLines),
      rows: [{ name: 'init, 125 MB of plans as JSON Lines', prepare: init(jsonLines) }],
    },
    {
      ...common,
      beside: 'infer on the same',
      prepare: infer(smallFiles),
      rows: [{ name: 'init, 5,000 small plans in a file each', prepare: init(smallFiles) }],
    },
    {
      ...common,
      beside: 'fromBinary',
      prepare: loop('decode'),
      rows: [{ name: 'is("Plan", x), objects of protobuf-es', prepare: loop('is') }],
    },
  ];
}
