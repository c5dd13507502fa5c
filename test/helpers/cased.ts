import { inferMessages } from '../../src/index.js';
import { proto3, times } from './schema.js';

/** A schema and a corpus in which what a message holds depends on its tag and on its holder. */
export const schema = proto3(`
  enum Kind { KIND_NONE = 0; KIND_ADD = 1; KIND_DROP = 2; }
  enum Mode { MODE_OFF = 0; MODE_ON_HOLD = 1; }
  message Column { string name = 1; string type = 2; }
  message Node { oneof node { Column column = 1; List list = 2; } }
  message List { repeated Node items = 1; }
  message Step {
    Kind kind = 1; string name = 2; repeated string tags = 3; Mode mode = 4; Column column = 5;
    string note = 6; Node pair = 7; map<string, Mode> modes = 8;
  }
  message Layer { string type = 1; string name = 2; Column column = 3; }
  message Root { repeated Step steps = 1; Column key = 2; Column cast = 3; google.protobuf.Any extra = 4; repeated Layer layers = 5; }`);

export const message = {
  steps: [
    { kind: 'Add', name: 'a', tags: ['t'], mode: 'OnHold', modes: { a: 'Off' } },
    { kind: 'Drop', column: { name: 'c' }, pair: { list: { items: [{ column: {} }, { list: {} }] } } },
    { kind: 'None', note: 'n' },
    { column: { type: 't' } },
    { kind: 'Add', name: 'b', tags: ['u'], mode: 'Off', modes: { a: 'Off' } },
  ],
  key: { name: 'id' },
  cast: { type: 'int' },
  extra: { '@type': '/t.Step', kind: 'Add', name: 'b', tags: ['u'], mode: 'Off' },
  layers: [
    { type: 'in', name: 'x' },
    { type: '', column: { name: 'y' } },
  ],
};

export const profile = inferMessages(schema, 'Root', times(200, message), { tags: ['Layer.type'] });

export const options = { strict: true, holders: ['Column'] } as const;
