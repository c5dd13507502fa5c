import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync, stop } from 'esbuild';
import { hasNotice } from '../../src/emit/header.js';
import { generate, type GenerateOptions, type Profile, type Schema } from '../../src/index.js';
import { ROOT, scratch, writeFiles } from './files.js';

// Each test file gets an esbuild of its own, with a thread and a process. They would pile up in jest's worker.
afterAll(stop);

const COMPILERS = { 5: 'ts5', 6: 'typescript', 7: 'ts7' };

/** What the design promises that the output compiles under. */
export const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  isolatedDeclarations: true,
  noUnusedLocals: true,
  declaration: true,
  erasableSyntaxOnly: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  // Or each run would spend a second or two on the compiler's own declarations.
  skipDefaultLibCheck: true,
};

/** A scratch folder that can import the project's dependencies. */
export function project(files: Record<string, string> = {}): string {
  const folder = scratch();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  writeFiles(folder, files);
  return folder;
}

/** Generates into a folder, a new project by default. It does not format unless asked to. */
export async function generateInto(
  schema: Schema,
  profile?: Profile,
  options: GenerateOptions = {},
  folder = project(),
) {
  const { files } = await generate(schema, profile, { prettier: false, ...options });
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, Object.fromEntries(files.map(({ path, text }) => [path, text])));
  return folder;
}

/** The compiler's errors for every `.ts` file under a folder, a line each. */
export function compile(
  folder: string,
  version: keyof typeof COMPILERS = 7,
  compilerOptions: object = {},
): string[] {
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...STRICT, ...compilerOptions } }),
  });
  const tsc = join(ROOT, 'node_modules', COMPILERS[version], 'bin', 'tsc');
  const run = spawnSync(process.execPath, [tsc, '-p', '.', '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const errors = run.stdout.split('\n').filter((line) => /^\S.*error TS|^error TS/.test(line));
  if (run.status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${run.stdout}${run.stderr}`);
  return errors.filter((error) => !isAnnotationDemand(folder, error));
}

/** `isolatedDeclarations` is promised for generated code, not for the programs that tests put beside it. */
function isAnnotationDemand(folder: string, error: string): boolean {
  const path = /^(.*)\(\d+,\d+\): error TS90\d\d:/.exec(error)?.[1];
  return path !== undefined && !hasNotice(readFileSync(join(folder, path), 'utf8'));
}

/** The source of a file that gives each message its type, with message `n` on line `n + 2`. */
export function typedMessages(typeName: string, messages: readonly unknown[], from = './index.js'): string {
  const lines = messages.map((message, at) => `export const m${at}: T = ${JSON.stringify(message)};`);
  return [`import type { ${typeName} as T } from '${from}';`, ...lines].join('\n');
}

/** The indexes of the messages that the compiler rejects as a type that `folder/index.ts` exports. */
export function rejectedByCompiler(folder: string, typeName: string, messages: readonly unknown[]): number[] {
  writeFiles(folder, { 'messages.ts': typedMessages(typeName, messages) });
  const lines = compile(folder).map((error) => {
    const line = Number(/^messages\.ts\((\d+),/.exec(error)?.[1]);
    if (!(line > 1)) throw new Error(`The types do not compile: ${error}`);
    return line - 2;
  });
  return [...new Set(lines)].sort((a, b) => a - b);
}

export function bundle(folder: string, entry = 'index.ts'): string {
  const options = {
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    packages: 'external',
    tsconfigRaw: {},
    logLevel: 'error',
  } as const;
  return buildSync({ ...options, entryPoints: [join(folder, entry)] }).outputFiles[0].text;
}

/** Runs a module of a folder, and gives its exports. */
export function load(folder: string, entry = 'index.ts'): any {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', bundle(folder, entry))(
    module,
    module.exports,
    createRequire(join(ROOT, 'package.json')),
  );
  return module.exports;
}
