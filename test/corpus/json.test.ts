import fc from 'fast-check';
import { jsonDocuments } from '../../src/corpus/formats/json/framer.js';
import { lines } from '../../src/corpus/formats/json/lines.js';
import { findJsonFault } from '../../src/support/json-fault.js';
import { framed, read, values } from './reading.js';

const [a, b, c] = [{ note: 'a } ] " \\' }, { lines: [{ item: {} }, {}] }, {}];
const all = [a, b, c];
const flat = all.map((each) => JSON.stringify(each));
const indented = all.map((each) => JSON.stringify(each, null, 2));

describe('layouts', () => {
  test.each([
    ['an array', JSON.stringify(all)],
    ['an indented array', JSON.stringify(all, null, 2)],
    ['an array with an item a line', `[\n${flat.join(',\n')}\n]\n`],
    ['arrays end to end', `[${flat[0]}][${flat[1]},${flat[2]}]`],
    ['a document a line', flat.join('\n')],
    ['indented documents', indented.join('\n')],
    ['documents on one line', flat.join('')],
    ['lines with gaps', `\n${flat.join('\n \t\n\n')}\n\n`],
    ['files joined with their marks', flat.map((each) => `\uFEFF${each}`).join('')],
  ])('%s, under either extension', async (_, text) => {
    expect(await values('a.json', text)).toEqual(all);
    expect(await values('a.jsonl', text)).toEqual(all);
  });

  test('an origin is a line, and an index where the line is not enough', async () => {
    const origins = async (text: string) => (await read('a.json', text)).map(({ at }) => at);
    expect(await origins('{}\n\n{\n}\n{} {}')).toEqual([
      'a.json:1',
      'a.json:3',
      'a.json:5',
      'a.json:5 (message 2)',
    ]);
    expect(await origins('[{},\n{}]')).toEqual(['a.json:1 (message 1)', 'a.json:2 (message 2)']);
  });

  test.each(['', ' \n\n', '[]'])('%j holds no messages', async (text) => {
    expect(await values('a.json', text)).toEqual([]);
  });

  test.each(['a.json', 'a.jsonl'])('line numbers in %s hold across chunks and batches', async (name) => {
    const found = await read(name, `${`{"note":"${'é'.repeat(200)}"}\n`.repeat(3000)}oops\n{}`);
    expect(found.filter(({ at }, index) => at !== `${name}:${index + 1}`)).toEqual([]);
    expect(found.slice(3000).map(({ error }) => error !== undefined)).toEqual([true, false]);
  });
});

describe('damage costs only itself', () => {
  test.each(['a.json', 'a.jsonl'])('a cut-off line and a stray line in %s', async (name) => {
    expect(await values(name, '{"note":"a"}\nstarting up\n{"note":"b\n{"lines":[\n{"note":"c"}\n')).toEqual([
      { note: 'a' },
      expect.stringContaining(`${name}:2: invalid JSON`),
      expect.stringContaining(`${name}:3: invalid JSON`),
      expect.stringContaining(`${name}:4: invalid JSON`),
      { note: 'c' },
    ]);
  });

  test('a fault inside a document is placed on its own line', async () => {
    expect(await values('a.json', '{\n  "note": "a",\n  "cash": True\n}\n{}')).toEqual([
      'a.json:3: invalid JSON: expected a value, found "True"',
      {},
    ]);
  });

  test.each([
    ['{\n  "note": "a",', /^a.json:2: invalid JSON: it is cut off/],
    ['[{},\n{"note"', /^a.json:2 \(message 2\): invalid JSON: it is cut off/],
    ['[{},\n{}', /^a.json:2: the file is cut off: its array has no closing "]"/],
  ])('%j is cut off', async (text, error) => {
    expect((await values('a.json', text)).at(-1)).toMatch(error);
  });

  test('a missing or doubled comma in an array', async () => {
    expect(await values('a.json', '[{} {},,{}]')).toEqual([
      {},
      expect.stringContaining('expected "," or "]"'),
      {},
      expect.stringContaining('expected a value, found ","'),
      {},
    ]);
  });
});

describe('fuzzing', () => {
  const seeded = { seed: 6, numRuns: 1500 };
  const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 });
  const scraps = [...'{}[]",:\\\n\n \t1é', '{}', '{}\n', '"a"', '{"a":', 'null', '\\"', '\\u00', '\n  '];
  const noise = fc
    .array(fc.constantFrom(...scraps), { maxLength: 30, size: 'max' })
    .map((each) => each.join(''));

  test.each([
    ['JSON', () => jsonDocuments()],
    ['JSON whose messages are arrays', () => jsonDocuments('of-arrays')],
    ['JSON Lines', lines],
  ])('noise is framed as %s the same way in any chunks', (_, framer) => {
    fc.assert(
      fc.property(noise, sizes, (text, chunks) => {
        expect(framed(framer(), text, chunks)).toEqual(framed(framer(), text));
      }),
      seeded,
    );
  });

  test('valid documents come back whole', () => {
    const documents = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }), { maxKeys: 3 }), {
      maxLength: 4,
    });
    const layout = fc.constantFrom('\n', '\n\n', ' ', '', 'array');
    fc.assert(
      fc.property(documents, layout, fc.constantFrom('', ' ', '\t'), sizes, (list, glue, indent, chunks) => {
        const print = (value: unknown) => JSON.stringify(value, null, indent);
        const text = glue === 'array' ? print(list) : list.map(print).join(glue);
        const found = framed(jsonDocuments(), text, chunks).map((frame) => JSON.parse(frame.text!));
        expect(JSON.stringify(found)).toBe(JSON.stringify(list));
      }),
      { ...seeded, numRuns: 300 },
    );
  });

  test('a fault is found in exactly the text that JSON.parse refuses', () => {
    const damaged = fc
      .tuple(fc.json({ maxDepth: 2 }), fc.nat(30), fc.constantFrom('', ...scraps))
      .map(([text, at, scrap]) => text.slice(0, at) + scrap + text.slice(at + 1));
    fc.assert(
      fc.property(fc.oneof(noise, damaged), (text) => {
        const parse = expect(() => JSON.parse(text));
        (findJsonFault(text) ? parse : parse.not).toThrow();
      }),
      seeded,
    );
  });
});
