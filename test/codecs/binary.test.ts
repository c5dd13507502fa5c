import { delimitedMessages } from '../../src/corpus/formats/delimited.js';
import { decodeWire, encodeWire } from '../../src/runtime/wire/codec.js';
import { wireTable } from '../../src/schema/wire-table.js';
import { item, read, run, schema } from './shop.js';

describe('binary', () => {
  test.each([
    ['an empty file', '', {}],
    ['packed and unpacked items of one list', '22 02 01 02 20 03', { counts: [-1, 1, -2] }],
    ['the last of two values', '10 01 10 02', { id: '2' }],
    ['the last member of a oneof', '5a 01 61 51 0000000000000000', { amount: 0 }],
    ['two parts of one message', '2a 02 10 01 2a 02 18 01', { part: { id: '1', size: 'SMALL' } }],
    ['a zero that need not be there', '10 00 0a 00', {}],
    ['an entry with no key and no value', '32 00', { byName: { '': {} } }],
    ['the largest uint64', '60 ffffffffffffffffff01', { serial: '18446744073709551615' }],
    ['a number that an open enum lacks', '18 09', { size: 9 }],
    ['a float in its fewest digits', '6d cdcccc3d', { weight: 0.1 }],
  ])('reads %s', (_, hex, json) => {
    expect(read(hex, 'binary')).toEqual(json);
  });

  test('reads and writes groups and extensions', () => {
    const json = '{"id":0,"reststop":[{"town":"a"}],"[old.nick_name]":"b"}';
    expect(run('0800 13 1a0161 14 a206 0162', 'binary', 'json', { type: 'Trip' }).text).toBe(json);
    expect(run(json, 'json', 'binary', { type: 'Trip' }).text).toBe('0800131a016114a2060162');
  });

  test.each([
    ['0a 05 61', 'shop.Item.name: the message is cut off: the field takes 5 bytes, found 1 (byte 0)'],
    ['10 01 2a 09 10', 'shop.Item.part: the message is cut off: the field takes 9 bytes, found 1 (byte 2)'],
    ['2a 01 10 01', 'shop.Item.part.id: the message is cut off (byte 2)'],
    ['0a 01 ff', 'shop.Item.name: the string is not UTF-8'],
    ['00', 'a field has the number 0'],
    ['0c', 'group 1 ends but was not open'],
    ['a301 0801', 'cut off inside group 20'],
    ['7a 00', 'ProtoJSON cannot hold a google.protobuf.Value with no kind set'],
    ['72 07 08 8080808080 7f', 'are not a timestamp in the years 1 to 9999'],
  ])('refuses %s', (hex, cause) => {
    expect(() => read(hex, 'binary')).toThrow(cause);
  });

  test('judges required fields and closed enums', () => {
    expect(() => read('2001', 'binary', 'Trip')).toThrow('the required field old.Trip.id is missing');
    expect(() => read('0801 2002', 'binary', 'Trip')).toThrow('unknown value 2 of the enum old.Mood');
  });

  test('refuses another root type, even when unknown fields are ignored', () => {
    const options = { type: 'Other', ignoreUnknown: true };
    expect(() => run('0a 01 61', 'binary', 'json', options)).toThrow('as when the root type is wrong');
    expect(() => run('10 01', 'binary', 'json', options)).toThrow('Is that its root type?');
  });

  test('is spelled as the table says', () => {
    const spellings = {
      id: { form: 'bigint' },
      size: { form: 'number' },
      in_stock: { key: 'in_stock' },
    } as const;
    const table = wireTable(schema, { messages: [item], spell: ({ name }) => spellings[name as 'id'] });
    const value = decodeWire(table, 'shop.Item', Uint8Array.of(0x10, 5, 0x18, 2, 0x40, 1));
    expect(value).toEqual({ id: 5n, size: 2, in_stock: true });
    expect([...encodeWire(table, 'shop.Item', value)]).toEqual([0x10, 5, 0x18, 2, 0x40, 1]);
  });
});

describe('delimited', () => {
  test('holds any number of messages, empty ones too', () => {
    expect(run('02 1001 00 02 1002', 'delimited', 'json').text).toBe('{"id":"1"}\n{}\n{"id":"2"}');
    expect(run('[{"id":1},{}]', 'json', 'delimited').text).toBe('02100100');
    expect(run('', 'delimited', 'json').text).toBe('');
  });

  test.each([
    [
      '00 05 1001',
      '(message 2): the file is cut off, or is not length-delimited: the message takes 5 bytes, found 2',
    ],
    ['00 80', '(message 2): the file is cut off inside the length of a message'],
    ['8080808001', 'the message takes 268,435,456 bytes, found 0'],
    ['8180808001', 'larger than the limit of 256 MiB'],
    ['ffffffffffff', 'larger than the limit of 256 MiB'],
  ])('refuses %s', (hex, cause) => {
    expect(() => run(hex, 'delimited', 'json')).toThrow(cause);
  });

  test('is framed the same wherever its chunks are cut', () => {
    const bytes = Buffer.from(`00 8201 ${'61'.repeat(130)} 01 62`.replaceAll(' ', ''), 'hex');
    for (const size of [1, 2, 3, 64, 200]) {
      const framer = delimitedMessages();
      const frames = [];
      for (let at = 0; at < bytes.length; at += size)
        frames.push(...framer.push(bytes.subarray(at, at + size)));
      const texts = [...frames, ...framer.end()].map((frame) =>
        'bytes' in frame ? String(frame.bytes) : frame,
      );
      expect(texts).toEqual(['', 'a'.repeat(130), 'b']);
    }
  });
});
