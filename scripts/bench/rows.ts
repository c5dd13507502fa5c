import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT, schema17 } from '../postgres.js';
import { repeated, script, type Input } from './input.js';
import { program, run, seconds, WORK, type Row } from './measure.js';

const NODE = process.execPath;
const CLI = join(ROOT, 'dist/cli/bin.js');
const OUT = join(WORK, 'out');
const COMPILED_STATEMENTS = 2500;

const timed =
  (...command: string[]) =>
  () => {
    rmSync(OUT, { recursive: true, force: true });
    return seconds(() => run(command));
  };

function infer(...args: string[]): string[] {
  return [
    CLI,
    'infer',
    ...args,
    '--schema',
    schema17(),
    '--type',
    'ParseResult',
    '--profile',
    'profile.json',
  ];
}

function generate(...args: string[]): () => number {
  const profile = join(ROOT, 'corpus/profiles/postgres-17.profile.json');
  return timed(NODE, CLI, 'generate', '--schema', schema17(), '--profile', profile, '--out', OUT, ...args);
}

function inferRow(name: string, target: number, { lines }: Input, ...flags: string[]): Row {
  const prepare = () => {
    const path = repeated('ten.jsonl', `${lines.join('\n')}\n`, 10);
    return { ours: timed(NODE, ...infer(path, ...flags)), theirs: timed(NODE, program('parse-json'), path) };
  };
  return { name, beside: 'JSON.parse alone', unit: 's', target, prepare };
}

function memoryRow(name: string, write: (size: string, times: number) => string): Row {
  const prepare = () => {
    const hook = program('peak-memory');
    const peak = (path: string) => () =>
      Number(run([NODE, '--require', hook, ...infer(path, '--skip-invalid')]));
    return { ours: peak(write('forty', 40)), theirs: peak(write('ten', 10)) };
  };
  return { name: `memory, forty times, ${name}`, beside: 'ten times', unit: 'MiB', target: 1.2, prepare };
}

function sixOutputsRow(name: string, ...flags: string[]): Row {
  const prepare = () => ({
    ours: generate(
      '--no-format',
      '--emit',
      'types,enums,enum-utils,enum-maps,builders,runtime-schema',
      ...flags,
    ),
    theirs: timed(NODE, program('pg-proto-parser'), schema17(), OUT),
  });
  return { name, beside: 'pg-proto-parser', unit: 's', target: 1, prepare };
}

/** Compiles evenly spaced statements against a module's types. A type error is no failure: the peer has some. */
function compiler({ lines }: Input, name: string, module: string): () => number {
  const folder = join(WORK, name);
  const step = Math.max(1, lines.length / COMPILED_STATEMENTS);
  const chosen = Array.from(
    { length: Math.min(lines.length, COMPILED_STATEMENTS) },
    (_, at) => lines[Math.floor(at * step)],
  );
  const declarations = chosen.map((json, at) => `const m${at}: ParseResult = ${json};`);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'messages.ts'),
    [`import type { ParseResult } from '${module}';`, ...declarations].join('\n'),
  );
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  return () =>
    seconds(() => run([NODE, join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', folder], [0, 2]));
}

export function rows(input: Input): Row[] {
  const { lines, statements, sqlPaths } = input;
  const bin = (name: string) => join(ROOT, 'node_modules/.bin', name);
  return [
    inferRow('infer, ten times', 0.8, input),
    inferRow('infer, ten times, one job', 1.25, input, '--jobs', '1'),
    memoryRow('JSON Lines', (size, times) => repeated(`${size}.jsonl`, `${lines.join('\n')}\n`, times)),
    memoryRow('one array', (size, times) =>
      repeated(`${size}.json`, lines.join(','), times, ['[', ',', ']']),
    ),
    memoryRow('one .sql file', (size, times) => repeated(`${size}.sql`, script(statements), times)),
    {
      name: 'infer, .sql files',
      beside: 'libpg-query alone',
      unit: 's',
      target: 1.5,
      prepare: () => ({
        ours: timed(NODE, ...infer(...sqlPaths, '--skip-invalid')),
        theirs: timed(NODE, program('parse-sql'), repeated('statements.json', JSON.stringify(statements), 1)),
      }),
    },
    sixOutputsRow('generate, six outputs, unformatted'),
    // The peer writes its maps and its runtime schema in one format, and we in two by default.
    sixOutputsRow('generate, six outputs, unformatted, data as JSON', '--data-format', 'json'),
    {
      name: 'generate, default outputs, formatted',
      beside: 'protoc-gen-es',
      unit: 's',
      target: 0.6,
      prepare() {
        const plugins = [{ local: bin('protoc-gen-es'), out: OUT, opt: ['target=ts', 'json_types=true'] }];
        const template = JSON.stringify({ version: 'v2', plugins });
        return {
          ours: generate(),
          theirs: timed(bin('buf'), 'generate', dirname(schema17()), '--template', template),
        };
      },
    },
    {
      name: 'the compiler, 2,500 statements',
      beside: '@pgsql/types',
      unit: 's',
      target: 0.5,
      prepare: () => ({
        ours: compiler(
          input,
          'ours',
          relative(join(WORK, 'ours'), join(ROOT, 'generated/postgres/17/index.js')),
        ),
        theirs: compiler(input, 'theirs', '@pgsql/types'),
      }),
    },
    {
      name: 'is("ParseResult", x)',
      beside: 'JSON.parse',
      unit: 's',
      target: 0.5,
      prepare() {
        const guards = program('guards', join(ROOT, 'generated/postgres/17'));
        const command = [NODE, program('guard'), guards, repeated('once.jsonl', lines.join('\n'), 1)];
        return {
          ours: () => Number(run([...command, 'is'])),
          theirs: () => Number(run([...command, 'parse'])),
        };
      },
    },
  ];
}
