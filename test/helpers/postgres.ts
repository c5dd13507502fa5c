import { join } from 'node:path';
import { loadModule, parseSync } from 'libpg-query';
import { schema17 } from '../../scripts/postgres.js';
import { loadSchema, readProfile } from '../../src/index.js';
import { ROOT } from './files.js';

export const REGRESS_PROFILE = join(ROOT, 'corpus/postgres/17/regress.profile.json');
export const PROFILE = join(ROOT, 'corpus/profiles/postgres-17.profile.json');

export { schema17 };

/** Postgres 17's schema, and the profile behind the published types. */
export function postgres(path = PROFILE) {
  const schema = loadSchema(schema17());
  return { schema, profile: readProfile(path, schema) };
}

export async function parseSql(sql: string): Promise<any> {
  await loadModule();
  return parseSync(sql);
}
