import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { blocksIn } from '../helpers/docs.js';
import { ROOT, scratch } from '../helpers/files.js';
import { example, read } from '../helpers/shop.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const [dask, parallel] = blocksIn('docs/how-to/large-corpora.md').map(({ code }) => code);
const shipments = example('shipments.jsonl').repeat(8);

/** The command, as a script that notes which process ran it. With `KILL`, its fourth run kills that worker. */
const COMMAND = `#!/bin/sh
echo $PPID >> callers
if [ -n "$KILL" ] && [ "$(wc -l < callers)" -ge 4 ] && mkdir killed 2>/dev/null; then
  echo $PPID > killed/pid
  kill -9 $PPID
  exit 1
fi
exec "${process.execPath}" "${join(ROOT, 'dist/cli/bin.js')}" "$@"
`;

/** Runs a recipe, and holds its profile to that of one `infer`. */
async function run(command: string[], files: Record<string, string>, corpus: string, env = {}) {
  const cwd = scratch({ 'shop.proto': example('shop.proto'), 'bin/protonarrow': COMMAND, ...files });
  chmodSync(join(cwd, 'bin/protonarrow'), 0o755);
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
    cwd,
    env: { ...process.env, ...env, PATH: `${join(cwd, 'bin')}:${process.env.PATH}`, PARALLEL_HOME: cwd },
    encoding: 'utf8',
    timeout: 180_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringContaining('leaves loopback') });
  const whole = await cli(
    ['infer', corpus, '--schema', 'shop.proto', '--type', 'Shipment', '--profile', '-'],
    { cwd },
  );
  expect([whole.code, read(cwd, 'shop.profile.json')]).toEqual([0, whole.stdout]);
  return { cwd, stdout, callers: read(cwd, 'callers').trim().split('\n').map(Number) };
}

describe('the Dask recipe gives the bytes of one infer', () => {
  const command = [PYTHON, join(__dirname, 'cluster.py'), 'infer.py'];
  const files = {
    // Small blocks, so that a file is split and the sums are summed again.
    'infer.py': dask.replace('"64MiB"', String(Math.ceil(shipments.length / 8))),
    'shipments/a.jsonl': shipments,
    'shipments/b.jsonl': '{"id":"é\u2028😀","destination":{"locker":{"door":"3"}}}',
    'shipments/blank.jsonl': '\n\n',
    'shipments/empty.jsonl': '',
  };

  test('on two workers', async () => {
    const { stdout, callers } = await run(command, files, 'shipments');
    expect(new Set(callers)).toEqual(new Set(JSON.parse(stdout)));
    expect([new Set(callers).size, callers.length > 10]).toEqual([2, true]);
  });

  test('when a worker is killed in a task', async () => {
    const { cwd, stdout } = await run(command, files, 'shipments', { KILL: '1' });
    expect(JSON.parse(stdout)).toContain(Number(read(cwd, 'killed/pid')));
  });
});

test('the GNU parallel recipe gives the bytes of one infer', async () => {
  const script = parallel.replace('1G', String(Math.ceil(shipments.length / 4)));
  const { callers } = await run(['sh', '-c', script], { 'shipments.jsonl': shipments }, 'shipments.jsonl');
  expect(callers.length).toBeGreaterThan(3);
});
