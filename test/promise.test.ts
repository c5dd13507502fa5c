import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { check, type generate, inferMessages } from '../src/index.js';
import { Counter } from '../src/profile/counter.js';
import { ProfileSum } from '../src/profile/profile.js';
import { ajvFor, jsonLines, rejectedBy } from './guards/judges.js';
import { mutations } from './guards/mutate.js';
import { arbitraryMessage, arbitrarySchema, arbitraryTaggedSchema } from './helpers/arbitrary.js';
import { arbitraryOptions, recordable } from './helpers/arbitrary-options.js';
import { compile, generateInto, load, project, typedMessages } from './helpers/compile.js';
import { writeFiles } from './helpers/files.js';
import { times } from './helpers/schema.js';
import { countingVisitor } from './walk/counts.js';

const SEED = Number(process.env.PROMISE_SEED ?? 1);
const SCHEMAS = Number(process.env.PROMISE_SCHEMAS ?? 30);

async function prepare(root: string, at: number) {
  const seed = SEED * 1000 + at;
  const strict = at % 3 > 0;
  const draw = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(fc.noBias(arbitrary), { seed, numRuns: 1 })[0]!;
  const { schema, source, root: type } = draw(strict ? arbitraryTaggedSchema : arbitrarySchema);
  const spelling = at % 2 === 0 ? 'any' : 'canonical';
  const sampled = fc.sample(arbitraryMessage(schema, type, { spelling, depth: 3 }), { seed, numRuns: 30 });
  const all = JSON.parse(JSON.stringify(sampled)) as unknown[];
  const seen = all.slice(0, 15);
  // A few messages many times over are evidence for much, so every rule has something to say.
  const corpus = strict ? seen.flatMap((message, index) => times(1 + 3 * (index % 4), message)) : seen;
  const count = (messages: unknown[]) =>
    inferMessages(schema, 'random.Root', messages, { tags: strict ? recordable(schema) : [] });
  // In every fourth case the messages are from three sources, which share some of them.
  const profile = new ProfileSum();
  for (const source of at % 4 === 1 ? [0, 1, 2] : [])
    profile.addProfile(count(corpus.filter((_, index) => index % 3 === source)), `s${source}`);
  if (profile.sources.size === 0) profile.addProfile(count(corpus));
  const options = draw(arbitraryOptions(schema, profile, strict));
  const messages = [...all, ...mutations(seen, 40, seed)];
  const folder = join(root, `case${at}`);
  await generateInto(
    schema,
    profile,
    { ...options, emit: ['guards', 'walk', 'json-schema', 'builders', 'runtime-schema'] },
    folder,
  );
  if (strict) await writeAssignments(folder, schema, profile, options);
  writeFiles(folder, { 'messages.ts': typedMessages('Root', messages) });
  const counter = new Counter(schema, false);
  const causes = messages.map((message) => counter.count(type, message));
  const invalid = rejectedBy((cause) => cause === undefined, causes);
  return {
    schema,
    source,
    profile,
    options,
    type,
    corpus,
    seen,
    messages,
    causes,
    invalid,
    folder,
    output: load(folder),
  };
}

/** A file that compiles only if each strict type is assignable to its namesake without `--strict`. */
async function writeAssignments(folder: string, ...[schema, profile, options]: Parameters<typeof generate>) {
  await generateInto(schema, profile, { ...options, strict: false, emit: ['types'] }, join(folder, 'loose'));
  const names = [
    ...readFileSync(join(folder, 'loose/types.ts'), 'utf8').matchAll(
      /^export (?:type|interface) (\w+)(?![\w<])/gm,
    ),
  ].map(([, name]) => name);
  const lines = names
    .filter((name) => name !== 'Unset')
    .map((name) => `export const to${name} = (value: strict.${name}): loose.${name} => value;`);
  const imports = [
    "import type * as loose from './loose/types.js';",
    "import type * as strict from './types.js';",
  ];
  writeFiles(folder, { 'assignments.ts': [...imports, ...lines].join('\n') });
}

/** A copy in which each `Any` that the guards do not look into is `{}`. */
function withoutOpenPayloads(message: unknown, is: (value: unknown) => boolean): unknown {
  const copy = JSON.parse(JSON.stringify(message));
  const objects = new Set<any>([copy]);
  for (const object of objects) {
    if (typeof object !== 'object' || object === null) continue;
    if ('@type' in object) {
      object['no such key'] = 1;
      for (const key of is(copy) ? Object.keys(object) : ['no such key']) delete object[key];
    }
    for (const value of Object.values(object)) objects.add(value);
  }
  return copy;
}

let cases: Awaited<ReturnType<typeof prepare>>[];
let errors: string[];

beforeAll(async () => {
  const root = project();
  cases = [];
  for (let at = 0; at < SCHEMAS; at++) cases.push(await prepare(root, at));
  errors = compile(root, 7, { erasableSyntaxOnly: false });
});

test('the generated code compiles, and each strict type is assignable to the one without', () => {
  expect(errors.filter((error) => !error.includes('/messages.ts('))).toEqual([]);
});

describe.each(Array.from({ length: SCHEMAS }, (_, at) => at))('random schema %i', (at) => {
  const byGuards = () => rejectedBy((message) => cases[at]!.output.is('Root', message), cases[at]!.messages);
  /** Shows the messages that two judges differ on, with what the guards say of them. */
  const explained = (indexes: number[]) => {
    const { messages, output, source, options } = cases[at]!;
    return indexes.slice(0, 1).map((index) => ({
      source,
      options,
      message: JSON.stringify(messages[index]),
      guards: output.validate('Root', messages[index]).map((each: any) => `${each.path}: ${each.message}`),
    }));
  };
  const without = (some: number[], others: number[]) => some.filter((index) => !others.includes(index));
  /** Whether all that is wrong with a message is of these kinds. */
  const onlyHas = (kinds: RegExp) => (index: number) =>
    cases[at]!.output.validate('Root', cases[at]!.messages[index]).every((each: any) =>
      kinds.test(each.message),
    );

  test('the guards accept all that infer accepted, and nothing that it would refuse', () => {
    const { schema, type, output, seen, invalid, messages } = cases[at]!;
    expect(explained(byGuards().filter((index) => index < seen.length))).toEqual([]);
    // The types claim nothing of an open `Any`'s payload, and do not require a field that has two keys or is named optional.
    const isUnclaimed = (index: number) => {
      const claimed = withoutOpenPayloads(messages[index], (value) => output.is('Root', value));
      const cause = new Counter(schema, false).count(type, claimed);
      return cause === undefined || /required field/.test(cause);
    };
    expect(explained(without(invalid, byGuards()).filter((index) => !isUnclaimed(index)))).toEqual([]);
  });

  test('the compiler agrees, but for what only a run-time check can see', () => {
    const { invalid, messages } = cases[at]!;
    const own = errors.filter((error) => error.startsWith(`case${at}/messages.ts(`));
    const indexOf = (error: string) => Number(/\((\d+),/.exec(error)![1]) - 2;
    // Under a key that every object has, the compiler may widen `'RED'` in a literal to `string`.
    const isWidened = (error: string) =>
      /Type '(string|number)' is not|to type '(Function|\(\(\) => string\)) \|/.test(error) &&
      /"(constructor|toString)":/.test(JSON.stringify(messages[indexOf(error)]));
    const byCompiler = own.map(indexOf);
    expect(explained(without(own.filter((error) => !isWidened(error)).map(indexOf), byGuards()))).toEqual([]);
    expect(explained(without(without(byGuards(), byCompiler), invalid))).toEqual([]);
  });

  test('Ajv agrees, but for the range of an integer in a string', () => {
    const { folder, messages } = cases[at]!;
    const byAjv = rejectedBy(ajvFor(folder), messages);
    expect(explained(without(byAjv, byGuards()))).toEqual([]);
    const isUnseen = onlyHas(/^Found (the key )?".*", expected (an?|base64) .*(integer|float|text)/);
    expect(explained(without(byGuards(), byAjv).filter((index) => !isUnseen(index)))).toEqual([]);
  });

  test('check agrees on every valid message', async () => {
    const { schema, profile, options, messages, invalid, folder } = cases[at]!;
    const rejected = without(byGuards(), invalid);
    const accepted = without(without([...messages.keys()], rejected), invalid);
    for (const [indexes, count] of [
      [accepted, 0],
      [rejected, rejected.length],
    ] as const) {
      if (indexes.length === 0) continue;
      writeFiles(folder, { 'corpus.jsonl': jsonLines(indexes.map((index) => messages[index])) });
      const corpus = { paths: [join(folder, 'corpus.jsonl')], type: 'random.Root' };
      expect((await check(schema, profile, corpus, options)).rejected).toBe(count);
    }
  });

  test('the walker visits what the profile counted', () => {
    const { corpus, profile, output, schema, options } = cases[at]!;
    const { visitor, counts, model } = countingVisitor(schema, profile, options);
    for (const message of corpus) output.walk('Root', message, visitor);
    // Google's own types are in the output only where a field or a narrowed slot names them.
    const inOutput = [...profile.messages].filter(([name]) => model.messages.has(schema.messages.get(name)!));
    expect(counts).toEqual(new Map(inOutput));
  });
});
