import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { COMMANDS } from '../../src/cli/commands.js';
import { configSchema } from '../../src/library/settings/config.js';
import { cli } from '../helpers/cli.js';
import { ROOT, scratch, writeFiles } from '../helpers/files.js';
import { CONFIG, example, read, shop } from '../helpers/shop.js';

describe('a wrong call exits 2 and says what is right', () => {
  test.each([
    [['infr'], /unknown command 'infr'[^]*Did you mean infer/],
    [['generate', '--exakt'], /unknown option '--exakt'[^]*Did you mean --exact/],
    [['generate', '--emit', 'types,gaurds'], /--emit takes .* not "gaurds"\. Did you mean "guards"/],
    [['generate', '--required', 'many'], /--required takes a whole number from 1, not "many"/],
    [['generate', 'stray'], /too many arguments/],
    [['generate', '--watch', '--check'], /--watch cannot go with --check/],
    [['infer', '--jobs', '0'], /--jobs takes/],
    [['infer', '--type', 'Shipmnet'], /no message "Shipmnet"\. Did you mean "Shipment"/],
    [['infer', '--config', 'nope.json'], /nope\.json: no such file/],
    [['convert', 'shipments.jsonl'], /Give --to <format>/],
    [[], /Usage: protonarrow/],
  ])('%j', async (args, message) => {
    expect(await cli(args, { cwd: shop() })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    ['{ "requird": 3 }', /Unknown setting "requird" in protonarrow\.config\.json\. Did you mean "required"/],
    ['{ "add": { "A.b": [1] } }', /"A\.b" in "add" in protonarrow\.config\.json takes some text, not 1/],
    ['{\n  "exact": true,\n}', /protonarrow\.config\.json:3:1: invalid JSON/],
    ['[]', /takes an object/],
    ['{ "out": "out" }', /Give --schema <path>, or set "schema" in protonarrow\.config\.json/],
  ])('the config %s', async (config, message) => {
    const result = await cli(['generate'], { cwd: shop({}, { 'protonarrow.config.json': config }) });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});

test.each(COMMANDS.map(({ usage }) => usage.split(' ')[0]))('the help of %s has examples', async (name) => {
  expect(await cli([name, '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Examples:\n  protonarrow ${name} `),
  });
});

describe('the config', () => {
  test('needs no flags, and loses to them', async () => {
    const cwd = shop({ readonly: true, enums: 'const' });
    await cli(['infer'], { cwd });
    await cli(['generate'], { cwd });
    await cli(['generate', '--out', 'other', '--no-readonly', '--enums', 'enum'], { cwd });
    expect(read(cwd, 'out/types.ts')).toContain('readonly origin?: { readonly warehouse: Warehouse };');
    expect(read(cwd, 'other/types.ts')).toContain('  origin?: { warehouse: Warehouse };');
    expect(read(cwd, 'other/enums.ts')).toContain('export enum Speed');
  });

  test('has paths that start from its own folder', async () => {
    const folder = shop();
    const { code } = await cli(['infer', '--config', join(folder, 'protonarrow.config.json')], {
      cwd: scratch(),
    });
    expect([code, existsSync(join(folder, 'profile.json'))]).toEqual([0, true]);
  });

  test('lists corpora, each with its own type and format', async () => {
    const cwd = shop(
      { corpora: [{ paths: 'lockers.log', type: 'Locker', format: 'yaml' }] },
      { 'lockers.log': 'door: 1\n---\ndoor: 2' },
    );
    await cli(['infer'], { cwd });
    expect(JSON.parse(read(cwd, 'profile.json')).roots).toEqual({ 'shop.Locker': 2, 'shop.Shipment': 24 });
  });

  test('is read as Windows saves it, and so is the profile', async () => {
    const windows = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const cwd = shop({}, { 'protonarrow.config.json': windows(JSON.stringify(CONFIG, null, 2)) });
    await cli(['infer'], { cwd });
    await cli(['generate'], { cwd });
    writeFiles(cwd, {
      'profile.json': windows(read(cwd, 'profile.json')),
      'out/types.ts': read(cwd, 'out/types.ts').replaceAll('\n', '\r\n'),
    });
    expect((await cli(['generate', '--check'], { cwd })).code).toBe(0);
    expect((await cli(['infer'], { cwd })).code).toBe(0);
  });

  test('has a JSON Schema that is up to date and agrees with the validation', () => {
    expect(JSON.parse(read(ROOT, 'config.schema.json'))).toEqual(configSchema());
    const isValid = new Ajv().compile(configSchema());
    expect(isValid(JSON.parse(read(ROOT, 'corpus/postgres.config.json')))).toBe(true);
    expect(
      [CONFIG, { requird: 3 }, { emit: ['gaurds'] }, { jobs: 0 }].map((config) => isValid(config)),
    ).toEqual([true, false, false, false]);
  });
});

describe('infer', () => {
  const BAD = `${example('shipments.jsonl')}{"origin":{"warehouse":{"cod":"\\u001b[2J"}}}\n`;

  test('an invalid message fails with its place and cause, and the old profile stays', async () => {
    const cwd = shop({}, { 'bad.jsonl': BAD });
    await cli(['infer'], { cwd });
    const [before, files] = [read(cwd, 'profile.json'), readdirSync(cwd)];
    const { code, stderr } = await cli(['infer', 'bad.jsonl'], { cwd });
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /bad\.jsonl:25: at origin\.warehouse\.cod: unknown field "cod".*Did you mean "code"/,
    );
    expect([read(cwd, 'profile.json'), readdirSync(cwd)]).toEqual([before, files]);
  });

  test('warns when the new profile has fewer messages than the old', async () => {
    const cwd = shop({}, { 'one.json': '{}' });
    const warnings = async (...args: string[]) => (await cli(['infer', '--quiet', ...args], { cwd })).stderr;
    expect([await warnings(), await warnings(), await warnings('profile.json', 'one.json')]).toEqual([
      '',
      '',
      '',
    ]);
    expect(await warnings('one.json')).toContain('replaced a profile of 25 messages');
    writeFiles(cwd, { 'profile.json': read(cwd, 'profile.json').slice(0, 40) });
    expect(await warnings()).toBe('');
  });

  test('says what it skipped, ignored and passed over', async () => {
    const cwd = shop({}, { 'logs/bad.jsonl': BAD, 'logs/notes.md': 'Notes' });
    expect((await cli(['infer', 'logs', '--skip-invalid'], { cwd })).stderr).toMatch(
      /Passed over 1 file: logs.notes\.md[^]*skipped 1 invalid message:\n.*bad\.jsonl:25[^]*Read 24 messages/,
    );
    expect((await cli(['infer', 'logs', '--ignore-unknown'], { cwd })).stderr).toMatch(
      /field "cod" in shop\.Warehouse: 1 time[^]*Read 25 messages/,
    );
  });

  test('maps and reduces through pipes to the bytes of a single run', async () => {
    const cwd = shop();
    const through = async (stdin: string) =>
      (await cli(['infer', '-', '--profile', '-'], { cwd, stdin })).stdout;
    const lines = example('shipments.jsonl').split('\n');
    const parts = [await through(lines.slice(10).join('\n')), await through(lines.slice(0, 10).join('\n'))];
    await cli(['infer'], { cwd });
    expect(await through(parts.join(''))).toBe(read(cwd, 'profile.json'));
  });

  test('does not read its own profile or the config from a folder', async () => {
    const cwd = shop({ corpus: '.' });
    await cli(['infer'], { cwd });
    await cli(['infer'], { cwd });
    expect(JSON.parse(read(cwd, 'profile.json')).roots).toEqual({ 'shop.Shipment': 24 });
  });

  test('does not write over a file that is no profile', async () => {
    const cwd = shop();
    expect(await cli(['infer', '--profile', 'shipments.jsonl'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('is not a profile'),
    });
    expect(read(cwd, 'shipments.jsonl')).toBe(example('shipments.jsonl'));
  });

  test('is silent under --quiet', async () => {
    expect(await cli(['infer', '--quiet'], { cwd: shop() })).toMatchObject({
      code: 0,
      stdout: '',
      stderr: '',
    });
  });
});

test('schema prints the parsed tree', async () => {
  const { stdout } = await cli(['schema'], { cwd: shop() });
  expect(JSON.parse(stdout).files[0]).toMatchObject({
    name: 'shop.proto',
    syntax: 'proto3',
    package: 'shop',
  });
});

test('convert goes to another format and back, and keeps binary off a terminal', async () => {
  const cwd = shop();
  const { bytes } = await cli(['convert', 'shipments.jsonl', '--to', 'delimited'], { cwd });
  const { stdout } = await cli(['convert', '-', '--format', 'delimited', '--to', 'json'], {
    cwd,
    stdin: bytes,
  });
  expect(stdout).toBe(example('shipments.jsonl'));
  expect((await cli(['convert', 'shipments.jsonl', '--to', 'delimited'], { cwd, isTTY: true })).code).toBe(2);
});

test('errors are coloured on a terminal only, and not under NO_COLOR', async () => {
  const cwd = shop();
  const stderr = async (options: object) =>
    (await cli(['infer', 'gone\x1b[2J.json'], { cwd, ...options })).stderr;
  expect(await stderr({ isTTY: true })).toContain('\x1b[31merror:\x1b[0m gone\\u001b');
  expect(await stderr({ isTTY: true, env: { NO_COLOR: '1' } })).not.toContain('\x1b');
  expect(await stderr({})).not.toContain('\x1b');
});
