import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Names } from '../../src/shape/type-names.js';
import { check, inferMessages, type GenerateOptions, type Profile, type Schema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import { findMessage } from '../../src/schema/lookup.js';
import { ajvFor, jsonLines, rejectedBy } from '../guards/judges.js';
import { mutations } from '../guards/mutate.js';
import { generateInto, load, rejectedByCompiler } from '../helpers/compile.js';
import { scratch } from '../helpers/files.js';
import { envoy, regress, statements } from './corpora.js';

/** What only a run-time check can see, in the words of `validate`. */
const RUN_TIME_ONLY =
  /has both|Found -?[\d.]+, expected an? .*integer|Found ".*", expected (an? .*(integer|duration|number|float)|base64)|type URL/;

async function judgesOf(
  { schema, profile }: { schema: Schema; profile: Profile },
  type: string,
  options: GenerateOptions,
) {
  const folder = await generateInto(schema, profile, { ...options, emit: ['guards', 'json-schema'] });
  const name = new Names(narrow(schema, profile, options)).of(findMessage(schema, type));
  const { is, validate } = load(folder);
  const ajv = ajvFor(folder, name);
  const countByCheck = async (messages: unknown[]) => {
    if (messages.length === 0) return 0;
    const paths = [scratch({ 'corpus.jsonl': jsonLines(messages) })];
    return (await check(schema, profile, { paths, type }, options)).rejected;
  };
  const isValid = (message: unknown) => {
    try {
      return !!inferMessages(schema, type, [message]);
    } catch {
      return false;
    }
  };

  /** Expects the four to reject the same messages, and gives the guards' and the compiler's counts. */
  async function agree(messages: unknown[]) {
    const rejected = rejectedBy((message) => is(name, message), messages);
    const isVisible = (at: number) =>
      validate(name, messages[at]).some(({ message }: any) => !RUN_TIME_ONLY.test(message));
    const byCompiler = rejectedByCompiler(folder, name, messages);
    for (const other of [byCompiler, rejectedBy(ajv, messages)]) {
      expect(other.filter((at) => !rejected.includes(at))).toEqual([]);
      expect(rejected.filter((at) => !other.includes(at) && isVisible(at))).toEqual([]);
    }
    const outside = rejected.map((at) => messages[at]).filter(isValid);
    expect(await countByCheck(outside)).toBe(outside.length);
    expect(await countByCheck(messages.filter((message) => is(name, message) && isValid(message)))).toBe(0);
    return { guards: rejected.length, compiler: byCompiler.length, ajv: rejectedBy(ajv, messages).length };
  }
  return { agree, bytes: statSync(join(folder, 'json-schema.json')).size };
}

describe('Postgres, with types from the regression suite', () => {
  const corpus = regress();
  const unseen = statements('unseen');

  test.each([{ exact: true }, { required: 30 }])(
    'the judges agree on unseen SQL with %j',
    async (options) => {
      const { agree, bytes } = await judgesOf(corpus, 'ParseResult', options);
      const { guards, ...others } = await agree(unseen);
      expect(guards).toBeGreaterThan(0);
      expect(others).toEqual({ compiler: guards, ajv: guards });
      expect(bytes).toBeLessThan(600_000);
    },
  );

  test('they agree on mutations', async () => {
    const { agree } = await judgesOf(corpus, 'ParseResult', { exact: true, required: 30 });
    const { guards, ajv } = await agree(mutations(unseen.slice(0, 3000), 1500, 1));
    expect(guards).toBeGreaterThan(750);
    expect(ajv).toBe(guards);
  });
});

test('they agree on Envoy, and on mutations of it', async () => {
  const corpus = envoy();
  const [type, listeners] = corpus.roots[1]!;
  const { agree, bytes } = await judgesOf(corpus, type, {});
  expect(await agree(listeners)).toEqual({ guards: 0, compiler: 0, ajv: 0 });
  expect((await agree(mutations(listeners, 400, 1))).guards).toBeGreaterThan(200);
  expect(bytes).toBeLessThan(2_500_000);
});
