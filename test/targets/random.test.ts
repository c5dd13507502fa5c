import { join } from 'node:path';
import fc from 'fast-check';
import { inferMessages, loadSchema, type Field, type Message, type Schema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import { isAny, leafOf } from '../../src/schema/traits.js';
import { Names } from '../../src/shape/type-names.js';
import { arbitraryMessage, arbitraryTaggedSchema } from '../helpers/arbitrary.js';
import { arbitraryOptions, recordable } from '../helpers/arbitrary-options.js';
import { generateInto, load, project } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { times } from '../helpers/schema.js';
import * as real from './generators.js';

const SEED = Number(process.env.PROMISE_SEED ?? 1);
const CASES = Array.from({ length: Number(process.env.PROMISE_SCHEMAS ?? 9) }, (_, at) => at);
const FLAVOURS = [real.ES, real.ERASABLE, real.PLAIN, real.UNIONS];

const sample = <T>(arbitrary: fc.Arbitrary<T>, at: number, numRuns = 1) =>
  fc.sample(fc.noBias(arbitrary), { seed: SEED * 1000 + at, numRuns });

/** A random schema in two files and packages, with names that the generators escape. */
function filesOf(at: number): Record<string, string> {
  const lines = sample(arbitraryTaggedSchema, at)[0]!.source.split('\n');
  const isEnum = (line: string) => line.startsWith('enum ');
  const messages = lines
    .filter((line) => !isEnum(line))
    .join('\n')
    .replace('package random;', `package p${at}.main; import "p${at}/enums.proto";`)
    .replace(/\b(Color|Level)\b/g, `p${at}.$1`)
    .replace(/\bItem\b/g, 'Date')
    .replace(/\bNode\b/g, 'RootSchema')
    .replace(/\bRecord\b/g, 'Partial')
    .replace(/\bString\b/g, 'snake_case')
    // ts-proto does not decode these.
    .replace(/features.message_encoding = DELIMITED/g, 'deprecated = false');
  const enums = [lines[0], `package p${at};`, ...lines.filter(isEnum)]
    .join('\n')
    .replace(/\b(RED|GREEN|BLUE)/g, 'COLOR_$1');
  return { [`proto/p${at}/main/main.proto`]: messages, [`proto/p${at}/enums.proto`]: enums };
}

/** Whether a message has anything that this runtime does not keep as JSON has it. */
function isBlurred(schema: Schema, message: Message, json: any, target: string): boolean {
  const isLost = (field: Field, value: any): boolean => {
    if (field.type.kind !== 'message' || leafOf(field.type)) return false;
    return isAny(field.type)
      ? '@type' in value
      : field.isExtension || isBlurred(schema, field.type, value, target);
  };
  return message.fields.some((field) => {
    const value = Object.hasOwn(json, field.jsonName) ? json[field.jsonName] : undefined;
    if (target === 'ts-proto' && message.file.syntax !== 'proto3') return true;
    if (value === undefined) return false;
    const values = field.cardinality === 'single' ? [value] : Object.values(value);
    return field.isExtension || values.some((each) => isLost(field, each));
  });
}

async function prepare(cwd: string, at: number) {
  const schema = loadSchema(join(cwd, `proto/p${at}/main/main.proto`), { include: [join(cwd, 'proto')] });
  const root = schema.messages.get(`p${at}.main.Root`)!;
  const spelling = at % 3 === 2 ? 'any' : 'canonical';
  const all = JSON.parse(
    JSON.stringify(sample(arbitraryMessage(schema, root, { spelling, depth: 3 }), at, 60)),
  );
  const seen: unknown[] = all.slice(0, 8 + (at % 2) * 20);
  const corpus = seen.flatMap((message, index) => times(1 + 3 * (index % 4), message));
  const profile = inferMessages(schema, root.fullName, corpus, { tags: recordable(schema) });
  const options = { ...sample(arbitraryOptions(schema, profile, at % 5 < 4), at)[0]!, readonly: false };
  const json = load(await generateInto(schema, profile, { ...options, emit: ['guards'] }));
  const model = narrow(schema, profile, options);
  const names = new Names(model);
  const messages = new Map([...model.messages.keys()].map((each) => [names.of(each), each]));
  for (const flavour of FLAVOURS) {
    const folder = await real.generateLayer(cwd, flavour, [schema, profile, options], `case${at}`);
    writeFiles(folder, { 'assignments.ts': real.assignments(flavour, messages) });
  }
  // What the corpus never showed: other messages, and its own with a field left out.
  const cut = seen.flatMap((message: any) =>
    Object.keys(message).map((key) => ({ ...message, [key]: undefined })),
  );
  const others = spelling === 'canonical' ? JSON.parse(JSON.stringify([...all, ...cut])) : [];
  return { schema, root, seen, others, json, options };
}

let cwd: string;
const cases: Awaited<ReturnType<typeof prepare>>[] = [];

beforeAll(async () => {
  cwd = project(Object.assign({}, ...CASES.map(filesOf)));
  real.runGenerators(cwd, 'proto', FLAVOURS);
  for (const at of CASES) cases.push(await prepare(cwd, at));
});

test("the types compile against the generators' own, and are assignable to those", () => {
  expect(real.compileLayers(cwd)).toEqual([]);
});

test.each(FLAVOURS)(
  '$name: the guards take the corpus, and agree with those of JSON on the rest',
  (flavour) => {
    let [accepted, refused] = [0, 0];
    for (const [at, { schema, root, seen, others, json }] of cases.entries()) {
      const guards = load(join(cwd, flavour.name, `case${at}`));
      const decode = real.decoderOf(cwd, flavour, schema, root);
      // Not every valid message has a wire form that ts-proto reads: a `number` holds only 53 bits.
      const decoded = (messages: unknown[]) =>
        messages.flatMap((message) => {
          try {
            return [[message, decode(message)] as const];
          } catch {
            return [];
          }
        });
      for (const [message, object] of decoded(seen))
        expect([at, message, guards.validate('Root', object)]).toEqual([at, message, []]);
      for (const [message, object] of decoded(others)) {
        const faults = json.validate('Root', message);
        const isSpelling = faults.some((each: any) =>
          /^Found .*, expected .*(a number|as a string)/.test(each.message),
        );
        if (isSpelling || (faults.length > 0 && isBlurred(schema, root, message, flavour.target))) continue;
        const verdict = guards.is('Root', object);
        expect([at, message, faults, verdict]).toEqual([at, message, faults, faults.length === 0]);
        expect(guards.validate('Root', object).length === 0).toBe(verdict);
        if (verdict) accepted++;
        else refused++;
      }
    }
    expect(Math.min(accepted, refused)).toBeGreaterThan(10);
  },
);
