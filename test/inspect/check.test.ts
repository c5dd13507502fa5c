import { join } from 'node:path';
import { buildSync, stop } from 'esbuild';
import { check, formatProfile } from '../../src/index.js';
import { jsonLines } from '../guards/judges.js';
import { fixed, ORDERS, packed, profile, schema, SOURCE } from '../guards/shop.js';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch } from '../helpers/files.js';

const ARGS = 'check new.jsonl --schema shop.proto --type Order --profile profile.json --exact'.split(' ');

const folderWith = (messages: unknown[]) =>
  scratch({ 'shop.proto': SOURCE, 'profile.json': formatProfile(profile), 'new.jsonl': jsonLines(messages) });

const run = (messages: unknown[], ...flags: string[]) =>
  cli([...ARGS, ...flags], { cwd: folderWith(messages) });

const order = (fields: object) => ({ card: 'x', price: fixed(), ...fields });

test('the corpus of the profile passes', async () => {
  expect(await run(ORDERS)).toMatchObject({
    code: 0,
    stdout: '',
    stderr: 'The types accept all 3 messages.\n',
  });
});

test('it groups what falls outside, the most frequent first, and exits 1', async () => {
  const free = { price: { free: {} } };
  const { code, stdout, stderr } = await run([
    order({}),
    order({ price: {} }),
    order({ items: [{}, free, free] }),
  ]);
  expect(code).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'Item.price holds free, 2 times',
    '  first at new.jsonl:3, in items[1].price',
    '  the types allow fixed',
    '',
    'Order.price is unset, once',
    '  first at new.jsonl:2, in price',
    '  the types allow fixed, sum or best',
    '',
    '',
  ]);
  expect(stderr).toContain('The types reject 2 of 3 messages, for 2 reasons.');
});

test('--json has spellings and missing fields too', async () => {
  const messages = [
    order({ orderId: 1, coupon: null }),
    order({ orderId: 2, status: 1 }),
    order({ order_id: '3', extra: { '@type': 'a.com/shop.Gift', item: {} } }),
    { card: 'x' },
  ];
  const { findings, ...totals } = JSON.parse((await run(messages, '--json', '--required', '3')).stdout);
  expect(totals).toEqual({ messages: 4, rejected: 4, skipped: 0 });
  expect(findings[0]).toEqual({
    kind: 'spelling',
    rule: 'spelling',
    name: 'Order.orderId',
    found: 'a number',
    allowed: ['a 64-bit integer as a string'],
    count: 2,
    first: { file: 'new.jsonl', line: 1, path: 'orderId' },
  });
  expect(findings.slice(1).map(({ kind, name, found }: any) => `${kind} ${name} ${found}`)).toEqual([
    'spelling Order.coupon null',
    'spelling Order.extra another type URL prefix',
    'spelling Order.orderId the key order_id',
    'missing Order.price nothing',
    'spelling Order.status a number',
  ]);
});

test('an invalid message fails as in infer, unless it is skipped', async () => {
  const messages = [order({}), order({ count: 'x' })];
  expect(await run(messages)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('new.jsonl:2: at count'),
  });
  expect(await run(messages, '--skip-invalid')).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/skipped 1[^]*accept the 1 valid message\./),
  });
});

test('under --ignore-unknown an unknown name is no finding, and hides none', async () => {
  const unknown = order({ colour: 1, status: 'LOST', price: { gratis: {} }, extra: packed('other.Thing') });
  expect((await run([unknown])).code).toBe(1);
  expect(await run([unknown], '--ignore-unknown')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(
      'accept 0 of 1 message, and the rest apart from 4 unknown names. 1 of 1 message holds an unknown name, so the guards reject it.',
    ),
  });
  const { stdout } = await run([{ ...unknown, order_id: '1' }], '--ignore-unknown', '--json');
  expect(JSON.parse(stdout).findings).toMatchObject([{ found: 'the key order_id' }]);
});

test('a call that could check nothing is refused', async () => {
  const corpus = { paths: [join(folderWith(ORDERS), 'new.jsonl')], type: 'Order' };
  await expect(check(schema, profile, corpus, { roots: ['Item'] })).rejects.toThrow(
    'do not include shop.Order',
  );
  expect((await cli(['check', '-', '--profile', '-'], { cwd: folderWith([]) })).code).toBe(2);
});

test('bigint types take a 64-bit integer as a file can hold it', async () => {
  const corpus = {
    paths: [join(folderWith([...ORDERS, order({ orderId: 1 })]), 'new.jsonl')],
    type: 'Order',
  };
  expect(await check(schema, profile, corpus, { int64: 'bigint' })).toMatchObject({
    rejected: 0,
    findings: [],
  });
});

afterAll(stop);

test('it loads neither Babel nor prettier', () => {
  const entryPoints = [join(ROOT, 'src/inspect/check.ts')];
  const options = { bundle: true, write: false, platform: 'node', packages: 'external' } as const;
  const { text } = buildSync({ ...options, entryPoints, logLevel: 'error' }).outputFiles[0]!;
  expect(text).toContain('tableWithRules');
  expect(text).not.toMatch(/"(@babel\/\w+|prettier)"/);
});

test('an enum name in another style is a spelling, also where the values are narrowed', async () => {
  const cwd = scratch({
    'a.proto': 'syntax = "proto3"; message A { K k = 1; } enum K { NONE = 0; LATE = 1; LOST = 2; }',
    'old.jsonl': '{"k":"LATE"}\n'.repeat(50),
    'new.jsonl': '{"k":"late"}\n{"k":"LOST"}',
    'protonarrow.config.json': '{ "schema": "a.proto", "type": "A", "profile": "p.json", "strict": true }',
  });
  await cli(['infer', 'old.jsonl'], { cwd });
  const { stdout } = await cli(['check', 'new.jsonl'], { cwd });
  expect(stdout.match(/^A\.k .*/gm)!.sort()).toEqual([
    'A.k holds "LOST", once',
    'A.k is spelled with a name in another style, once',
  ]);
});

test('with annotations it needs no profile', async () => {
  const cwd = scratch({
    'google/api/field_behavior.proto': `syntax = "proto3"; package google.api; import "google/protobuf/descriptor.proto";
      enum FieldBehavior { NONE = 0; REQUIRED = 2; }
      extend google.protobuf.FieldOptions { repeated FieldBehavior field_behavior = 1052; }`,
    'a.proto': `syntax = "proto3"; import "google/api/field_behavior.proto";
      message A { A next = 1 [(google.api.field_behavior) = REQUIRED]; }`,
    'a.json': '{}',
  });
  const flags = '--schema a.proto --type A --strict --with annotations'.split(' ');
  expect(await cli(['check', 'a.json', ...flags], { cwd })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('A.next is required but missing'),
  });
});
