import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../src/output/write.js';
import { ROOT, scratch } from '../helpers/files.js';

test.each(['SIGINT', 'SIGTERM'])(
  '%s in the middle of writing ends the process once the files are whole',
  (signal) => {
    const cwd = scratch();
    const program = `
    const files = (function* () {
      yield ['a.ts', 'a'];
      process.kill(process.pid, '${signal}');
      yield ['b.ts', 'b'];
    })();
    require(${JSON.stringify(join(ROOT, 'dist/output/write.js'))}).writeAtomically(files);`;
    expect(spawnSync(process.execPath, ['-e', program], { cwd }).signal).toBe(signal);
    expect(readdirSync(cwd)).toEqual(['a.ts', 'b.ts']);
  },
);

test('what a killed process staged is removed, and what a running one has staged is not', () => {
  const [dead, alive] = [spawnSync(process.execPath, ['-v']).pid, process.ppid].map(
    (pid) => `.a.ts.${pid}.tmp`,
  );
  const folder = scratch({ [dead]: '', [alive]: '' });
  writeAtomically(new Map([[join(folder, 'a.ts'), 'a']]));
  expect(readdirSync(folder)).toEqual([alive, 'a.ts']);
});
