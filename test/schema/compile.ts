import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Schema } from '../../src/schema/schema.js';
import { reflect } from '../../src/schema/reflect.js';
import { ROOT, scratch } from '../helpers/files.js';

export const FIXTURES = join(ROOT, 'test/fixtures/schemas');

/** The path of the descriptor set that buf builds from a folder. The name's extension picks the format. */
export function buildSet(folder: string, name = 'set.binpb', ...flags: string[]) {
  const path = join(scratch(), name);
  const buf = require.resolve('@bufbuild/buf/bin/buf');
  execFileSync(process.execPath, [buf, 'build', folder, '-o', path, ...flags], { stdio: 'pipe' });
  return path;
}

/** Google's files are left out, because each compiler has its own version of them. */
export function ownFiles(schema: Schema) {
  return reflect(schema).files.filter(({ name }) => !name.startsWith('google/protobuf/'));
}

export function fieldsOf(schema: Schema, message: string) {
  return Object.fromEntries(schema.messages.get(message)!.fields.map((field) => [field.name, field]));
}

/** The message of the `InputError` that this throws. */
export function refusalOf(load: () => unknown): string {
  try {
    load();
  } catch (error: any) {
    if (error.name === 'InputError') return error.message;
    throw error;
  }
  throw new Error('It was not refused.');
}
