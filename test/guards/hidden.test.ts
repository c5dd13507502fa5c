// What a guard takes must be safe to use as its type says, and must survive being written.
import { formatProfile, generate, inferMessages } from '../../src/index.js';
import { generateInto, load } from '../helpers/compile.js';
import { proto3, times } from '../helpers/schema.js';

const schema = proto3(`
  enum Kind { NONE = 0; A = 1; }
  message Depot { string code = 1; }
  message Place { oneof where { Depot depot = 1; string address = 2; } }
  message Root { string id = 1; Kind kind = 2; map<string, string> labels = 3; }`);

class WithGetter {
  get id() {
    return 'a';
  }
}

let gen: any;
beforeAll(async () => {
  const profile = inferMessages(schema, 'Root', times(50, { kind: 'A' }));
  gen = load(await generateInto(schema, profile, { strict: true, emit: ['guards', 'codec', 'builders'] }));
});

test("a wrapper's other member may not be there with undefined, but a plain field may", () => {
  expect(gen.validate('Place', { depot: undefined, address: 'x' })).toMatchObject([{ found: 'depot' }]);
  expect(gen.is('Depot', { code: undefined })).toBe(true);
});

test('a value behind a getter is refused wherever it would be lost', () => {
  const value = Object.assign(new WithGetter(), { kind: 'A' });
  expect([gen.is('Root', value), gen.is('Root', { kind: 'A', labels: value })]).toEqual([false, false]);
  expect(() => gen.encode('Root', value)).toThrow('"id"');
  expect(() => gen.build.Root(value)).toThrow('"id"');
  expect(() => inferMessages(schema, 'Root', [value])).toThrow('"id"');
});

test('an instance of a class with plain values passes', () => {
  class Plain {
    code = 'a';
    print() {}
  }
  expect(gen.is('Depot', new Plain())).toBe(true);
});

describe('a recorded tag', () => {
  const profileOf = (ids: string[]) =>
    inferMessages(
      schema,
      'Root',
      ids.map((id) => ({ id })),
      { tags: ['Root.id'] },
    );

  test('has its control characters escaped in the profile and in every output', async () => {
    const id = 'a\x1b\x9b\u202eb';
    const profile = profileOf([...times(60, id), ...times(60, 'c')]);
    const options = { strict: true, emit: ['guards', 'builders', 'json-schema', 'walk'] } as const;
    const { files } = await generate(schema, profile, options);
    for (const text of [formatProfile(profile), ...files.map((file) => file.text)]) {
      expect([...'\x1b\x9b\u202e'].filter((char) => text.includes(char))).toEqual([]);
    }
    const { is } = load(await generateInto(schema, profile, options));
    expect([is('Root', { id }), is('Root', { id: 'ab' })]).toEqual([true, false]);
  });

  test('keeps no value once one is too long', () => {
    const ids = [...Array(30).keys()].map((n) => String(n).padEnd(100_000, 'x'));
    expect(formatProfile(profileOf(['a', ...ids])).length).toBeLessThan(2000);
  });
});
