import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nameMethods } from '../../src/emit/method-names.js';
import { inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';

const schema = schemaFromSources({
  'calc.proto': `syntax = "proto3"; package acme;
    import "google/protobuf/empty.proto"; import "google/protobuf/timestamp.proto"; import "google/protobuf/any.proto";
    message Term { oneof kind { int32 number = 1; string name = 2; } }
    message Query { Term term = 1; }
    message Answer { int32 sum = 1; }
    message Secret { string word = 1; }
    message Promise {} message AsyncIterable {} message Options {} message Context {} message OddClient { int32 a = 1; }

    // Adds things up. */
    service Calc {
      // Gives the term's value.
      rpc Evaluate(Query) returns (Answer);
      rpc Sum(stream Query) returns (Answer);
      rpc Count(Query) returns (stream Answer) { option deprecated = true; }
      rpc Echo(stream Query) returns (stream Answer);
      rpc Now(google.protobuf.Empty) returns (google.protobuf.Timestamp);
      rpc Whisper(Secret) returns (google.protobuf.Any);
    }
    service Odd {
      option deprecated = true;
      rpc New(Promise) returns (Options);
      rpc Constructor(AsyncIterable) returns (stream Context);
      rpc Then(Answer) returns (Answer);
      rpc Get(Answer) returns (Answer);
      rpc get(Query) returns (Query);
    }
    service Idle {}`,
});

const USE = `
  import type { Answer, CalcClient, CalcHandler, OddClient, OddClient_, OddHandler, Query } from './index.js';

  const valueOf = ({ term }: Query) => term?.number ?? 0;
  const handler: CalcHandler = {
    evaluate: async (query) => ({ sum: valueOf(query) }),
    async sum(queries) {
      let sum = 0;
      for await (const query of queries) sum += valueOf(query);
      return { sum };
    },
    async *count(query) {
      for (let sum = 1; sum <= valueOf(query); sum++) yield { sum };
    },
    async *echo(queries) {
      for await (const query of queries) yield { sum: valueOf(query) };
    },
    now: async () => '2024-01-31T09:30:00Z',
    whisper: async () => ({}),
  };
  const client: CalcClient = handler;

  async function* queries() { yield { term: { number: 2 } }; yield { term: { number: 3 } }; }
  async function all(answers: AsyncIterable<Answer>) {
    const sums = [];
    for await (const { sum } of answers) sums.push(sum);
    return sums;
  }

  class Odd implements OddHandler<{ user: number }> {
    async new() { return {}; }
    async *constructor_() {}
    async then_(_: Answer, { user }: { user: number }) { return { sum: user }; }
    async Get(answer: Answer) { return answer; }
    async get(query: Query) { return query; }
  }

  export async function run() {
    const now: string = await client.now({});
    const odd = await Promise.resolve(new Odd());
    return [
      await client.evaluate({ term: { number: 7 } }), await client.sum(queries()),
      await all(client.count({ term: { number: 2 } })), await all(client.echo(queries())),
      now, await odd.then_({}, { user: 9 }),
    ];
  }

  export const schemaNameWins: OddClient = { a: 1 };
  export function mistakes(timed: CalcClient<{ timeout: number }>, odd: OddClient_) {
    void [timed.evaluate({}), timed.evaluate({}, { timeout: 1 }), odd.new({}), handler.evaluate({})];
    void client.whisper('an omitted type is unknown');
    // @ts-expect-error The corpus has no name here.
    void client.evaluate({ term: { name: 'x' } });
    // @ts-expect-error It takes a stream.
    void client.sum({});
    // @ts-expect-error This client has no options.
    void client.evaluate({}, { timeout: 1 });
    // @ts-expect-error A handler must take every request.
    const picky: CalcHandler = { ...handler, evaluate: async (_: Required<Query>) => ({}) };
    return picky;
  }`;

let folder: string;
beforeAll(async () => {
  const profile = inferMessages(schema, 'Query', [{ term: { number: 1 } }]);
  folder = await generateInto(schema, profile, { emit: ['services'], exact: true, omit: ['Secret'] });
  writeFiles(folder, { 'use.ts': USE });
});

test.each([5, 7] as const)('TypeScript %i takes right uses and refuses wrong ones', (version) => {
  expect(compile(folder, version, { skipLibCheck: true })).toEqual([]);
});

test('a handler serves as a client, with no cast', async () => {
  const results = [{ sum: 7 }, { sum: 5 }, [1, 2], [2, 3], '2024-01-31T09:30:00Z', { sum: 9 }];
  expect(await load(folder, 'use.ts').run()).toEqual(results);
});

test('comments and deprecations become JSDoc', () => {
  const text = readFileSync(join(folder, 'services.ts'), 'utf8');
  expect(text).toMatch(/Gives the term's value\. \*\/\s+evaluate:/);
  expect(text).toMatch(/@deprecated \*\/\s+count:/);
  expect(text).toMatch(/@deprecated\s+\*\/\s+export interface OddHandler/);
  expect(text).toContain('Adds things up. *\\/');
});

test('a schema with no service gives a module with no export', async () => {
  const plain = schemaFromSources({ 'a.proto': 'syntax = "proto3"; message A {}' });
  expect(compile(await generateInto(plain, undefined, { emit: ['services'] }))).toEqual([]);
});

test.each([
  ['GetUser HTTPGet URL ListIDs IDs get_user', 'getUser httpGet url listIDs ids get_user'],
  ['Get get GET Put', 'Get get GET put'],
  ['Then then_ ToString __proto__', 'then__ then_ toString_ __proto___'],
  ['Then then', 'Then then_'],
  ['Same Same', 'Same Same_'],
])('the methods %s are named %s', (given, expected) => {
  expect(nameMethods(given.split(' '), String).map(([name]) => name)).toEqual(expected.split(' '));
});
