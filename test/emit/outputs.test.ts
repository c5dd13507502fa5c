import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUTPUTS } from '../../src/emit/options.js';
import { generate, toBuilderCalls, type GenerateOptions } from '../../src/index.js';
import { compile, generateInto, load, project } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { inferred, proto3 } from '../helpers/schema.js';

const MESSAGE = {
  rows: [{ list: { items: [{ num: { value: 1 } }, {}] } }],
  key: { list: { items: [{ text: 'id' }] } },
  named: { a: { num: {} } },
  kind: 'ONE',
  extra: { '@type': 'type.googleapis.com/t.Extra' },
  limit: 3,
};

const { schema, profile } = inferred(
  `enum Kind { ZERO = 0; ONE = 1; }
   message Num { int32 value = 1; } message Extra {} message Apart { Kind kind = 1; }
   message List { repeated Node items = 1; }
   message Node { oneof node { Num num = 1; List list = 2; string text = 3; } }
   message Root { repeated Node rows = 1; Node key = 2; map<string, Node> named = 3; Kind kind = 4; google.protobuf.Any extra = 5;
     google.protobuf.Timestamp at = 6; oneof size { int32 limit = 7; bool all = 8; } }
   service Store { rpc Put(Root) returns (stream Apart); }`,
  [MESSAGE],
);

describe('builders', () => {
  test('a message becomes the calls that make it', async () => {
    const calls = await toBuilderCalls(schema, 'Root', MESSAGE, profile);
    expect(calls).toMatch(/^build\.Root\(\{\s+rows: \[build\.Node\.list\(\{\s+items: \[build\.Node\.num\(/);
    const folder = await generateInto(schema, profile, { emit: ['builders'] });
    writeFiles(folder, { 'use.ts': `import { build } from './index.js';\nexport const made = ${calls};` });
    expect(compile(folder)).toEqual([]);
    expect(load(folder, 'use.ts').made).toEqual(MESSAGE);
    await expect(toBuilderCalls(schema, 'Root', { kynd: 1 })).rejects.toThrow(/Did you mean "kind"/);
  });

  test('a wrong child does not compile', async () => {
    const folder = await generateInto(schema, profile, { emit: ['builders'] });
    writeFiles(folder, {
      'use.ts': `import { build } from './index.js';
        const { num, list, text } = build.Node;
        build.Root({ limit: 1, key: list({ items: [text('id')] }), rows: [list()] });
        // @ts-expect-error
        build.Root({ limit: 1, key: num() });
        // @ts-expect-error
        build.Root({ limit: 1, key: list({ items: [num()] }) });
        // @ts-expect-error
        build.Root({ limit: 1, named: { a: build.Num({ value: 1 }) } });
        // @ts-expect-error
        build.Root();
        // @ts-expect-error
        num({ valeu: 1 });`,
    });
    expect(compile(folder)).toEqual([]);
  });
});

test("the runtime schema has each slot's variants, as JSON and as TypeScript", async () => {
  const folder = await generateInto(schema, profile, { emit: ['runtime-schema'] });
  const { runtimeSchema } = load(folder);
  expect(JSON.parse(readFileSync(join(folder, 'runtime-schema.json'), 'utf8')).runtimeSchema).toEqual(
    runtimeSchema,
  );
  const root = runtimeSchema.find(({ name }) => name === 'Root');
  expect(root.fields[0]).toEqual({
    name: 'rows',
    protoName: 'rows',
    number: 1,
    kind: 'message',
    type: 'Node',
    cardinality: 'list',
    optional: true,
    slot: { variants: ['list'], unset: false, items: { list: { variants: ['num'], unset: true } } },
  });
  expect(root.fields[4].slot.variants).toEqual(['t.Extra']);
  expect(root.oneofs).toEqual([{ name: 'size', slot: { variants: ['limit'], unset: false } }]);
});

describe('the scope', () => {
  const declared = async (options: GenerateOptions) => {
    const { files } = await generate(schema, profile, { ...options, emit: ['types'], prettier: false });
    return files.flatMap(({ text }) => text.match(/(?<=^export (?:type|interface) )\w+/gm) ?? []);
  };

  test('roots keeps what they reach, payloads too', async () => {
    expect(await declared({ roots: ['Apart'] })).toEqual(['Apart', 'Kind']);
    expect(await declared({ roots: ['Root'] })).toContain('Extra');
    expect(await declared({ roots: ['Root'] })).not.toContain('Apart');
  });

  test('pick and omit choose messages and enums', async () => {
    expect(await declared({ pick: ['Apart', 'Num'] })).toEqual(['Num', 'Apart']);
    expect(await declared({ omit: ['Kind'] })).not.toContain('Kind');
  });
});

describe('every output compiles', () => {
  const everything = { emit: OUTPUTS, events: ['Root'] };
  const cases: GenerateOptions[] = [
    ...OUTPUTS.map((output) => ({ ...everything, emit: [output] })),
    { ...everything, omit: ['Node'] },
    { ...everything, pick: ['Root'] },
    {
      ...everything,
      enums: 'const',
      readonly: true,
      importExtension: '.ts',
      splitLookups: true,
      required: 1,
    },
    { ...everything, importExtension: 'none', keys: 'both', nulls: 'always', separate: ['guards'] },
    { emit: ['builders', 'services', 'runtime-schema'], unions: 'bare', int64: 'bigint' },
  ];
  const folder = project();
  beforeAll(async () => {
    for (const [at, options] of cases.entries())
      await generateInto(schema, profile, options, join(folder, `case${at}`));
    const withoutEvents = OUTPUTS.filter((output) => output !== 'events' && output !== 'amqp');
    await generateInto(schema, undefined, everything, join(folder, 'wide'));
    await generateInto(proto3('message Only {}'), undefined, { emit: withoutEvents }, join(folder, 'tiny'));
    await generateInto(
      proto3('enum Only { A = 0; }'),
      undefined,
      { emit: withoutEvents },
      join(folder, 'enum'),
    );
  });

  test.each([5, 6, 7] as const)('under TypeScript %i', (version) => {
    expect(compile(folder, version)).toEqual([]);
  });

  test('whichever type is left out', async () => {
    const folder = project();
    for (const name of ['Kind', 'Num', 'List', 'Extra', 'Apart', 'google.protobuf.Any'])
      await generateInto(schema, profile, { ...everything, omit: [name] }, join(folder, name));
    expect(compile(folder)).toEqual([]);
  });

  test('for Node, with the default import extension', async () => {
    const folder = await generateInto(
      schema,
      profile,
      everything,
      project({ 'package.json': '{ "type": "module" }' }),
    );
    expect(compile(folder, 7, { module: 'nodenext', moduleResolution: 'nodenext' })).toEqual([]);
  });
});

test('bare unions are refused with an output that handles JSON', async () => {
  await expect(generate(schema, profile, { emit: ['guards'], unions: 'bare' })).rejects.toThrow(
    /"guards".*bare/,
  );
});

test('the library refuses a mistyped option', async () => {
  await expect(generate(schema, profile, { exakt: true } as GenerateOptions)).rejects.toThrow(
    /"exakt".*Did you mean "exact"/,
  );
});
