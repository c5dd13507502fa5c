import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repeated } from './input.js';
import { CLI, type Comparison, NODE, program, timed, WORK } from './measure.js';

const [MESSAGES, FIELDS, VALUES] = [100_000, 30, 8];

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

/** Messages of enum fields with random values, in which no two are alike. */
function corpus(): string {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) % VALUES;
  const message = () => Object.fromEntries(upTo(FIELDS).map((field) => [`f${field}`, `V${random()}`]));
  return repeated(
    'enums.jsonl',
    upTo(MESSAGES)
      .map(() => `${JSON.stringify(message())}\n`)
      .join(''),
    1,
  );
}

function infer(): () => number {
  const values = upTo(VALUES).map((at) => `V${at} = ${at};`);
  const fields = upTo(FIELDS).map((at) => `E f${at} = ${at + 1};`);
  const schema = `syntax = "proto3"; enum E { ${values.join(' ')} } message M { ${fields.join(' ')} }`;
  writeFileSync(join(WORK, 'enums.proto'), schema);
  return timed([
    NODE,
    CLI,
    'infer',
    corpus(),
    '--schema',
    'enums.proto',
    '--type',
    'M',
    '--profile',
    'profile.json',
  ]);
}

export const ENUM_COMPARISON: Comparison = {
  beside: 'JSON.parse alone',
  unit: 's',
  runs: 3,
  prepare: () => timed([NODE, program('parse-json'), corpus()]),
  rows: [{ name: 'infer, 100,000 messages of 30 enums', prepare: infer }],
};
