import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { blocksIn } from '../helpers/docs.js';
import { scratch } from '../helpers/files.js';
import { REGRESS_PROFILE, schema17 } from '../helpers/postgres.js';
import { example } from '../helpers/shop.js';

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();

test('the commands of docs/evidence.md print what it shows, where a line of … stands for any text', async () => {
  const blocks = (language: string) =>
    blocksIn('docs/evidence.md').flatMap((block) => (block.language === language ? block.code : []));
  const cwd = scratch({
    'shop.proto': example('shop.proto'),
    'shipments.jsonl': example('shipments.jsonl'),
    'protonarrow.config.json': blocks('json')[0],
    'new.jsonl': blocks('jsonl')[0],
  });
  symlinkSync(schema17(), join(cwd, 'pg_query.proto'));
  symlinkSync(REGRESS_PROFILE, join(cwd, 'regress.profile.json'));

  const runs = blocks('console').flatMap((code) => code.split('$ protonarrow ').slice(1));
  expect(runs.length).toBeGreaterThan(6);
  for (const run of runs) {
    const [command, ...shown] = run.split('\n');
    const { code, stdout } = await cli(command.split(' '), { cwd });
    const pieces = shown.join('\n').split(/^…$/m);
    const pattern = pieces.map((piece) => squeezed(piece).replace(/[^\w\s]/g, '\\$&')).join('.*');
    expect([command, code, squeezed(stdout)]).toEqual([command, 0, expect.stringMatching(`^${pattern}$`)]);
  }
});
