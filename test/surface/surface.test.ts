import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../helpers/files.js';
import { read } from '../helpers/shop.js';

const RELEASES = join(ROOT, 'test/fixtures/released');

let now: Record<string, string>;
beforeAll(() => {
  now = JSON.parse(
    execFileSync(process.execPath, [join(__dirname, 'surface.js'), ROOT], { encoding: 'utf8' }),
  );
});

test.each(readdirSync(RELEASES))(
  'every command, flag, config key and export in %s is still there',
  (release) => {
    const dropped = Object.entries<string>(JSON.parse(read(RELEASES, release))).flatMap(([place, names]) => {
      const offered = new Set(now[place]?.split(' '));
      return names
        .split(' ')
        .filter((name) => !offered.has(name))
        .map((name) => `${place}: ${name}`);
    });
    expect(dropped).toEqual([]);
  },
);
