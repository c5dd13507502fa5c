import { schema17 } from '../postgres.js';
import { type Input, repeated, script } from './input.js';
import { CLI, type Comparison, NODE, program, run, timed } from './measure.js';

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

function memory(
  format: string,
  isExtra: boolean,
  write: (times: number) => string,
  ...more: string[]
): Comparison {
  const peak = (times: number) => () => {
    const command = [
      NODE,
      '--require',
      program('peak-memory'),
      ...infer(write(times), ...more, '--skip-invalid'),
    ];
    return () => Number(run(command));
  };
  const rows = [{ name: `memory, forty times, ${format}`, prepare: peak(40) }];
  return { beside: 'ten times', unit: 'MiB', runs: 1, isExtra, prepare: peak(10), rows };
}

export function inferComparisons({ lines, statements, sqlPaths }: Input): Comparison[] {
  const jsonLines = (times: number) => repeated(`${times}.jsonl`, `${lines.join('\n')}\n`, times);
  return [
    {
      beside: 'JSON.parse alone',
      unit: 's',
      runs: 3,
      prepare: () => timed([NODE, program('parse-json'), jsonLines(10)]),
      rows: [
        { name: 'infer, ten times', prepare: () => timed([NODE, ...infer(jsonLines(10))]) },
        {
          name: 'infer, ten times, one job',
          prepare: () => timed([NODE, ...infer(jsonLines(10), '--jobs', '1')]),
        },
      ],
    },
    memory('JSON Lines', false, jsonLines),
    memory('one source', false, jsonLines, '--by-source'),
    memory('one array', true, (times) => repeated(`${times}.json`, lines.join(','), times, ['[', ',', ']'])),
    memory('one .sql file', true, (times) => repeated(`${times}.sql`, script(statements), times)),
    {
      beside: 'libpg-query alone',
      unit: 's',
      runs: 3,
      prepare: () =>
        timed([NODE, program('parse-sql'), repeated('statements.json', JSON.stringify(statements), 1)]),
      rows: [
        {
          name: 'infer, .sql files',
          prepare: () => timed([NODE, ...infer(...sqlPaths, '--skip-invalid')]),
        },
      ],
    },
  ];
}
