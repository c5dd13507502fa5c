import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../postgres.js';

/** Inside the checkout, so that programs there find its dependencies. */
export const WORK = join(ROOT, '.cache', 'bench');

/** One thing to compare with another. Each side does its work once and gives its figure. */
export interface Row {
  readonly name: string;
  readonly beside: string;
  readonly unit: 's' | 'MiB';
  readonly target: number;
  readonly prepare: () => { ours: () => number; theirs: () => number };
}

export function run(command: readonly string[], exitCodes: readonly (number | null)[] = [0]): string {
  const [program = '', ...args] = command;
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: WORK,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (!exitCodes.includes(status))
    throw new Error(`${command.join(' ')} failed:\n${stderr}${stdout.slice(0, 2000)}`);
  return stdout;
}

export function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Compiles a program, so that its time is not ts-node's. */
export function program(name: string, folder = join(__dirname, 'programs')): string {
  const outfile = join(WORK, `${name}.js`);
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

/** The median of each side. They take turns, so that a change in the machine's speed falls on both. */
export function medians({ prepare }: Row, runs: number): [number, number] {
  const { ours, theirs } = prepare();
  const pairs = Array.from({ length: runs }, () => [ours(), theirs()] as const);
  const median = (side: 0 | 1) => pairs.map((pair) => pair[side]).sort((a, b) => a - b)[runs >> 1] ?? NaN;
  return [median(0), median(1)];
}
