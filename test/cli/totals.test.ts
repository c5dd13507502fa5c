import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../helpers/cli.js';
import { example, shop } from '../helpers/shop.js';

const [FIRST] = example('shipments.jsonl').split('\n');
const shipment = (fields: object) => `${JSON.stringify({ ...JSON.parse(FIRST), ...fields })}\n`;

/** Runs a command beside a profile of the example, and new messages in `new.jsonl`. */
async function runner(messages: string, config = {}) {
  const cwd = shop(config, { 'new.jsonl': messages });
  await cli(['infer', '--type', 'Shipment'], { cwd });
  return Object.assign((line: string) => cli(line.split(' '), { cwd }), { cwd });
}

describe.each(['infer new.jsonl --profile new.json', 'check new.jsonl', 'check new.jsonl --folds 2'])(
  '%s',
  (command) => {
    test('leads with the share skipped, and fails past --max-skipped', async () => {
      const run = await runner(shipment({}).repeat(2) + shipment({ id: 5 }).repeat(6));
      expect(await run(`${command} --max-skipped 74.9`)).toMatchObject({
        code: 1,
        stdout: '',
        stderr: expect.stringMatching(
          /^error: 75% of the messages are invalid \(6 of 8\).*\n {2}new.jsonl:3: at id/,
        ),
      });
      expect(existsSync(join(run.cwd, 'new.json'))).toBe(false);
      for (const flag of ['--skip-invalid', '--max-skipped 75']) {
        expect(await run(`${command} ${flag}`)).toMatchObject({
          code: 0,
          stderr: expect.stringMatching(/^Skipped 75% of the messages as invalid \(6 of 8\)\./m),
        });
      }
      expect((await run(`${command} --max-skipped 101`)).code).toBe(2);
    });

    test('counts the messages that hold an unknown name', async () => {
      const run = await runner(shipment({}) + shipment({ a: 1, b: 2 }) + shipment({ a: 1 }));
      const { code, stderr } = await run(`${command} --ignore-unknown`);
      expect([code, stderr]).toEqual([
        0,
        expect.stringContaining('2 of 3 messages hold an unknown name, so the guards reject them.'),
      ]);
      expect(stderr).not.toContain('accept all');
    });
  },
);

test('check lists every unknown name, each once', async () => {
  const origin = { warehouse: { code: 'A', cdoe: 'B' } };
  const run = await runner(shipment({ sped: 1, origin }) + shipment({}) + shipment({ sped: 2, weight: 3 }));
  const { code, stderr } = await run('check new.jsonl');
  expect(code).toBe(1);
  expect(stderr.split('\n')).toEqual([
    'error: new.jsonl:1: at sped: unknown field "sped" in shop.Shipment. Did you mean "speed"?',
    'new.jsonl:1: at origin.warehouse.cdoe: unknown field "cdoe" in shop.Warehouse. Did you mean "code"?',
    expect.stringContaining('new.jsonl:3: at weight: unknown field "weight"'),
    expect.stringContaining('2 of 3 messages hold an unknown name.'),
    '',
  ]);
});

test.each([
  ['infer new.jsonl', { log: { body: JSON.parse(FIRST) } }, 'log.body'],
  ['check new.jsonl', { id: 'x', body: FIRST }, 'body'],
  ['check new.jsonl --ignore-unknown --select log', { log: { 'a b': [JSON.parse(FIRST)] } }, `'log["a b"]'`],
])('%s names the --select that fits', async (command, document, select) => {
  const run = await runner(JSON.stringify(document));
  expect((await run(command)).stderr).toContain(`give --select ${select}.`);
});

test('a profile with one root stands in for --type, and one with two does not', async () => {
  const run = await runner(shipment({}), { type: undefined });
  for (const command of [
    'check new.jsonl',
    'explain Shipment.origin new.jsonl',
    'infer profile.json new.jsonl',
  ])
    expect([command, await run(command)]).toMatchObject([command, { code: 0 }]);
  await run('infer profile.json new.jsonl --type Warehouse --select origin.warehouse');
  expect(await run('check new.jsonl')).toMatchObject({ code: 2, stderr: expect.stringContaining('--type') });
});
