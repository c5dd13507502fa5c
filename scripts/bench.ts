import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readInput } from './bench/input.js';
import { medians, WORK } from './bench/measure.js';
import { rows } from './bench/rows.js';

async function bench(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string', default: '5' }, only: { type: 'string', default: '' } },
  });
  const input = await readInput(positionals.map((path) => resolve(path)));
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}.`);
  console.log(
    `${input.lines.length} messages, ${input.statements.length} statements. Medians of ${values.runs} runs.\n`,
  );
  console.log('| Work | Ours | Beside | Theirs | Ratio | Target |\n|---|--:|---|--:|--:|---|');

  for (const row of rows(input).filter(({ name }) => name.includes(values.only))) {
    const [ours, theirs] = medians(row, Number(values.runs));
    const figure = (value: number) => `${value.toFixed(row.unit === 's' ? 2 : 0)} ${row.unit}`;
    const verdict = `${row.target}${ours / theirs <= row.target ? '' : ', missed'}`;
    console.log(
      `| ${[row.name, figure(ours), row.beside, figure(theirs), (ours / theirs).toFixed(2), verdict].join(' | ')} |`,
    );
  }
}

mkdirSync(WORK, { recursive: true });
void bench().finally(() => rmSync(WORK, { recursive: true }));
