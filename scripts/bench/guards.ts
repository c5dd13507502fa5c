import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv2020 from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import { ROOT, schema17 } from '../postgres.js';
import { type Input, repeated } from './input.js';
import { CLI, type Comparison, NODE, type Prepare, program, run, WORK } from './measure.js';

/** The guards and the JSON Schema of an entry of the Postgres package. */
function generated(entry: 'narrow' | 'strict'): string {
  const folder = join(WORK, `guards-${entry}`);
  const config = `corpus/postgres${entry === 'strict' ? '.strict' : ''}.config.json`;
  const step = ['generate', '--config', config, '--profile', 'corpus/profiles/postgres-17.profile.json'];
  const flags = ['--schema', schema17(), '--out', folder, '--emit', 'guards,json-schema', '--no-format'];
  if (!existsSync(folder)) run([NODE, CLI, ...step, ...flags], [0], ROOT);
  return folder;
}

function guards(entry: 'narrow' | 'strict'): string {
  const folder = generated(entry);
  return program('guards', folder, folder);
}

/** Ajv's code for our JSON Schema, compiled once and saved as a module. */
function ajv(): string {
  const schema = JSON.parse(readFileSync(join(generated('narrow'), 'json-schema.json'), 'utf8')) as object;
  const compiler = new Ajv2020({ code: { source: true } });
  const path = join(WORK, 'ajv.js');
  writeFileSync(path, standalone(compiler, compiler.compile(schema)));
  return path;
}

export function guardComparisons({ lines }: Input): Comparison[] {
  const loop =
    (side: 'is' | 'ajv' | 'parse', module = () => ''): Prepare =>
    () => {
      const command = [NODE, program('guard'), repeated('1.jsonl', lines.join('\n'), 1), side, module()];
      return () => Number(run(command));
    };
  const is = { name: 'is("ParseResult", x)', prepare: loop('is', () => guards('narrow')) };
  const strict = { name: 'is("ParseResult", x), strict types', prepare: loop('is', () => guards('strict')) };
  return [
    {
      beside: 'JSON.parse',
      unit: 's',
      runs: 3,
      prepare: loop('parse'),
      rows: [is, strict],
    },
    { beside: 'Ajv', unit: 's', runs: 3, prepare: loop('ajv', ajv), rows: [is] },
  ];
}
