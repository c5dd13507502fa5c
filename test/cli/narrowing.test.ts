import { cli } from '../helpers/cli.js';
import { shop } from '../helpers/shop.js';

async function summary(cwd: string, ...flags: string[]) {
  return (await cli(['generate', '--emit', 'types', '--no-format', ...flags], { cwd })).stderr;
}

test('generate says what --strict would add, and that is what it adds', async () => {
  const cwd = shop();
  await cli(['infer'], { cwd });
  const [, promised] = /^--strict would add (\d+ required fields.*)$/m.exec(await summary(cwd))!;
  expect(await summary(cwd, '--strict')).toContain(`--strict added ${promised}`);
  expect(await summary(cwd, '--strict', '--min-roots', '99')).toContain(
    'found nothing to add. It takes 99 messages',
  );
  expect(await summary(cwd, '--quiet')).toBe('');
});

test('with no slots it says why, and points to tags until there is one', async () => {
  const cwd = shop(
    { type: 'Pet' },
    {
      'shop.proto': 'syntax = "proto3"; message Pet { string kind = 1; string trick = 2; string toy = 3; }',
      'shipments.jsonl': '{"kind":"dog","trick":"sit"}\n{"kind":"cat","toy":"ball"}\n'.repeat(100),
    },
  );
  await cli(['infer'], { cwd });
  expect(await summary(cwd)).toMatch(
    /no oneof and no Any.*\n--strict would add 1 required field\.\n.*infer --tags/,
  );
  await cli(['infer', '--tags', 'Pet.kind'], { cwd });
  const withTag = await summary(cwd, '--strict');
  expect(withTag).toContain('1 union by tag');
  expect(withTag).not.toContain('--tags');
});
