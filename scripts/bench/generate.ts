import { dirname, join } from 'node:path';
import { ROOT, schema17 } from '../postgres.js';
import { CLI, type Comparison, NODE, OUT, type Prepare, program, timed } from './measure.js';

const PROFILE = join(ROOT, 'corpus/profiles/postgres-17.profile.json');
const SIX_OUTPUTS = ['--no-format', '--emit', 'types,enums,enum-utils,enum-maps,builders,runtime-schema'];

function generate(...args: string[]): Prepare {
  return () =>
    timed([NODE, CLI, 'generate', '--schema', schema17(), '--profile', PROFILE, '--out', OUT, ...args]);
}

function protocGenEs(): () => number {
  const bin = (name: string) => join(ROOT, 'node_modules/.bin', name);
  const plugins = [{ local: bin('protoc-gen-es'), out: OUT, opt: ['target=ts', 'json_types=true'] }];
  return timed([
    bin('buf'),
    'generate',
    dirname(schema17()),
    '--template',
    JSON.stringify({ version: 'v2', plugins }),
  ]);
}

export const GENERATE_COMPARISONS: readonly Comparison[] = [
  {
    beside: 'pg-proto-parser',
    unit: 's',
    runs: 5,
    prepare: () => timed([NODE, program('pg-proto-parser'), schema17(), OUT]),
    rows: [
      { name: 'generate, six outputs, unformatted', prepare: generate(...SIX_OUTPUTS) },
      // The peer writes its maps and its runtime schema in one format, and we in two by default.
      {
        name: 'generate, six outputs, unformatted, data as JSON',
        prepare: generate(...SIX_OUTPUTS, '--data-format', 'json'),
      },
    ],
  },
  {
    beside: 'protoc-gen-es',
    unit: 's',
    runs: 3,
    isExtra: true,
    prepare: protocGenEs,
    rows: [{ name: 'generate, default outputs, formatted', prepare: generate() }],
  },
  {
    beside: 'the same without it',
    unit: 's',
    runs: 3,
    prepare: generate(),
    rows: [{ name: 'generate --strict', prepare: generate('--strict') }],
  },
];
