import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../postgres.js';
import type { Input } from './input.js';
import { largeSchema } from './large-schema.js';
import { CLI, type Comparison, NODE, type Prepare, run, timed, WORK } from './measure.js';

const STATEMENTS = 2500;
const LARGE_MESSAGES = 3000;
const OPTIONS = {
  strict: true,
  noEmit: true,
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'es2022',
};

const tsc = (name: string) => [NODE, join(ROOT, 'node_modules', name, 'bin/tsc')];

/** Times the compiler on one file. */
function compiler(name: string, source: string, exitCodes?: readonly number[]): () => number {
  const folder = join(WORK, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'main.ts'), source);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: OPTIONS }));
  return timed([...tsc('typescript'), '-p', folder], exitCodes);
}

/** An entry of the Postgres package, as the declarations that it publishes. */
function published(entry: string): string {
  const folder = join(WORK, 'declarations');
  const build = ['-p', join(ROOT, 'generated/postgres'), '--emitDeclarationOnly', '--outDir', folder];
  if (!existsSync(folder)) run([...tsc('ts7'), ...build]);
  return `../declarations/${entry}/index.js`;
}

function statements({ lines }: Input, name: string, module: () => string): Prepare {
  return () => {
    const step = Math.max(1, lines.length / STATEMENTS);
    const declarations = Array.from(
      { length: Math.min(lines.length, STATEMENTS) },
      (_, at) => `const m${at}: ParseResult = ${lines[Math.floor(at * step)]};`,
    );
    const source = [`import type { ParseResult } from '${module()}';`, ...declarations].join('\n');
    // A type error is no failure: the peer's types refuse some real trees.
    return compiler(name, source, [0, 2]);
  };
}

function onlyImports(name: string, module: () => string): Prepare {
  return () => compiler(name, `export * as imported from '${module()}';`);
}

function largeOutput(module: string): string {
  if (!existsSync(join(WORK, 'large'))) {
    writeFileSync(join(WORK, 'large.proto'), largeSchema(LARGE_MESSAGES));
    run([
      NODE,
      CLI,
      'generate',
      '--schema',
      'large.proto',
      '--out',
      'large',
      '--emit',
      'codec',
      '--no-format',
    ]);
  }
  return `../large/${module}.js`;
}

export function compilerComparisons(input: Input): Comparison[] {
  return [
    {
      beside: '@pgsql/types',
      unit: 's',
      runs: 1,
      prepare: statements(input, 'peer', () => '@pgsql/types'),
      rows: [
        {
          name: 'the compiler, 2,500 statements',
          prepare: statements(input, 'narrow', () => published('17')),
        },
        {
          name: 'the compiler, 2,500 statements, strict types',
          prepare: statements(input, 'strict', () => published('17/strict')),
        },
      ],
    },
    {
      beside: 'the same for /17',
      unit: 's',
      runs: 3,
      prepare: onlyImports('imports', () => published('17')),
      rows: [
        {
          name: 'the compiler, only importing /17/strict',
          prepare: onlyImports('imports-strict', () => published('17/strict')),
        },
      ],
    },
    {
      beside: 'on its types.ts',
      unit: 's',
      runs: 3,
      prepare: onlyImports('large-types', () => largeOutput('types')),
      rows: [
        {
          name: 'the compiler, codec of 3,000 messages',
          prepare: onlyImports('large-codec', () => largeOutput('codec')),
        },
      ],
    },
  ];
}
