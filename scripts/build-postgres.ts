import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './postgres.js';

const PACKAGE = join(ROOT, 'generated', 'postgres');
const TSC = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');

rmSync(join(PACKAGE, 'dist'), { recursive: true, force: true });
for (const [folder, module, type] of [
  ['esm', 'es2022', 'module'],
  ['cjs', 'commonjs', 'commonjs'],
] as const) {
  const outDir = join(PACKAGE, 'dist', folder);
  execFileSync(process.execPath, [TSC, '-p', PACKAGE, '--module', module, '--outDir', outDir], {
    stdio: 'inherit',
  });
  // Node reads the kind of module from the nearest package.json, and bundlers the lack of side effects.
  writeFileSync(join(outDir, 'package.json'), `${JSON.stringify({ type, sideEffects: false })}\n`);
}
