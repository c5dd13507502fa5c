import { Readable } from 'node:stream';
import fc from 'fast-check';
import type { Corpus } from '../../src/corpus/corpus.js';
import { formatProfile } from '../../src/profile/format.js';
import { infer, type ReadOptions } from '../../src/profile/infer.js';
import { schemaFromSources } from '../../src/schema/load.js';
import type { Schema } from '../../src/schema/schema.js';
import { shop } from '../corpus/reading.js';
import { withFastPath, withoutFastPath } from '../helpers/fast-path.js';
import { proto3 } from '../helpers/schema.js';
import { arbitraryCorpus } from './random.js';

const RUNS = 60;

/** Holds that both paths give the same profile, findings and errors. Gives the share of the bytes that was fast. */
async function compare(
  schema: Schema,
  text: string | Buffer,
  corpus: Partial<Corpus>,
  options: ReadOptions = {},
) {
  const read = () =>
    infer(schema, [{ paths: ['-'], ...corpus }], { ...options, stdin: Readable.from([text]) }).then(
      ({ profile, reading }) => ({ profile: formatProfile(profile), reading }),
      (error) => `${error.name}: ${error.message}`,
    );
  const { result, share } = await withFastPath(read);
  expect(result).toEqual(await withoutFastPath(read));
  return share;
}

const LAYOUTS = {
  lines: { format: 'jsonl', write: (message: unknown) => JSON.stringify(message) },
  spaced: {
    format: 'jsonl',
    write: (message: unknown) => JSON.stringify(message, null, '\t').replaceAll('\n', ' '),
  },
  indented: { format: 'json', write: (message: unknown) => JSON.stringify(message, null, 2) },
  enveloped: {
    format: 'json',
    select: 'a.b',
    write: (b: unknown) => JSON.stringify({ z: [1, {}], a: { b, c: '' } }),
  },
} as const;

const layout = fc.constantFrom(...Object.values(LAYOUTS));

test('valid messages of any schema, spelling and layout count alike, and nearly all are fast', async () => {
  const shares: number[] = [];
  await fc.assert(
    fc.asyncProperty(
      arbitraryCorpus,
      layout,
      async ({ schema, root, messages, tags }, { write, ...corpus }) => {
        shares.push(
          await compare(schema, messages.map(write).join('\n'), { type: root.fullName, ...corpus }, { tags }),
        );
      },
    ),
    { seed: 18, numRuns: RUNS },
  );
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThan(0.9);
});

const TOKEN = /"(?:[^"\\]|\\.)*"|[\w.+-]+|\S/g;
const INSERTS = [
  ...'{ } [ ] , : " \\ null true false nul 0 -0 00 01 - 1. .5 1.0 0.0 1e2 1E400 -1 2147483648 4294967296'.split(
    ' ',
  ),
  ...'9223372036854775808 "1" "0" "-0" "01" "1.5" "" {} [] "x":1, "@type": "value": "\\ud800" "\\u0069d"'.split(
    ' ',
  ),
  ...['\n', ' ', '\t', '\0', '\x7f', '\u00a0', '\ufeff', '\f'],
];

const damage = fc.record({
  kind: fc.constantFrom('replace', 'replace', 'insert', 'drop', 'repeat', 'inside', 'cut'),
  place: fc.nat(),
  insert: fc.constantFrom(...INSERTS),
});

function damaged(text: string, { kind, place, insert }: { kind: string; place: number; insert: string }) {
  const tokens = [...text.matchAll(TOKEN)];
  const at = place % tokens.length;
  const start = tokens[at].index;
  const end = start + tokens[at][0].length;
  const splice = (from: number, to: number, put: string) => text.slice(0, from) + put + text.slice(to);
  if (kind === 'replace') return splice(start, end, insert);
  if (kind === 'insert') return splice(start, start, insert);
  if (kind === 'inside') return splice(start + 1, start + 1, insert);
  // Four tokens are often a key, its value and a comma.
  if (kind === 'repeat') return splice(start, start, text.slice(start, tokens[at + 4]?.index));
  return kind === 'drop' ? splice(start, end, '') : text.slice(0, start + 1);
}

test('damaged text gives the same counts and the same errors', async () => {
  const damages = fc.array(damage, { minLength: 40, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(
      arbitraryCorpus,
      layout,
      damages,
      fc.boolean(),
      async (random, { write, ...rest }, all, ignoreUnknown) => {
        const { schema, root, messages, tags } = random;
        const texts = all.map((each, at) => damaged(write(messages[at % messages.length]), each));
        const corpus = { type: root.fullName, ...rest };
        await compare(schema, texts.join('\n'), corpus, { tags, ignoreUnknown, skipInvalid: true });
        await compare(schema, texts.join('\n'), corpus, { tags, ignoreUnknown });
      },
    ),
    { seed: 19, numRuns: RUNS },
  );
});

const order = { type: 'Order', format: 'jsonl' } as const;
const nested = (levels: number) => `${'{"replaces":'.repeat(levels)}{}${'}'.repeat(levels)}`;

test.each([
  ['an escape in a key', '{"n\\u006fte":"a"}'],
  ['a key twice', '{"status":"OPEN","replaces":{"status":1},"status":"SHIPPED"}'],
  ['both keys of a field', '{"orderId":1,"order_id":1}'],
  ['a key of a map twice', '{"byShelf":{"1":{},"1":{"remark":""}}}'],
  ['two members of a oneof', '{"card":"","cash":true}'],
  ['a type URL that is not first', '{"extra":{"sku":"a","@type":"a/shop.Item"}}'],
  ['no comma after a type URL', '{"extra":{"@type":"a/shop.Item" "sku":"a"}}'],
  ['only a comma after a type URL', '{"extra":{"@type":"a/shop.Item",}}'],
  ['a comma at the end of an object', '{"note":"",}'],
  ['great depth', nested(5000)],
  ['too great depth', nested(10_001)],
  ['a comma too many', '{"lines":[{},],"note":""}'],
  ['a line break in a line', '{"note":\n""}'],
  ['a line break in a Struct', '{"labels":{\n}}'],
  ['two messages on a line', '{}{}'],
  ['a profile', '{"protonarrowProfile":1,"roots":{},"messages":{},"fields":{},"enumValues":{},"slots":{}}'],
  ['text that is not UTF-8', Buffer.from('{"note":"\xe9"}', 'latin1')],
])('%s is left to the ordinary path', async (_, text) => {
  expect(await compare(shop, text, order, { skipInvalid: true })).toBeLessThan(0.1);
});

test('every number, at the edge of every kind', async () => {
  const kinds = ['int32', 'uint32', 'int64', 'uint64', 'float', 'double'];
  const schema = proto3(
    `message Root { ${kinds.map((kind, at) => `${kind} ${kind[0]}${at} = ${at + 1};`).join(' ')} }`,
  );
  const nines = [9, 10, 18, 19, 20, 38, 39, 400].map((length) => '9'.repeat(length));
  const numbers = ['0', '0.0', '0.01', '1.0', '1.5', '1e2', '01', '1.', `0.${'0'.repeat(400)}1`, ...nines];
  const texts = numbers.flatMap((number) => [number, `-${number}`, `"${number}"`, `"-${number}"`]);
  const lines = kinds.flatMap((kind, at) => texts.map((text) => `{"${kind[0]}${at}":${text}}`));
  expect(
    await compare(schema, lines.join('\n'), { ...order, type: 'Root' }, { skipInvalid: true }),
  ).toBeGreaterThan(0);
});

test('a required field that is missing or null', async () => {
  const schema = schemaFromSources({
    'a.proto': 'syntax = "proto2"; message M { required int32 the_id = 1; optional M m = 2; }',
  });
  const share = (text: string) => compare(schema, text, { ...order, type: 'M' }, { skipInvalid: true });
  expect(await share('{"theId":0,"m":{"the_id":1}}')).toBe(1);
  for (const text of ['{}', '{"theId":null}', '{"theId":1,"m":{}}']) expect(await share(text)).toBe(0);
});

test('a key twice among more fields than a mask has bits', async () => {
  const names = Array.from({ length: 70 }, (_, at) => `f${at}`);
  const schema = proto3(
    `message Root { ${names.map((name, at) => `int32 ${name} = ${at + 1};`).join(' ')} }`,
  );
  const all = names.map((name) => `"${name}":1`).join();
  const root = { ...order, type: 'Root' };
  expect(await compare(schema, `{${all}}`, root)).toBe(1);
  expect(await compare(schema, names.map((name) => `{${all},"${name}":0}`).join('\n'), root)).toBeLessThan(
    0.01,
  );
});

test.each([
  '{"a":{"b":{}},"a.b":{"note":""}}',
  '{"a":{"b":{}},"a":{"b":{"note":""}}}',
  '{"a":{"b":[{},{}]}}',
  '{"a":"{\\"b\\":{}}"}',
  '{"a":{"c":{}}}',
  '{"a":{"b":{}},"c":tru}',
])('so is the envelope %s', async (text) => {
  expect(await compare(shop, text, { ...order, select: 'a.b' })).toBe(0);
});
