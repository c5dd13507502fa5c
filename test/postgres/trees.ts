import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';

/** The scripts of our own corpus that a version parses. */
export function scriptsOf(version: number): string[] {
  return ['', String(version)].flatMap((part) => {
    const folder = join(ROOT, 'corpus/postgres', part);
    const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
    return names.map((name) => readFileSync(join(folder, name), 'utf8'));
  });
}

export function fixtureLines(name: string): string[] {
  const lines = readFileSync(join(ROOT, 'test/fixtures/sql', name), 'utf8').split('\n');
  return lines.filter((line) => line && !line.startsWith('--'));
}

/**
 * A tree as text, for a judge that shares nothing with `isSameTree`. It leaves out positions, how a call was spelled,
 * and whether an option's value was a word or a string.
 */
export function essence(tree: unknown): string {
  return JSON.stringify(tree, (key, value) => {
    if (typeof value === 'number' && /location$|list_(start|end)$|stmt_len/.test(key)) return undefined;
    if (key === 'funcformat' || key === 'jumble_args' || value === '') return undefined;
    if (key === 'DefElem') value = { ...value, arg: optionValue(value.arg) };
    if (key === 'BoolExpr' && value.boolop !== 'NOT_EXPR') value = { ...value, args: operands(value) };
    const isObject = value && typeof value === 'object' && !Array.isArray(value);
    return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  });
}

function optionValue(arg: any): unknown {
  if (arg?.Boolean?.boolval) return undefined;
  const type = arg?.TypeName ?? {};
  const isBare = Object.keys(type).every((key) => ['names', 'typemod', 'location'].includes(key));
  const parts = arg?.List?.items ?? (isBare ? type.names : undefined);
  return parts?.length === 1 ? parts[0] : arg;
}

function operands({ boolop, args }: any): unknown[] {
  return args.flatMap((each: any) => (each.BoolExpr?.boolop === boolop ? operands(each.BoolExpr) : each));
}

/** Each object of a tree with each of its keys. */
export function* fieldsOf(value: any): Generator<[holder: any, key: string]> {
  for (const key of Object.keys(value)) {
    yield [value, key];
    if (typeof value[key] === 'object') yield* fieldsOf(value[key]);
  }
}
