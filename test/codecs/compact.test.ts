import { read, run } from './shop.js';

const JSON_FORM =
  '{"name":"a","id":"7","size":"LARGE","part":{},"byName":{"k":{"inStock":true}},"amount":0.5,"astral":1}';

test.each([
  ['tagmap', '{"1":"a","2":"7","3":2,"5":{},"6":[{"1":"k","2":{"8":true}}],"10":0.5,"70000":1}'],
  ['indexed', '["12356:\u{111a0}","a","7",2,[""],[["12","k",["8",true]]],0.5,1]'],
] as const)('%s has its layout', (format, text) => {
  expect(run(JSON_FORM, 'json', format).text).toBe(text);
  expect(run(text, format, 'json').text).toBe(JSON_FORM);
});

test('fields come in any order, a bool may be a bit, and null is absent', () => {
  expect(read('["821", 1, 7, null]', 'indexed')).toEqual({ id: '7', inStock: true });
  expect(read('{"8": 0, "4": null}', 'tagmap')).toEqual({});
});

test.each([
  ['indexed', '["2",1]\n["2",2]'],
  ['indexed', '[["2",1], ["2",2]]'],
  ['tagmap', '{"2":1}{"2":2}'],
  ['tagmap', '[{"2":1}, {"2":2}]'],
] as const)('%s holds several messages as %j', (format, text) => {
  expect(run(text, format, 'json').text).toBe('{"id":"1"}\n{"id":"2"}');
});

test.each([
  ['indexed', '["12", "a"]', 'the index "12" names 2 fields, but is followed by 1 value'],
  ['indexed', '["5", [1]]', 'shop.Item.part: expected a string of field numbers as the first item, found 1'],
  ['indexed', '["0", 1]', '"0" in the index stands for no field number'],
  ['indexed', '["44", [1], [2]]', 'shop.Item.counts: the field is set twice'],
  ['indexed', '["2", 1', 'cut off'],
  ['indexed', '{"2": 1}', 'expected an array, found an object'],
  ['tagmap', '{"id": 1}', 'the key "id" is not a field number'],
  ['tagmap', '{"2": 1}\n{"2": "x"}', '<input>:2: shop.Item.id: "x" is not a valid int64'],
  ['tagmap', '{"6": {"k": {}}}', 'expected an array of entries, found an object'],
  ['tagmap', '{"10": 1, "11": "a"}', 'the oneof price holds both amount and quote'],
] as const)('%s refuses %j', (format, text, cause) => {
  expect(() => read(text, format)).toThrow(cause);
});

test.each(['surrogate', 'beyond'])('indexed says that it has no character for the field %s', (name) => {
  expect(() => run(`{"${name}": 1}`, 'json', 'indexed')).toThrow(
    `cannot be written as indexed: shop.Item.${name}: the indexed form has no character for field number`,
  );
});
