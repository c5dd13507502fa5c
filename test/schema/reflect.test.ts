import { schemaFromSources } from '../../src/schema/load.js';
import { reflect } from '../../src/schema/reflect.js';

const schema = schemaFromSources({
  'a.proto': `
    syntax = "proto2";
    package t;
    import public "b.proto";
    option java_package = "t";

    // A tree.
    message Tree {
      oneof top { Tree first_child = 1; }
      map<string, Hue> hues = 2;
      reserved 3 to 5;
      extensions 10;
    }
    extend Tree { optional int32 age = 10 [default = 1]; }
    service Grow { rpc Watch(Tree) returns (stream Tree); }`,
  'b.proto': 'enum Hue { RED = 1; reserved "BLUE"; }',
});

const named = (fullName: string) => ({
  name: fullName.replace(/.*\./, ''),
  fullName,
  comment: '',
  options: {},
});
const plain = { packed: false, delimited: false };

test('the tree is plain JSON that refers to declarations by name', () => {
  const [a, b] = reflect(schema).files;
  expect(a).toEqual({
    name: 'a.proto',
    syntax: 'proto2',
    package: 't',
    imports: [{ path: 'b.proto', modifier: 'public' }],
    options: { java_package: 't' },
    messages: [
      {
        ...named('t.Tree'),
        comment: 'A tree.',
        fields: [
          {
            ...named('t.Tree.first_child'),
            ...plain,
            number: 1,
            jsonName: 'firstChild',
            cardinality: 'single',
            typeKind: 'message',
            type: 't.Tree',
            presence: 'explicit',
            oneof: 'top',
          },
          {
            ...named('t.Tree.hues'),
            ...plain,
            number: 2,
            jsonName: 'hues',
            cardinality: 'map',
            mapKey: 'string',
            typeKind: 'enum',
            type: 'Hue',
            presence: 'implicit',
          },
        ],
        oneofs: [{ ...named('t.Tree.top'), fields: ['first_child'] }],
        messages: [],
        enums: [],
        reserved: { ranges: [{ from: 3, to: 5 }], names: [] },
        extensionRanges: [{ from: 10, to: 10 }],
      },
    ],
    enums: [],
    services: [
      {
        ...named('t.Grow'),
        methods: [
          {
            ...named('t.Grow.Watch'),
            input: 't.Tree',
            output: 't.Tree',
            clientStreaming: false,
            serverStreaming: true,
          },
        ],
      },
    ],
    extensions: [
      {
        ...named('t.age'),
        ...plain,
        extendee: 't.Tree',
        number: 10,
        jsonName: '[t.age]',
        cardinality: 'single',
        typeKind: 'scalar',
        type: 'int32',
        presence: 'explicit',
        defaultValue: '1',
      },
    ],
  });
  expect(b.enums).toEqual([
    {
      ...named('Hue'),
      closed: true,
      values: [{ ...named('RED'), number: 1 }],
      reserved: { ranges: [], names: ['BLUE'] },
    },
  ]);
});

test('changing the tree leaves the schema alone', () => {
  (reflect(schema).files[0].options as any).java_package = 'changed';
  expect(schema.files[0].options).toEqual({ java_package: 't' });
});
