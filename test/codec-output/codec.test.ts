import fc from 'fast-check';
import { generate, type GenerateOptions, inferMessages } from '../../src/index.js';
import { encodeWire } from '../../src/runtime/wire/codec.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { wireTable } from '../../src/schema/wire-table.js';
import { bufConvert } from '../codecs/buf.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';
import { generateInto, load } from '../helpers/compile.js';
import { scratch } from '../helpers/files.js';

const SOURCES = {
  'shop.proto': `syntax = "proto3"; package shop;
    import "google/protobuf/any.proto"; import "google/protobuf/wrappers.proto"; import "google/protobuf/timestamp.proto";
    import "google/protobuf/empty.proto";
    enum Size { SIZE_UNDEFINED = 0; SMALL = 1; LARGE = 2; }
    message Price { oneof kind { int64 cents = 1; string note = 2; } }
    message Item {
      int64 item_id = 1; Size size = 2; repeated string tags = 3; Price price = 4; double weight = 5; int32 count = 6;
      google.protobuf.Int64Value stock = 7; google.protobuf.Any extra = 8; Secret secret = 9; optional Size box = 10;
      map<string, uint64> totals = 11; google.protobuf.Timestamp added = 12; bytes photo = 13;
      message Part { int32 n = 1; }
    }
    message Secret { int64 pin_code = 1; Size size = 2; }`,
  'old.proto': 'syntax = "proto2"; package old; message Row { required int32 id = 1; }',
};
const schema = schemaFromSources(SOURCES);
const URL = 'type.googleapis.com/';

const bytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const hex = (written: Uint8Array) => Buffer.from(written).toString('hex');

async function codec(options: GenerateOptions = {}, corpus?: unknown[]) {
  const profile = corpus && inferMessages(schema, 'Item', corpus);
  return load(await generateInto(schema, profile, { emit: ['codec'], ...options }));
}

let wide: any;
beforeAll(async () => (wide = await codec()));

test('buf reads what it writes, and it reads what buf writes', () => {
  const folder = scratch(SOURCES);
  const item = {
    ...{ itemId: '-9223372036854775808', size: 'LARGE', tags: ['é'], price: { cents: '0' }, weight: 'NaN' },
    ...{ stock: '5', extra: { '@type': `${URL}shop.Price`, note: 'free' }, box: 'SIZE_UNDEFINED' },
    ...{ totals: { a: '18446744073709551615' }, added: '2024-01-31T09:30:00.500Z', photo: 'AP8=' },
  };
  const read = bufConvert(folder, 'shop.Item', wide.encode('Item', item), 'binary', 'json');
  expect(JSON.parse(String(read))).toEqual(item);
  expect(wide.decode('Item', bufConvert(folder, 'shop.Item', read, 'json', 'binary'))).toEqual(item);
});

describe('spelling', () => {
  const WIRE = '0805 1002 3003 3a020807 5a050a01611009';

  test.each([
    [{}, { itemId: '5', size: 'LARGE', count: 3, stock: '7', totals: { a: '9' } }],
    [
      { int64: 'both', keys: 'both', enumValues: 'both', numbers: 'both' },
      { itemId: '5', size: 'LARGE', count: 3, stock: '7', totals: { a: '9' } },
    ],
    [
      { int64: 'bigint', keys: 'proto' },
      { item_id: 5n, size: 'LARGE', count: 3, stock: 7n, totals: { a: 9n } },
    ],
    [
      { int64: 'number', enumValues: 'number', removeUndefinedAt0: true },
      { itemId: 5, size: 2, count: 3, stock: 7, totals: { a: 9 } },
    ],
    [
      { removeUndefinedAt0: true, enums: 'enum' },
      { itemId: '5', size: 'LARGE', count: 3, stock: '7', totals: { a: '9' } },
    ],
  ] as const)('follows the options %j', async (options, item) => {
    const { decode, encode } = await codec(options);
    expect(decode('Item', bytes(WIRE))).toEqual(item);
    expect(hex(encode('Item', item))).toBe(hex(bytes(WIRE)));
  });

  test('follows the corpus, field by field', async () => {
    const item = { item_id: 5, size: 2, count: '3', stock: '7', totals: { a: 9 } };
    expect((await codec({}, [item])).decode('Item', bytes(WIRE))).toEqual(item);
  });

  test('reaches a boxed integer as a root and as a payload', async () => {
    const extra = { '@type': `${URL}google.protobuf.Int64Value`, value: 7 };
    const { decode, encode } = await codec({ int64: 'number' }, [{ extra }]);
    expect(decode('Int64Value', bytes('0807'))).toBe(7);
    expect(decode('Item', encode('Item', { extra }))).toEqual({ extra });
  });

  test('refuses what the types cannot spell', async () => {
    const { decode } = await codec({ int64: 'number' }, [{ weight: 1 }]);
    const through = (item: object) => () => decode('Item', wide.encode('Item', item));
    expect(through({ itemId: '-9007199254740991' })()).toEqual({ itemId: -9007199254740991 });
    for (const itemId of ['9007199254740992', '-9007199254740993', '9223372036854775807'])
      expect(through({ itemId })).toThrow(
        `shop.Item.itemId: ${itemId} is too large for a number. Generate with`,
      );
    expect(through({ weight: 'Infinity' })).toThrow('at weight: Found "Infinity"');
    expect(() => decode('Item', bytes('1009'))).toThrow('at size: Found 9, expected "SIZE_UNDEFINED"');
  });
});

describe('required fields', () => {
  const corpus = [{ size: 'SMALL', tags: ['a'] }];

  test('that the wire leaves out are filled with zero', async () => {
    const { decode, encode } = await codec({ required: 1 }, corpus);
    expect(decode('Item', bytes(''))).toEqual({ size: 'SIZE_UNDEFINED', tags: [] });
    expect(encode('Item', { size: 'SIZE_UNDEFINED', tags: [] })).toHaveLength(0);
  });

  test('are not made up where absent is not zero, or zero is not in the type', async () => {
    const { decode } = await codec({ required: 1, removeUndefinedAt0: true }, [
      { ...corpus[0], box: 'SMALL' },
    ]);
    expect(() => decode('Item', bytes('1001'))).toThrow('The required Item.box is missing');
    expect(() => decode('Item', bytes('5001'))).toThrow('at size: Found "SIZE_UNDEFINED"');
    expect(() => decode('Row', bytes(''))).toThrow('The required Row.id is missing');
  });
});

test('both ways check the narrowed type', async () => {
  const { decode, encode, ValidationError } = await codec({ exact: true }, [{ price: { cents: '1' } }]);
  const item = { price: { note: 'free' } };
  expect(() => decode('Item', wide.encode('Item', item))).toThrow(ValidationError);
  expect(() => encode('Item', item)).toThrow('Item.price holds "note", but allows only cents');
  expect(() => encode('Item', { itemID: '1' })).toThrow('has no key "itemID"');
});

test('a type that is left out passes as ProtoJSON, and loses nothing in silence', async () => {
  const extra = { '@type': `${URL}shop.Secret`, pinCode: '1' };
  const { decode, encode } = await codec({ omit: ['Secret'], int64: 'number' }, [{ extra }]);
  const item = { secret: { pinCode: '7', size: 'SMALL' }, extra };
  expect(decode('Item', encode('Item', item))).toEqual(item);
  expect(() => encode('Item', { secret: { pin: 1 } })).toThrow('Item.secret: the schema has no field "pin"');
  expect(() => encode('Item', { secret: { size: 'HUGE' } })).toThrow('has no enum value "HUGE"');
  expect(() => decode('Item', bytes('4a02 1801'))).toThrow('Item.secret: the schema has no field #3');
  expect(() => decode('Secret', bytes(''))).toThrow('No message is exported as "Secret"');
});

test('an open Any takes only payloads that the output has', async () => {
  const { decode, encode, WireError } = await codec({ roots: ['Item'] });
  const item = { extra: { '@type': `${URL}old.Row`, id: 1 } };
  const cause = `Item.extra: the schema has no message for the type URL "${URL}old.Row"`;
  expect(() => encode('Item', item)).toThrow(cause);
  expect(() => decode('Item', wide.encode('Item', item))).toThrow(cause);
  expect(() => encode('Item', item)).toThrow(WireError);
});

test('unknown fields are an error unless they are to be ignored', () => {
  const newer = bytes('3003 f80101 2203 f80101');
  expect(() => wide.decode('Item', newer)).toThrow('shop.Item: the schema has no field #31');
  expect(wide.decode('Item', newer, { ignoreUnknown: true })).toEqual({ count: 3, price: {} });
});

test.each([
  ['shop.Item.Part', bytes(''), 'Its type is named "Item_Part"'],
  ['constructor', bytes(''), 'Give the name of an exported type'],
  ['Item', 'CAU=', 'decode takes a Uint8Array, found "CAU="'],
  ['Item', [8, 5], 'decode takes a Uint8Array, found an array'],
  ['Item', bytes('2205 08'), 'shop.Item.price: the message is cut off'],
])('decode(%s, …) says what is wrong', (typeName, input, cause) => {
  expect(() => wide.decode(typeName, input)).toThrow(cause);
});

test('decode reads the bytes of any view, and of a buffer', () => {
  const { buffer } = Uint8Array.from(bytes('ffff 0805 3003 ffff'));
  const views = [new DataView(buffer, 2, 4), new Uint16Array(buffer, 2, 2), new Int8Array(buffer, 2, 4)];
  for (const input of [...views, buffer.slice(2, 6)])
    expect(wide.decode('Item', input)).toEqual({ itemId: '5', count: 3 });
});

test('encode takes an Empty in an Any with or without a "value", as its type does', async () => {
  const packed = { '@type': `${URL}google.protobuf.Empty` };
  const spellings = [packed, { ...packed, value: {} }, { ...packed, value: undefined }];
  for (const { decode, encode } of [wide, await codec({}, [{ extra: spellings[1] }])]) {
    for (const extra of spellings)
      expect(decode('Item', encode('Item', { extra }))).toEqual({ extra: packed });
  }
  expect(() => wide.encode('Item', { extra: { ...packed, value: { a: 1 } } })).toThrow('has no field "a"');
});

test('it cannot go with bare unions', async () => {
  await expect(generate(schema, undefined, { emit: ['codec'], unions: 'bare' })).rejects.toThrow(
    'bare unions',
  );
});

test.each(fc.sample(arbitrarySchema, { seed: 7, numRuns: 12 }).map((random, at) => [at, random] as const))(
  'random schema %i: what the profile counted comes back, in its spelling',
  async (seed, { schema: random, root }) => {
    const options = { spelling: seed % 2 === 0 ? 'canonical' : 'any' } as const;
    const messages = fc.sample(arbitraryMessage(random, root, options), { seed, numRuns: 20 });
    const profile = inferMessages(random, root.fullName, messages);
    const { decode, encode } = load(
      await generateInto(random, profile, { emit: ['codec'], exact: true, required: 1 }),
    );
    for (const message of messages) {
      const written = encode(root.name, message);
      expect(hex(written)).toBe(hex(encodeWire(wireTable(random), root.fullName, message)));
      expect(encode(root.name, decode(root.name, written))).toHaveLength(written.length);
    }
  },
);
