import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { connect } from 'amqplib';
import { until } from '../amqp/shop.js';
import { cli } from '../helpers/cli.js';
import { compile, project } from '../helpers/compile.js';
import { blocksIn, promisedOutput } from '../helpers/docs.js';
import { example } from '../helpers/shop.js';

let consumer: ChildProcess;
afterAll(() => consumer?.kill('SIGKILL'));

/** Follows docs/add-ons/amqp.md on a broker. */
export async function followManual(url: string) {
  const blocks = (language: string) =>
    blocksIn('docs/add-ons/amqp.md').flatMap((block) => (block.language === language ? block.code : []));
  const programs = Object.fromEntries(blocks('ts').map((code) => [/^\/\/ (\S+)/.exec(code)![1], code]));
  const cwd = project({
    'package.json': '{ "type": "module" }',
    'shop.proto': example('shop.proto'),
    'shipments.jsonl': example('shipments.jsonl'),
    'protonarrow.config.json': blocks('json')[0],
    ...programs,
  });
  const options = { cwd, env: { ...process.env, AMQP_URL: url } };
  const run = async (name: string) => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [`dist/${name}.js`], options);
    expect(stdout + stderr).toBe(promisedOutput(programs[`${name}.ts`]));
  };
  async function build(commands: string) {
    const results = [];
    for (const line of commands.trim().split('\n'))
      results.push(await cli(line.split(' ').slice(2), { cwd }));
    const node = { module: 'nodenext', moduleResolution: 'nodenext', types: ['node'], skipLibCheck: true };
    const output = { noEmit: false, allowImportingTsExtensions: false, outDir: 'dist' };
    expect(compile(cwd, 7, { ...node, ...output })).toEqual([]);
    return results;
  }
  async function consumeUntil(text: string) {
    let printed = '';
    consumer = spawn(process.execPath, ['dist/consumer.js'], options);
    for (const stream of [consumer.stdout!, consumer.stderr!])
      stream.on('data', (chunk) => (printed += chunk));
    await until(() => printed.includes(text));
    consumer.kill('SIGINT');
    expect(await once(consumer, 'exit')).toEqual([0, null]);
    return printed;
  }

  expect(await build(blocks('sh')[0])).toMatchObject([{ code: 0 }, { code: 0 }]);
  await run('test');
  await run('publisher');

  const connection = await connect(url);
  const channel = await connection.createConfirmChannel();
  const data = { id: 'S-2', origin: { locker: { door: 4 } } };
  const event = JSON.stringify({ specversion: '1.0', id: '2', source: '/', type: 'shop.Shipment', data });
  channel.publish('shop', 'Shipment', Buffer.from(event), { contentType: 'application/cloudevents+json' });
  await channel.waitForConfirms();
  await connection.close();
  expect(await consumeUntil('is parked')).toContain('A label for S-1');

  await run('save-parked');
  expect(await build(blocks('sh')[1])).toMatchObject([
    { code: 1, stdout: expect.stringContaining('locker') },
    { code: 0 },
    { code: 0 },
  ]);
  await run('replay');
  expect(await consumeUntil('\n')).toBe('A label for S-2\n');
}
