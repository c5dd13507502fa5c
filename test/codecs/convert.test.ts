import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { CONVERT_FORMATS, type Corpus } from '../../src/corpus/corpus.js';
import { convert, convertFile } from '../../src/library/convert.js';
import { InputError, UsageError } from '../../src/support/errors.js';
import { scratch } from '../helpers/files.js';
import { decodeMessages, encodeMessages } from './messages.js';
import { item, read, run, schema } from './shop.js';

describe('numbers', () => {
  test.each(CONVERT_FORMATS)('bare 64-bit integers stay exact through %s', (format) => {
    const { text } = run('{"id": -9007199254740993, "serial": 1.8446744073709551615e19}', 'json', format);
    expect(read(text, format)).toEqual({ id: '-9007199254740993', serial: '18446744073709551615' });
  });

  test('and in the compact forms', () => {
    expect(read('{"2": 9007199254740993}', 'tagmap')).toEqual({ id: '9007199254740993' });
    expect(read('["2", 9007199254740993]', 'indexed')).toEqual({ id: '9007199254740993' });
  });

  test('every spelling that the counter takes can be written', () => {
    expect(read('{"id": "+1", "serial": "1e3", "counts": ["2.", "-.3e1"], "amount": 1e19}', 'json')).toEqual({
      id: '1',
      serial: '1000',
      counts: [2, -3],
      amount: 1e19,
    });
  });

  test('one that would change is refused', () => {
    expect(() => read('{"id": 9223372036854775808}', 'json')).toThrow('expected a 64-bit integer');
    expect(() => read('{"loose": 9007199254740993}', 'json')).toThrow('Value cannot hold 9007199254740993');
  });
});

describe('what the schema lacks', () => {
  test.each([
    ['binary', '1001 a00101', '#20', 'field number 20 in shop.Item'],
    ['delimited', '05 1001 a00101', '#20', 'field number 20 in shop.Item'],
    ['tagmap', '{"2": 1, "20": [1]}', '#20', 'field number 20 in shop.Item'],
    ['indexed', '["2D", 1, {}]', '#20', 'field number 20 in shop.Item'],
    ['text', 'id: 1 nmae: "a"', 'nmae', 'field "nmae" in shop.Item'],
    ['json', '{"id": 1, "nmae": "a"}', 'nmae', 'field "nmae" in shop.Item'],
    ['text', 'id: 1 size: HUGE', 'size', 'value "HUGE" of the enum shop.Size'],
    ['json', '{"id": 1, "size": "1"}', 'size', 'value "1" of the enum shop.Size'],
  ] as const)('in %s %s is passed on, refused, or left out with a note', (format, input, key, what) => {
    const bytes = /^\d/.test(input) ? Buffer.from(input.replaceAll(' ', ''), 'hex') : Buffer.from(input);
    expect(Object.keys(decodeMessages(schema, item, bytes, format)[0] as object)).toEqual(['id', key]);
    expect(() => run(input, format, 'json')).toThrow(`unknown ${what}`);
    expect(run(input, format, 'json', { ignoreUnknown: true })).toEqual({
      text: '{"id":"1"}',
      notes: [expect.stringContaining(`Left out the unknown ${what} (at <input>`)],
    });
  });

  test.each([
    ['text', 'extra { [x/a.B] { c: 1 } }'],
    ['json', '{"extra": {"@type": "x/a.B", "c": 1}}'],
    ['tagmap', '{"7": {"1": "x/a.B", "2": "CAE="}}'],
  ] as const)('an Any of an unknown type in %s is emptied with a note', (format, input) => {
    expect(() => run(input, format, 'json')).toThrow('at extra: unknown Any type "a.B"');
    expect(run(input, format, 'json', { ignoreUnknown: true })).toEqual({
      text: '{"extra":{}}',
      notes: [expect.stringContaining('Any type "a.B"')],
    });
  });

  test('is tallied', () => {
    const { notes } = run('{"id":1}\n{"id":1,"x":1}\n{"part":{"x":1}}', 'json', 'tagmap', {
      ignoreUnknown: true,
    });
    expect(notes).toEqual(['Left out the unknown field "x" in shop.Item (2 times, first at <input>:2).']);
  });
});

describe('convert', () => {
  test.each(['binary', 'text'] as const)('puts exactly one message in a %s file', (to) => {
    expect(() => run('{} {}', 'json', to)).toThrow(
      'holds one message, but the input has 2. Convert to delimited',
    );
    expect(() => run('', 'json', to)).toThrow('the input has 0');
  });

  test('says when the input is empty', () => {
    expect(run('\n', 'tagmap', 'json')).toEqual({ text: '', notes: ['The input holds no message.'] });
  });

  test('refuses a repeated key, of which JSON.parse would keep the last', () => {
    expect(() => read('{\n"id": 1,\n"id": 2}', 'json')).toThrow(
      '<input>:3: an object has the key "id" twice',
    );
  });

  test('takes a string for the formats that are text', () => {
    expect(String(convert(schema, 'Item', 'name: "é"', { from: 'text', to: 'json' }).bytes)).toBe(
      '{"name":"é"}\n',
    );
    expect(() => convert(schema, 'Item', '', { from: 'binary', to: 'json' })).toThrow(UsageError);
    expect(() => convert(schema, 'Item', '"\ud800"', { from: 'json', to: 'json' })).toThrow(InputError);
  });

  test('names the nearest format', () => {
    expect(() => run('{}', 'json', 'tagmpa' as never)).toThrow('Did you mean "tagmap"?');
  });

  test.each(['json', 'text', 'tagmap', 'indexed'] as const)('reads %s as Windows saves it', (format) => {
    const saved = `\uFEFF\n${run('{"name": "é"}', 'json', format).text}\n\n`.replaceAll('\n', '\r\n');
    for (const bytes of [
      Buffer.from(saved),
      Buffer.from(saved, 'utf16le'),
      Buffer.from(saved, 'utf16le').swap16(),
    ]) {
      expect(decodeMessages(schema, item, bytes, format)).toEqual([{ name: 'é' }]);
    }
    expect(() => decodeMessages(schema, item, Buffer.from(saved.slice(1), 'latin1'), format)).toThrow(
      'code page',
    );
  });
});

describe('convertFile', () => {
  const value = { id: '9007199254740993' };
  const written = (format: (typeof CONVERT_FORMATS)[number]) => encodeMessages(schema, item, [value], format);
  const files = {
    'a.json': '{"id": 9007199254740993}',
    'a.yaml': 'id: 9007199254740993',
    'a.binpb.gz': gzipSync(written('binary')),
    'a.delimited': written('delimited'),
    'a.TXTPB': written('text'),
    'a.tagmap': written('tagmap'),
    'a.indexed': written('indexed'),
  };
  const folder = scratch({ ...files, 'notes.docx': '' });
  const toJson = async (corpus: Corpus, stdin?: Readable) => {
    const { bytes, notes } = await convertFile(schema, corpus, { to: 'json', stdin });
    return {
      values: String(bytes)
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
      notes,
    };
  };

  test('reads each format by its extension, and says what it passed over', async () => {
    expect(await toJson({ paths: [folder], type: 'Item' })).toEqual({
      values: Object.keys(files).map(() => value),
      notes: [expect.stringMatching(/Passed over 1 file: .*notes.docx/)],
    });
  });

  test('reads stdin', async () => {
    const stdin = Readable.from([gzipSync(written('delimited'))]);
    expect((await toJson({ paths: ['-'], type: 'Item', format: 'delimited' }, stdin)).values).toEqual([
      value,
    ]);
  });

  test('says that the types of events are lost', async () => {
    const events = ['shop.Item', 'shop.Other'].map((type) => ({ specversion: '1.0', type, data: {} }));
    const { notes } = await toJson(
      { paths: ['-'], format: 'cloudevents' },
      Readable.from([Buffer.from(JSON.stringify(events))]),
    );
    expect(notes).toEqual(['The output does not say which message has which type: shop.Item, shop.Other.']);
  });

  test('names the file and the line of a fault', async () => {
    const path = join(scratch({ 'bad.txtpb': 'id: 1\r\nname 5' }), 'bad.txtpb');
    await expect(toJson({ paths: [path], type: 'Item' })).rejects.toThrow(
      `${path}:2: column 6: expected ":"`,
    );
  });

  test.each(['a.json', 'a.tagmap'])('needs a root type for %s', async (name) => {
    await expect(toJson({ paths: [join(folder, name)] })).rejects.toThrow(UsageError);
  });
});

test.each([
  ['yaml', 'name: a'],
  ['jsonl', '{"name":"a"}\n'],
] as const)('the library converts from %s', (from, input) => {
  expect(String(convert(schema, 'Item', input, { from, to: 'json' }).bytes)).toBe('{"name":"a"}\n');
  expect(() => convert(schema, 'Item', input, { from, to: from as never })).toThrow(
    'That format is only read.',
  );
});
