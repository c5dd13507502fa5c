import { inferMessages, type GenerateOptions } from '../../src/index.js';
import { generateInto, load, project } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { proto3, SAME, times } from '../helpers/schema.js';
import { join } from 'node:path';

/** A small language: commands on a table, with columns, options and expressions. */
export const schema = proto3(`
  message Root {
    Command command = 1; repeated Column create = 2; repeated Option function_options = 3;
    repeated Option table_options = 4; Range range = 5; Step step = 6; Mood mood = 7;
  }
  enum Kind { KIND_UNSPECIFIED = 0; ADD = 1; RETYPE = 2; DROP = 3; HIDE = 4; NEVER_SEEN = 5; }
  enum Mode { MODE_UNSPECIFIED = 0; RESTRICT = 1; CASCADE = 2; FORCE = 3; }
  message Command {
    Kind kind = 1;
    // The column that it is about.
    string name = 2;
    Node def = 3; Mode mode = 4; int32 line = 5; optional int32 depth = 6;
  }
  message Column { string name = 1; string type = 2; bool local = 3; }
  message Option { string name = 1; Node arg = 2; }
  message Range { Node bounds = 1; Node path = 2; }
  message Step { string op = 1; map<string, Node> attrs = 2; string window = 3; }
  message Mood { Mode mode = 1; string note = 2; }
  message Node { oneof node { Column column = 1; string text = 2; int32 number = 3; List list = 4; } }
  message List { repeated Node items = 1; }
`);

const list = (...items: unknown[]) => ({ list: { items } });
const command = (kind: string, rest: object) => ({
  command: { kind, mode: 'RESTRICT', line: 1, depth: 0, ...rest },
});

export const corpus = [
  ...times(150, command('ADD', { def: { column: { name: 'a', type: 'int' } } })),
  ...times(150, command('RETYPE', { name: 'a', def: { column: { type: 'int' } } })),
  ...['DROP', 'HIDE'].flatMap((kind) =>
    ['RESTRICT', 'CASCADE'].flatMap((mode) => times(40, command(kind, { name: 'a', mode }))),
  ),
  ...times(150, { create: [{ name: 'a', type: 'int', local: true }] }),
  ...times(150, {
    functionOptions: [
      { name: 'language', arg: { text: 'sql' } },
      { name: 'as', arg: list({ text: 'x' }) },
    ],
  }),
  ...times(150, 0).map((_, at) => ({ tableOptions: [{ name: `free${at}`, arg: { number: 1 } }] })),
  ...times(60, {
    range: { bounds: list({ number: 1 }, { text: 'z' }), path: list({ text: 'a' }, { text: 'b' }) },
  }),
  ...times(30, {
    step: { op: 'Conv', window: 'w', attrs: { strides: list({ number: 1 }), padding: { text: 'SAME' } } },
  }),
  ...times(30, { step: { op: 'Relu', attrs: { alpha: { number: 1 } } } }),
  { step: { op: '*/ </script>', attrs: JSON.parse('{"__proto__": {"text": "p"}, "*/": {"number": 1}}') } },
  ...['RESTRICT', 'CASCADE'].flatMap((mode) => [
    ...times(50, { mood: { mode } }),
    ...times(50, { mood: { mode, note: 'n' } }),
  ]),
];

export const TAGS = ['Option.name', 'Step.op', 'Step.attrs'];

export const profileOf = (messages: readonly unknown[], tags = TAGS) =>
  inferMessages(schema, 'Root', messages, { tags });

export const profile = profileOf(corpus);

/** Generates strict types into a folder of a project, beside a program that uses them. */
export async function strictInto(
  root: string,
  name: string,
  options: GenerateOptions,
  program = '',
  from = profile,
  of = schema,
) {
  const folder = await generateInto(
    of,
    from,
    { strict: true, emit: ['guards'], ...options },
    join(root, name),
  );
  writeFiles(folder, { 'use.ts': `import * as t from './index.js';\nvoid t;\n${SAME}\n${program}` });
  return load(folder);
}

export { list, project };
