import { read, run } from './shop.js';

test.each([
  ['# only a comment', {}],
  [`name: 'a' "b" # c\n 'd'; id: - 0x10, size: 2`, { name: 'abd', id: '-16', size: 'LARGE' }],
  ['counts: [1, -010] counts: [] counts: 0', { counts: [1, -8, 0] }],
  ['parts [{}, <id: 1>]; parts: {}', { parts: [{}, { id: '1' }, {}] }],
  ['by_name { value { id: 1 } key: "__proto__" }', { byName: JSON.parse('{"__proto__": {"id": "1"}}') }],
  [String.raw`name: "\303\251\x41\u00e9\U0001F600\n\"\\"`, { name: 'éAé😀\n"\\' }],
  [String.raw`blob: "\377\0é"`, { blob: '/wDDqQ==' }],
  ['in_stock: t weight: 1.5e-1f amount: -Infinity', { inStock: true, weight: 0.15, amount: '-Infinity' }],
  ['weight: 1e39 amount: .5', { weight: 'Infinity', amount: 0.5 }],
  ['serial: 18446744073709551615', { serial: '18446744073709551615' }],
  ['made { seconds: 1 nanos: 5000000 }', { made: '1970-01-01T00:00:01.005Z' }],
  ['extra { [a-b.com/x/shop.Other] { z: 1 } }', { extra: { '@type': 'a-b.com/x/shop.Other', z: 1 } }],
  [
    String.raw`extra { type_url: "x/shop.Item" value: "\020\001" }`,
    { extra: { '@type': 'x/shop.Item', id: '1' } },
  ],
])('reads %s', (text, json) => {
  expect(read(text, 'text')).toEqual(json);
});

test('names a group by its type or its field, and an extension in brackets', () => {
  const { text } = run('id: 1 reststop { town: "a" } RestStop {} [ old.nick_name ]: "b"', 'text', 'text', {
    type: 'Trip',
  });
  expect(text).toBe('id: 1\nRestStop {\n  town: "a"\n}\nRestStop {}\n[old.nick_name]: "b"');
});

test('writes text that a terminal shows as it is', () => {
  expect(run('{"name": "é\\u001b\\u202e"}', 'json', 'text').text).toBe(String.raw`name: "é\033\342\200\256"`);
});

test.each([
  ['id: 1\npart {\n  id: x\n}', ':3: column 7: expected a value of type int64, found "x"'],
  ['part {\n  id: 1\n\n', ':2: column 8: the text is cut off where a field name or "}" should follow'],
  ['part { >', ':1: column 8: expected a field name or "}", found ">"'],
  ['\nname: "a\n"', ':2: column 7: this string is not closed on its line'],
  ['name: "\\q"', ':1: column 7: this string has the unknown escape \\q'],
  ['name: "\\377"', ':1: column 7: the string is not UTF-8'],
  ['id 1', ':1: column 4: expected ":", found "1"'],
  ['id: 1 id: 1', ':1: column 7: shop.Item.id: the field is set twice'],
  ['id: [1]', 'the field takes one value, not a list'],
  ['id: 1.5', 'expected a value of type int64, found "1.5"'],
  ['id: 1size: 1', 'found "1size"'],
  ['id: 9223372036854775808', ':1: column 1: shop.Item.id: 9223372036854775808 is not a valid int64'],
  ['serial: -1', '-1 is not a valid uint64'],
  ['counts: [1 2]', 'column 12: expected "," or "]", found "2"'],
  ['counts: [1,]', 'column 12: expected a value of type sint32, found "]"'],
  ['id: 1;;', 'column 7: expected a field name, found ";"'],
  ['amount: 1\nquote: ""', ':2: column 1: shop.Item: the oneof price holds both amount and quote'],
  ['inStock: false', 'the text format calls the field "inStock" "in_stock"'],
  ['2: 1', 'the text format calls the field "2" "id"'],
  ['{"id": 1}', ':1: column 1: expected a field name, found "{"'],
])('refuses %j', (text, cause) => {
  expect(() => read(text, 'text')).toThrow(cause);
});

test('reads on after an unknown field of any shape', () => {
  const text = 'a: -inf b { c: [1, "x" "y"] d < [e.f]: G > } h [{}, {}], 77: 1 [x.y] {} id: 1';
  const { text: json, notes } = run(text, 'text', 'json', { ignoreUnknown: true });
  expect(json).toBe('{"id":"1"}');
  expect(notes.map((note) => /field (.*) in/.exec(note)?.[1])).toEqual([
    '"a"',
    '"b"',
    '"h"',
    'number 77',
    '"[x.y]"',
  ]);
});
