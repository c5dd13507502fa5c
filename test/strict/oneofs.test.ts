import { join } from 'node:path';
import { check, diff, explain, generate, inferMessages, report } from '../../src/index.js';
import { ajvFor, jsonLines } from '../guards/judges.js';
import { compile, generateInto, load, rejectedByCompiler } from '../helpers/compile.js';
import { scratch, writeFiles } from '../helpers/files.js';
import { proto3, times } from '../helpers/schema.js';

const schema = proto3(`
  message Event { Id id = 1; oneof payload { Body test = 2; Body build = 3; Body aborted = 4; Body rare_one = 5; } }
  message Id { oneof id { Label test = 1; Label build = 2; Label rare = 3; } }
  message Label { string label = 1; }
  message Body { string text = 1; }`);

const event = (id: string, payload: string) => ({ id: { [id]: { label: 'l' } }, [payload]: {} });
const corpus = [
  ...times(12, [
    event('test', 'test'),
    event('build', 'build'),
    event('test', 'aborted'),
    event('build', 'aborted'),
  ]).flat(),
  event('rare', 'rareOne'),
];
const profile = inferMessages(schema, 'Event', corpus);
const options = { strict: true, with: ['oneofs'] } as const;
const wrong = [event('build', 'test'), event('test', 'rareOne')];

test('a member tells the id, unless it goes with many', async () => {
  const folder = await generateInto(schema, profile, {
    ...options,
    emit: ['guards', 'builders', 'json-schema', 'runtime-schema'],
  });
  writeFiles(folder, {
    'reader.ts': `import { build, isCase, type Case, type Event } from './index.js';
      export function label(event: Event): string {
        if (event.test) return event.id.test.label;
        if (event.rareOne) return event.id.rare.label;
        // @ts-expect-error It goes with many ids.
        if (event.aborted) return event.id.test.label;
        return event.id.build.label;
      }
      export const built: Case<Event, 'build'> = { id: { build: { label: 'b' } }, build: {} };
      export const made = build.Event({ id: { test: { label: 't' } }, test: {} });
      export const ofTest = (value: unknown) => (isCase('Event', 'test', value) ? value.id.test.label : '');
      // @ts-expect-error No member has that name.
      isCase('Event', 'tset', built);`,
  });
  for (const version of [5, 7] as const) expect(compile(folder, version)).toEqual([]);
  expect(corpus.slice(0, 3).map(load(folder, 'reader.ts').ofTest)).toEqual(['l', '', '']);

  const messages = [...wrong, ...corpus];
  expect(rejectedByCompiler(folder, 'Event', messages)).toEqual([0, 1]);
  const { is, runtimeSchema } = load(folder);
  for (const accepts of [(each: unknown) => is('Event', each), ajvFor(folder)])
    expect(messages.filter((each) => !accepts(each))).toEqual(wrong);
  expect(runtimeSchema[0]).toMatchObject({
    tag: 'payload',
    cases: [{ values: ['test'] }, {}, {}, { values: ['rareOne'] }],
  });
});

test('without the rule the types are what they were', async () => {
  const { is } = load(await generateInto(schema, profile, { strict: true, emit: ['guards'] }));
  expect(wrong.filter((each) => !is('Event', each))).toEqual([]);
  await expect(generate(schema, profile, { with: ['oneofs'] })).rejects.toThrow(
    '--with oneofs needs --strict',
  );
});

test('check, explain, diff and the report follow it', async () => {
  const paths = [join(scratch({ 'a.jsonl': jsonLines(wrong.slice(0, 1)) }), 'a.jsonl')];
  expect((await check(schema, profile, { paths }, options)).findings).toMatchObject([
    { name: 'Event.id', rule: 'oneofs', context: 'under test', found: 'build' },
  ]);
  const { table } = await explain(schema, profile, 'Event', options);
  expect(table).toMatchObject({ tag: 'payload', narrowedBy: 'tag' });
  expect(table!.cases.map(({ value }) => value)).toEqual(['aborted', 'build', 'test', 'rareOne']);
  const later = inferMessages(schema, 'Event', [...corpus, ...corpus, wrong[1]]);
  expect(JSON.stringify(await diff(schema, profile, later, options))).toContain('under rareOne');
  expect(await report(schema, profile, options)).toContain('Event.payload');
});

test('an older profile lacks the counts, and generate says so', async () => {
  const { notes } = await generate(schema, { ...profile, olderRoots: 1 }, options);
  expect(notes).toEqual([
    expect.stringMatching(/older format and has no counts for --with oneofs. Run "protonarrow infer"/),
  ]);
});
