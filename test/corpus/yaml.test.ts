import { convert } from '../../src/index.js';
import { proto3 } from '../helpers/schema.js';
import { read, values } from './reading.js';

test('each document is a message, and so is each item of a list', async () => {
  const text = '# orders\nnote: a\n---\n---\n- note: b\n- note: c\n...\n%YAML 1.2\n---\nnote: |\n  ---\n';
  expect((await read('a.yml', text)).map(({ at, value }) => [at, value.note])).toEqual([
    ['a.yml:2', 'a'],
    ['a.yml:5', 'b'],
    ['a.yml:6', 'c'],
    ['a.yml:10', '---\n'],
  ]);
});

test('scalars become what ProtoJSON has for them', async () => {
  const text =
    'a: NO\nb: 9007199254740993\nc: .inf\nd: 2024-01-31T09:30:00Z\ne: !!binary |\n  YW\n  Jj\n7: ~\nf: 0x10';
  expect(await values('a.yaml', `%YAML 1.1\n---\n${text}`)).toEqual([
    { a: 'NO', b: '9007199254740993', c: 'Infinity', d: '2024-01-31T09:30:00Z', e: 'YWJj', 7: null, f: 16 },
  ]);
});

test('aliases and merge keys', async () => {
  expect(await values('a.yaml', 'a: &x { p: 1, q: 2 }\nb: *x\nc: { q: 3, <<: *x }')).toEqual([
    { a: { p: 1, q: 2 }, b: { p: 1, q: 2 }, c: { p: 1, q: 3 } },
  ]);
});

test('__proto__ is a key like any other', async () => {
  const [value] = await values('a.yaml', '__proto__: { note: a }');
  expect(Object.keys(value)).toEqual(['__proto__']);
});

test.each([
  ['a: 1\na: 2', 'a.yaml:4: invalid YAML: the key "a" is there twice'],
  ['a:\n\tb: 1', 'a.yaml:4: invalid YAML: Tabs are not allowed'],
  ['a: *x', 'a.yaml:3: invalid YAML: no anchor "x"'],
  ['a: &x [*x]', 'a.yaml:3: the alias "x" is inside its own anchor'],
  ['[a]: 1', 'a.yaml:3: a key must be'],
  ['a: "b', 'invalid YAML: Missing closing'],
])('%j costs only its own document', async (text, error) => {
  expect(await values('a.yaml', `note: a\n---\n${text}\n---\nnote: b`)).toEqual([
    { note: 'a' },
    expect.stringContaining(error),
    { note: 'b' },
  ]);
});

test.each([
  '- &x { note: a }\n# between\n- { <<: *x }\n-\n  note: a\n- *x\n- note: a',
  '[&x { note: a }, # between\n *x,\n note: a, { note: a } , *x, ]',
])('a list is read item by item, and its anchors last: %j', async (text) => {
  expect(await values('a.yaml', text)).toEqual(Array(5).fill({ note: 'a' }));
});

test.each(['[1, "2" "a", 3, 4, 5]', '[1, , 2, 3, 4]', '[1, 2, 3, 4'])(
  '%j is still an error',
  async (text) => {
    const [last] = (await values('a.yaml', text)).slice(-1);
    expect(last).toContain('invalid YAML');
  },
);

test('the error names the cause of what other tools write', async () => {
  expect(await values('a.yaml', 'a:\n  b: "c\n d"')).toEqual([
    expect.stringContaining('must be indented further'),
  ]);
  const schema = proto3('message Root { google.protobuf.Timestamp at = 1; }');
  expect(() =>
    convert(schema, 'Root', 'at: 2024-01-31 09:30:00+00:00', { from: 'yaml', to: 'json' }),
  ).toThrow('a space where ProtoJSON needs a "T"');
});
