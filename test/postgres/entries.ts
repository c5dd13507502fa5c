import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { bundle } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';

const installed = createRequire(join(ROOT, 'package.json'));
export const PEERS = {
  17: { 'libpg-query': installed('libpg-query'), 'pgsql-deparser': installed('pgsql-deparser') },
  18: { 'libpg-query': installed('libpg-query-18'), 'pgsql-deparser': installed('pgsql-deparser') },
};

/** The entry `/sql` of a version, in a project that has these packages. */
export function sqlOf(version: 17 | 18, peers: Record<string, unknown> = PEERS[version]): any {
  const source = bundle(join(ROOT, 'generated/postgres'), `${version}/sql.ts`);
  const { code } = transformSync(source, { format: 'cjs', supported: { 'dynamic-import': false } });
  const module = { exports: {} };
  const require = (name: string) => peers[name] ?? installed(`./not-installed/${name}`);
  new Function('module', 'require', code)(module, require);
  return module.exports;
}
