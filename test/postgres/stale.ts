import { countSteps, generateSteps, inferSteps, type Postgres } from '../../scripts/postgres.js';
import { cli } from '../helpers/cli.js';
import { ROOT } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

/** The profiles and folders that `npm run rebuild` would change. The last argument of each step names one. */
export async function staleIn(postgres: Postgres, schema: string): Promise<string[]> {
  const run = (args: readonly string[]) => cli([...args, '--schema', schema], { cwd: ROOT });
  const stale: string[] = [];
  for (const step of [...countSteps(postgres), ...inferSteps(postgres)]) {
    const { stdout } = await run([...step.slice(0, -1), '-']);
    if (stdout !== read(ROOT, step.at(-1))) stale.push(step.at(-1));
  }
  for (const step of await generateSteps(postgres, schema))
    if ((await run(step)).code !== 0) stale.push(step.at(-1));
  return stale;
}
