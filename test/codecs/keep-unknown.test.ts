import { convert } from '../../src/library/convert.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';
import { schema, SOURCES } from './shop.js';

const bytesOf = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

test.each([
  ['a field', 'Item', '0a0161 a00607'],
  ['nothing else', 'Item', 'a00607'],
  ['fields at depth, and a group', 'Item', '2a05 2a03 a00607 a306 0801 a406'],
  ['an Any of an unknown type', 'Item', '3a09 0a03782f59 12020801'],
  ['a number that a closed enum lacks', 'Trip', '0801 2007'],
])('keeps %s', (_, type, hex) => {
  const input = bytesOf(hex);
  expect(() => convert(schema, type, input, { from: 'binary', to: 'binary' })).toThrow('unknown');
  const there = convert(schema, type, input, { from: 'binary', to: 'delimited', keepUnknown: true });
  const back = convert(schema, type, there.bytes, { from: 'delimited', to: 'binary', keepUnknown: true });
  expect([Buffer.from(back.bytes), there.notes]).toEqual([input, []]);
});

test('what it cannot keep is an error', () => {
  const inAnyItself = bytesOf('3a07 0a03782f59 1801');
  const options = { from: 'binary', to: 'binary', keepUnknown: true } as const;
  expect(() => convert(schema, 'Item', inAnyItself, options)).toThrow('unknown Any type');
});

test('the flag needs binary on both sides', async () => {
  const cwd = scratch({ ...SOURCES, 'a.pb': bytesOf('a00607'), 'a.json': '{}' });
  const run = (file: string, to: string) =>
    cli(['convert', file, '--schema', 'shop.proto', '--type', 'Item', '--to', to, '--keep-unknown'], { cwd });
  expect(await run('a.pb', 'binary')).toMatchObject({ code: 0, bytes: bytesOf('a00607'), stderr: '' });
  expect(await run('a.pb', 'json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('the output is json'),
  });
  expect(await run('a.json', 'binary')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.json is json'),
  });
});

test('convert takes any view of bytes', () => {
  const { buffer } = Uint8Array.of(0xff, 0x0a, 0x01, 0x61);
  for (const input of [new DataView(buffer, 1), buffer.slice(1)]) {
    expect(String(convert(schema, 'Item', input, { from: 'binary', to: 'json' }).bytes)).toBe(
      '{"name":"a"}\n',
    );
  }
});

test('in text format, an item of a MessageSet goes by its type', () => {
  const sets = schemaFromSources({
    'a.proto': `syntax = "proto2";
      message Set { option message_set_wire_format = true; extensions 4 to max; }
      message Item { extend Set { optional Item message_set_extension = 5; } optional int32 n = 1; }`,
  });
  for (const name of ['Item', 'Item.message_set_extension']) {
    expect(String(convert(sets, 'Set', `[${name}] { n: 1 }`, { from: 'text', to: 'text' }).bytes)).toBe(
      '[Item] {\n  n: 1\n}\n',
    );
  }
});
