import { explain, generate } from '../../src/index.js';
import { compile, generateInto } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred } from '../helpers/schema.js';

const range = (count: number) => [...Array(count).keys()];
const ONEOFS = range(3)
  .map(
    (o) =>
      `oneof o${o} { ${range(7)
        .map((m) => `string m${o}${m} = ${100 + o * 10 + m};`)
        .join(' ')} }`,
  )
  .join('\n');

test('the cases come before oneofs that were never filled, and the cost is named', async () => {
  const kinds = range(30);
  const { schema, profile } = inferred(
    `enum Kind { NONE = 0; ${kinds.map((k) => `K${k} = ${k + 1};`).join(' ')} }
     message Body { string id = 1; }
     message Root { Kind kind = 1; ${kinds.map((k) => `Body b${k} = ${k + 2};`).join(' ')} ${ONEOFS} }`,
    range(90).map((n) => ({ kind: `K${n % 30}`, [`b${n % 30}`]: {} })),
  );
  const options = { strict: true, prettier: false };
  const folder = await generateInto(schema, profile, options);
  writeFiles(folder, {
    'use.ts': `import type { Body, Root } from './index.js';
      export const body = (root: Root): Body | 0 => (root.kind === 'K7' ? root.b7 : 0);`,
  });
  expect(compile(folder)).toEqual([]);
  const note = expect.stringMatching(/--max-arms.*Root\.o2 are optional/);
  expect((await generate(schema, profile, options)).notes).toEqual([note]);
  for (const name of ['Root', 'Root.o2']) {
    expect((await explain(schema, profile, name, options)).reasons).toContainEqual(note);
  }
});

test('a lower limit lets two messages be spread into one', async () => {
  const { schema } = inferred(`message Root { string id = 1; ${ONEOFS} }`, [{}]);
  const use = `import type { Root } from './index.js'; export const both = (a: Root, b: Root) => ({ ...a, ...b }).id;`;
  const errors = async (maxArms?: number) => {
    const folder = await generateInto(schema, undefined, { maxArms });
    writeFiles(folder, { 'use.ts': use });
    return compile(folder);
  };
  expect(await errors()).toEqual([expect.stringContaining('TS2590')]);
  expect(await errors(64)).toEqual([]);
});
