import { join } from 'node:path';
import { lookForTags } from '../../src/library/init/init.js';
import { sharesOf } from '../../src/library/init/shares.js';
import { Counter } from '../../src/profile/counter.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { jsonLines } from '../guards/judges.js';
import { scratch } from '../helpers/files.js';

const schema = schemaFromSources({
  'app.proto': `syntax = "proto3";
    message Page { repeated Widget widgets = 1; }
    message Widget {
      string id = 1; string a = 2; string b = 3; string owner = 4; Sort sort = 5;
      string text = 6; string url = 7; int32 width = 8; map<string, Setting> settings = 9;
    }
    enum Sort { NONE = 0; LABEL = 1; LINK = 2; GAP = 3; }
    message Setting { oneof kind { string word = 1; int32 size = 2; } }`,
});

const KINDS = [{ text: 't' }, { url: 'u' }, { width: 1 }];
const range = (count: number) => Array.from({ length: count }, (_, n) => n);

/** `b` tells the kind. `a` does too, but with more values. `owner` and `id` tell nothing. */
const widget = (n: number) => ({
  id: `w${n}`,
  a: `a${n % 6}`,
  b: `b${n % 3}`,
  owner: `o${n % 5}`,
  ...KINDS[n % 3],
});

async function proposed(pages: object[][], tags?: string[]) {
  const folder = scratch({ 'a.jsonl': jsonLines(pages.map((widgets) => ({ widgets }))) });
  return lookForTags(schema, [{ paths: [join(folder, 'a.jsonl')], type: 'Page' }], { tags });
}

test('it proposes the string that tells most with the fewest values', async () => {
  const [only, ...others] = await proposed(range(60).map((n) => [widget(n)]));
  expect(others).toEqual([]);
  expect(only).toMatchObject({ field: { name: 'b' }, values: ['b0', 'b1', 'b2'] });
  const required = only.claims.filter(({ says }) => says.kind === 'required');
  expect(required.map(({ at, about }: any) => [at.case.value, about.name])).toEqual([
    ['b0', 'text'],
    ['b1', 'url'],
  ]);
});

test('it proposes a map whose keys tell their values', async () => {
  const settings = { font: { word: 'serif' }, margin: { size: 2 } };
  expect(await proposed(range(20).map(() => [{ settings }]))).toMatchObject([
    { field: { name: 'settings' }, values: ['font', 'margin'] },
  ]);
});

test('the messages in one root are one piece of evidence', async () => {
  expect(await proposed([range(600).map(widget)])).toEqual([]);
});

test('in a small corpus, half of the roots are enough for a proposal', async () => {
  const pages = (count: number) => range(count).map(() => range(30).map(widget));
  expect(await proposed(pages(12))).toMatchObject([{ field: { name: 'b' } }]);
  expect(await proposed(pages(4))).toEqual([]);
});

test('the sample has enough messages to show a tag, however large each is', () => {
  const work = 100 * 2 ** 20;
  const shares = [150, 1000, 1_000_000].flatMap((messages) => sharesOf([{ work, messages }]));
  expect(shares).toEqual([1, 0.2, 0.02]);
});

test('what an enum or a recorded tag tells already is no gain', async () => {
  expect(await proposed(range(60).map((n) => [{ ...widget(n), sort: 1 + (n % 3) }]))).toEqual([]);
  expect(
    await proposed(
      range(60).map((n) => [widget(n)]),
      ['Widget.b'],
    ),
  ).toEqual([]);
});

test('names that are each in a few roots are no tag', async () => {
  const named = (n: number) => ({
    id: `w${n % 300}`,
    ...(n % 300 < 2 ? KINDS[n % 2] : (KINDS[n % 7] ?? {})),
  });
  const common = range(50).map((n) => [named(n % 2)]);
  expect(await proposed([...common, ...range(900).map((n) => [named(n)])])).toEqual([]);
});

test('a field or a map that is new in each message leaves nothing in memory', () => {
  const counter = new Counter(schema, false, { tags: 'all' });
  for (const n of range(3000)) {
    const widgets = [{ id: `w${n}`, b: 'b', settings: { [`k${n}`]: { size: 1 } } }];
    counter.count(schema.messages.get('Page')!, { widgets });
  }
  const { splits } = counter.profile().contexts.get('Widget')!;
  expect(['by id', 'keys settings', 'by b'].map((name) => splits.get(name)!.parts?.size)).toEqual([
    undefined,
    undefined,
    1,
  ]);
});
