import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../postgres.js';

/** Inside the checkout, so that programs there find its dependencies. */
export const WORK = join(ROOT, '.cache', 'bench');

export const NODE = process.execPath;
export const CLI = join(ROOT, 'dist/cli/bin.js');
export const OUT = join(WORK, 'out');

/** Makes what some work needs, and gives the function that does it once and gives its figure. */
export type Prepare = () => () => number;

export interface Row {
  readonly name: string;
  readonly prepare: Prepare;
}

/** Rows that stand beside the same thing. */
export interface Comparison {
  readonly beside: string;
  readonly unit: 's' | 'MiB';
  /** Fewer for slow work, so that the whole takes a few minutes. */
  readonly runs: number;
  /** Set for what runs only when it is asked for. */
  readonly isExtra?: boolean;
  readonly prepare: Prepare;
  readonly rows: readonly Row[];
}

export function run(
  command: readonly string[],
  exitCodes: readonly (number | null)[] = [0],
  cwd = WORK,
): string {
  const [program = '', ...args] = command;
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (!exitCodes.includes(status))
    throw new Error(`${command.join(' ')} failed:\n${stderr}${stdout.slice(0, 2000)}`);
  return stdout;
}

/** The seconds that a command takes, with no earlier output in its way. */
export function timed(command: readonly string[], exitCodes?: readonly number[]): () => number {
  return () => {
    rmSync(OUT, { recursive: true, force: true });
    const start = performance.now();
    run(command, exitCodes);
    return (performance.now() - start) / 1000;
  };
}

/** Compiles a program, so that its time is not ts-node's. */
export function program(name: string, folder = join(__dirname, 'programs'), into = WORK): string {
  const outfile = join(into, `${name}.js`);
  buildSync({
    entryPoints: [join(folder, `${name}.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
  return outfile;
}

/** The median of each side. They take turns, so that a change in the machine's speed falls on all. */
export function medians(sides: readonly Prepare[], runs: number): number[] {
  const works = sides.map((prepare) => prepare());
  const rounds = Array.from({ length: runs }, () => works.map((work) => work()));
  return works.map(
    (_, side) => rounds.map((round) => round[side] as number).sort((a, b) => a - b)[runs >> 1] ?? NaN,
  );
}
