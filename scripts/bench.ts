import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compilerComparisons } from './bench/compiler.js';
import { ENUM_COMPARISON } from './bench/enums.js';
import { GENERATE_COMPARISONS } from './bench/generate.js';
import { guardComparisons } from './bench/guards.js';
import { inferComparisons } from './bench/infer.js';
import { readInput } from './bench/input.js';
import { type Comparison, medians, type Row, WORK } from './bench/measure.js';
import { planComparisons } from './bench/plans.js';

function printRows({ beside, unit, prepare }: Comparison, rows: readonly Row[], runs: number): void {
  const [theirs = NaN, ...ours] = medians([prepare, ...rows.map((row) => row.prepare)], runs);
  const figure = (value: number) => `${value.toFixed(unit === 's' ? 2 : 0)} ${unit}`;
  for (const [at, { name }] of rows.entries()) {
    const own = ours[at] ?? NaN;
    console.log(
      `| ${[name, figure(own), beside, figure(theirs), (own / theirs).toFixed(2), runs].join(' | ')} |`,
    );
  }
}

async function bench(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string' },
      only: { type: 'string', multiple: true },
      all: { type: 'boolean' },
      plans: { type: 'string' },
    },
  });
  const input = await readInput(positionals.map((path) => resolve(path)));
  const shared = process.env['PROTONARROW_SHARED'];
  const plans = values.plans ?? (shared && join(shared, 'corpora/substrait'));
  const comparisons = [
    ...inferComparisons(input),
    ENUM_COMPARISON,
    ...(plans ? planComparisons(resolve(plans)) : []),
    ...GENERATE_COMPARISONS,
    ...compilerComparisons(input),
    ...guardComparisons(input),
  ];
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}.`);
  console.log(`${input.lines.length} messages, ${input.statements.length} statements.`);
  console.log(plans ? '' : 'Left out: the rows on Substrait, whose folder --plans names.\n');
  console.log('| Work | Ours | Beside | Theirs | Ratio | Runs |\n|---|--:|---|--:|--:|--:|');

  for (const comparison of comparisons) {
    const isChosen = ({ name }: Row) =>
      values.only ? values.only.some((word) => name.includes(word)) : values.all || !comparison.isExtra;
    const rows = comparison.rows.filter(isChosen);
    if (rows.length > 0) printRows(comparison, rows, Number(values.runs ?? comparison.runs));
  }
}

rmSync(WORK, { recursive: true, force: true });
mkdirSync(WORK, { recursive: true });
void bench().finally(() => rmSync(WORK, { recursive: true }));
