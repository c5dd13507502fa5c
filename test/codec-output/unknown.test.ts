import fc from 'fast-check';
import { convert, inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { arbitraryMessage } from '../helpers/arbitrary.js';
import { generateInto, load } from '../helpers/compile.js';

/** What is between ⟨ and ⟩ is only in the newer schema. */
const SOURCE = `syntax = "proto2"; package p;
  import "google/protobuf/any.proto"; import "google/protobuf/timestamp.proto";
  enum E { A = 0; B = 1; ⟨H = 7;⟩ }
  message M {
    optional int32 n = 1; optional E e = 2; repeated E list = 3; map<string, E> named = 4;
    oneof one { string text = 5; E pick = 6; ⟨M other = 20;⟩ }
    optional M child = 7; repeated M children = 8; map<int32, M> by = 9; optional google.protobuf.Any any = 10;
    optional group G = 11 { optional int32 g = 1; ⟨optional string h = 2;⟩ }
    optional google.protobuf.Timestamp at = 12;
    ⟨optional sint64 s = 21; optional double d = 22; repeated fixed32 f = 23 [packed = true]; repeated float r = 24;
     repeated group New = 25 { optional M m = 1; }⟩
  }
  ⟨message Late { optional string why = 1; }⟩
  message Set { option message_set_wire_format = true; extensions 4 to max; }
  message Item { optional int32 a = 1; optional int32 b = 2; extend Set { optional Item item = 100; } }
  extend Set { optional Item far = 2147483646; }`;

const older = schemaFromSources({ 'p.proto': SOURCE.replace(/⟨[^⟩]*⟩/g, '') });
const newer = schemaFromSources({ 'p.proto': SOURCE.replace(/[⟨⟩]/g, '') });

const bytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const hex = (written: Uint8Array) => Buffer.from(written).toString('hex');
const KEEP = { keepUnknown: true };

let old: any, current: any;
beforeAll(async () => {
  old = load(await generateInto(older, undefined, { emit: ['codec'] }));
  current = load(await generateInto(newer, undefined, { emit: ['codec'] }));
});

describe.each([
  ['after a known one', '1001 1007', { e: 'B' }, '1001 1007'],
  ['before a known one', '1007 1001', { e: 'B' }, '1001 1007'],
  ['alone', '1007', {}, '1007'],
  ['in a list', '1801 1807 1800', { list: ['B', 'A'] }, '1801 1800 1807'],
  ['in a packed list', '1a03 010700', { list: ['B', 'A'] }, '1801 1800 1807'],
  ['in a map', '2205 0a0161 1001 2205 0a0162 1007', { named: { a: 'B' } }, undefined],
  ['under a key that a map has', '2205 0a0161 1001 2205 0a0161 1007', { named: { a: 'B' } }, undefined],
  ['in a oneof that is set', '2a0161 3007', { text: 'a' }, undefined],
  ['that is negative', '1001 10ffffffffffffffffff01', { e: 'B' }, undefined],
])('a number that a closed enum lacks, %s,', (_, input, known, written = input) => {
  test('is an error', () => {
    expect(() => old.decode('M', bytes(input))).toThrow(/p\.M\.\w+: the schema has no enum value (7|-1)$/);
    expect(() => convert(older, 'M', bytes(input), { from: 'binary', to: 'json' })).toThrow('unknown');
  });

  test('replaces nothing when it is ignored', () => {
    expect(old.decode('M', bytes(input), { ignoreUnknown: true })).toEqual(known);
    const converted = convert(older, 'M', bytes(input), { from: 'binary', to: 'json', ignoreUnknown: true });
    expect(JSON.parse(String(converted.bytes))).toEqual(known);
    expect(converted.notes).toHaveLength(1);
  });

  test('can be kept', () => {
    const message = old.decode('M', bytes(input), KEEP);
    expect(JSON.stringify(message)).toBe(JSON.stringify(known));
    expect(hex(old.encode('M', message))).toBe(hex(bytes(written)));
  });
});

describe('keepUnknown', () => {
  test('lets a proxy with an old schema lose nothing', () => {
    const messages = fc.sample(arbitraryMessage(newer, newer.messages.get('p.M')!), {
      seed: 17,
      numRuns: 150,
    });
    // Unknown items move to the end of their list, as they do in every protobuf library.
    const sorted = (key: string, value: any) => (key === 'list' ? [...value].sort() : value);
    const read = (wire: Uint8Array) => JSON.parse(JSON.stringify(current.decode('M', wire), sorted));
    let hadUnknowns = 0;
    for (const message of messages) {
      const sent = current.encode('M', message);
      const seen = old.decode('M', sent, KEEP);
      expect(read(old.encode('M', { ...seen }))).toEqual(read(sent));
      if (old.encode('M', JSON.parse(JSON.stringify(seen), dropUnknownTypes)).length < sent.length)
        hadUnknowns++;
    }
    expect(hadUnknowns).toBeGreaterThan(50);
  });

  const dropUnknownTypes = (_: string, value: any) => {
    const url = value?.['@type'];
    return typeof url === 'string' && !older.messages.has(url.split('/').pop()!) ? {} : value;
  };

  test('keeps them at each depth through an edit, and out of sight', async () => {
    const late = { '@type': 'type.googleapis.com/p.Late', why: 'x' };
    const inner = { n: 1, s: '-5', any: late };
    const packed = { '@type': 'type.googleapis.com/p.M', d: 0.5 };
    const message = { child: inner, children: [inner], by: { 1: inner }, g: { h: 'x' }, any: packed, f: [1] };
    const sent = current.encode('M', message);
    const seen = old.decode('M', sent, KEEP);
    sent.fill(0);

    expect(JSON.stringify(seen.child)).toBe('{"n":1,"any":{"@type":"type.googleapis.com/p.Late"}}');
    expect(old.validate('M', seen)).toEqual([]);
    // Another output of the old schema writes them too.
    const { encode } = load(await generateInto(older, undefined, { emit: ['codec'] }));
    const edited = { ...seen, child: { ...seen.child, n: 2 } };
    expect(current.decode('M', encode('M', edited))).toEqual({ ...message, child: { ...inner, n: 2 } });
  });

  test('adds nothing to a message that has none', () => {
    expect(Reflect.ownKeys(old.decode('M', bytes('0801'), KEEP))).toEqual(['n']);
  });

  test('does not let pass what the narrowed type refuses', async () => {
    const profile = inferMessages(older, 'M', [{ text: 'a' }]);
    const { decode } = load(await generateInto(older, profile, { emit: ['codec'], exact: true }));
    expect(() => decode('M', bytes('a201 00'), KEEP)).toThrow('is unset');
  });

  test.each([
    ['a well-known type', '6204 0801 1801', { at: '1970-01-01T00:00:01Z' }],
    ['a map entry', '2207 0a0161 1001 1801', { named: { a: 'B' } }],
  ])('has no place for one in %s, and drops it only if told to', (_, input, known) => {
    expect(() => old.decode('M', bytes(input), KEEP)).toThrow('the schema has no field #3');
    expect(old.decode('M', bytes(input), { ...KEEP, ignoreUnknown: true })).toEqual(known);
  });

  test.each(['f801', 'fa01 05 61', 'fb01 0801', 'fb01 8402', 'fe01'])(
    'keeps no damaged field: %s',
    (input) => {
      expect(() => old.decode('M', bytes(input), KEEP)).toThrow(old.WireError);
    },
  );
});

describe('MessageSet', () => {
  const ITEM = { '[p.Item.item]': { a: 1 } };

  test('is written as groups of a number and a message', () => {
    const set = { ...ITEM, '[p.far]': {} };
    const written = bytes('0b 1064 1a020801 0c  0b 10feffffff07 1a00 0c');
    expect(hex(old.encode('Set', set))).toBe(hex(written));
    expect(old.decode('Set', written)).toEqual(set);
    expect(String(convert(older, 'Set', written, { from: 'binary', to: 'json' }).bytes)).toBe(
      `${JSON.stringify(set)}\n`,
    );
  });

  test.each([
    ['the message before its number', '0b 1a020801 1064 0c', ITEM],
    ['an item with a field too many', '0b 1064 2005 1a020801 0c', ITEM],
    ['the first of two numbers and of two messages', '0b 1064 1065 1a020801 1a020802 0c', ITEM],
    [
      'two items of one extension',
      '0b 1064 1a020801 0c 0b 1064 1a021002 0c',
      { '[p.Item.item]': { a: 1, b: 2 } },
    ],
    ['an extension written as an ordinary field', 'a206 020801', ITEM],
  ])('reads %s', (_, input, set) => {
    expect(old.decode('Set', bytes(input))).toEqual(set);
  });

  test('takes an item of an unknown extension for an unknown field', () => {
    const input = bytes('0b 1065 1a020801 0c');
    expect(() => old.decode('Set', input)).toThrow('p.Set: the schema has no field #101');
    expect(old.decode('Set', input, { ignoreUnknown: true })).toEqual({});
    expect(hex(old.encode('Set', old.decode('Set', input, KEEP)))).toBe(hex(input));
  });

  test('names the place of damage inside an item', () => {
    expect(() => old.decode('Set', bytes('0b 1064 1a0108 0c'))).toThrow(
      'p.Set.[p.Item.item].a: the message is cut off (byte 5)',
    );
    expect(() => old.decode('Set', bytes('0b 1064'))).toThrow('cut off inside group 1');
  });
});
