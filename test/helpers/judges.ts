import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, shared } from './files.js';

function judge(tool: string, args: string[], pattern: RegExp): number[] {
  const { stdout, stderr } = spawnSync(process.execPath, [shared('tools', tool), ...args], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const figures = pattern.exec(stdout);
  if (!figures) throw new Error(`${tool}: ${stdout}${stderr}`);
  return figures.slice(1).map(Number);
}

/** How many messages of a JSON Lines file the compiler takes as a type of `folder/index.ts`. */
export function tscAccepts(folder: string, type: string, messages: string) {
  const args = [join(folder, 'index.ts'), type, messages, '--tsc', 'node_modules/ts7/bin/tsc'];
  const [accepted, of] = judge('tsc-accepts.mjs', args, /^accepted (\d+) of (\d+)$/m);
  return { accepted, of };
}

export function postgresWidths(folder: string) {
  const args = [join(folder, 'index.ts'), shared('corpora/postgres/populated-fields.txt')];
  const [mean, singles] = judge('union-widths.mjs', args, /mean width ([\d.]+), single-variant (\d+)/);
  return { mean, singles };
}

/** The percentages of other sources' messages that strict types reject, and of near misses that they refuse. */
export function acrossSources(corpora: string[], flags: string[]) {
  const folders = corpora.map((name) => shared('corpora/by-source', name));
  const args = [...folders, '--cli', 'dist/cli/bin.js', ...flags];
  const [rejected, refused] = judge('across-sources.mjs', args, /rejected ([\d.]+)%\D*([\d.]+)%\s*$/);
  return { rejected, refused };
}
