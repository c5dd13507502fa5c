import fc from 'fast-check';
import { parseProfile } from '../../src/library/profiles.js';
import { Contexts, fact, OTHER } from '../../src/profile/contexts.js';
import { Counter } from '../../src/profile/counter.js';
import { formatProfile } from '../../src/profile/format.js';
import { inferMessages } from '../../src/profile/infer.js';
import { mergeProfiles, type Profile } from '../../src/profile/profile.js';
import { findMember, findSlot, memberId } from '../../src/profile/slots.js';
import type { Field, Schema } from '../../src/schema/schema.js';
import { cli } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';
import { proto3 } from '../helpers/schema.js';
import { arbitraryCorpus } from './random.js';

const withCases = (contexts, message) =>
  contexts.holders(message).flatMap((holder) => [holder, ...contexts.inCases(message, holder)]);

const BODY = `
  message Root { repeated Cmd cmds = 1; Cmd last = 2; google.protobuf.Any extra = 3; }
  message Cmd { Kind kind = 1; string op = 2; Node arg = 3; int32 size = 4; map<string, Node> attr = 5; repeated string notes = 6; }
  message Node { oneof node { Name name = 1; Seq seq = 2; string text = 3; } }
  message Seq { repeated Node items = 1; }
  message Name { string first = 1; string last = 2; }
  enum Kind { option allow_alias = true; NONE = 0; ADD = 1; PLUS = 1; DROP = 2; }`;
const schema = proto3(BODY);
const [Cmd, Name] = ['t.Cmd', 't.Name'].map((name) => schema.messages.get(name)!);
const [kind, op, arg, size, attr] = Cmd.fields;
const TAGS = ['Cmd.op', 'Cmd.attr'];

const profileOf = (messages: unknown[], tags = TAGS) => inferMessages(schema, 'Root', messages, { tags });
const reopened = (profile: Profile, of: Schema = schema) =>
  parseProfile(Buffer.from(formatProfile(profile)), 'p', of);
const contextsOf = (...profiles: Profile[]) => new Contexts(schema, reopened(mergeProfiles(profiles)));
const cmds = (...each: object[]) => ({ cmds: each });
/** Each case as its roots and instances. */
const sizes = (cases: any) =>
  typeof cases === 'string'
    ? cases
    : Object.fromEntries([...cases].map(([value, each]) => [value, [each.roots, each.instances]]));

describe('a context', () => {
  const contexts = contextsOf(
    profileOf([
      cmds(
        { arg: { name: { first: 'a' } }, kind: 'ADD', size: 0 },
        { kind: 'PLUS', size: 1 },
        { kind: 2, arg: { name: {} } },
      ),
      {
        ...cmds({ kind: 1, arg: { name: { first: 'a' } } }, { kind: 9 }, { kind: null }),
        last: { kind: 'ADD' },
      },
      { extra: { '@type': '/t.Cmd', kind: 'DROP' } },
    ]),
  );

  test('is counted in roots and instances, by a tag in any spelling', () => {
    expect(contexts.lacking).toBeUndefined();
    expect(contexts.at(Cmd)).toMatchObject({ roots: 3, instances: 8 });
    expect(sizes(contexts.cases(Cmd, kind))).toEqual({
      ADD: [2, 4],
      DROP: [2, 2],
      [OTHER]: [1, 1],
      undefined: [1, 1],
    });
    const { facts } = (contexts.cases(Cmd, kind) as any).get('ADD');
    const keys = [fact.present(arg), fact.present(size), fact.zero(size), fact.value(kind, 'ADD')];
    expect(keys.map((key) => facts.get(key))).toEqual([2, 2, 1, 4]);
  });

  test("is in a holder, unless it is a root or an Any's payload", () => {
    const [list, last] = contexts.holders(Cmd);
    expect(contexts.holders(Cmd).map(({ id }) => id)).toEqual(['t.Root.cmds', 't.Root.last']);
    expect(contexts.at(Cmd, list)).toMatchObject({ roots: 2, instances: 6 });
    expect(sizes(contexts.cases(Cmd, kind, last))).toEqual({ ADD: [1, 1] });
  });

  test("has its parent's case, be the tag written before it or after", () => {
    const holders = withCases(contexts, Name).filter((holder) => holder.case?.tag !== op);
    expect(holders[0]).toMatchObject({
      id: 't.Cmd.arg/name',
      field: arg,
      slot: { id: 't.Cmd.arg' },
      member: { name: 'name' },
    });
    expect(
      holders.map((holder) => [holder.case?.value, contexts.at(Name, holder)?.facts.get('first')]),
    ).toEqual([
      [undefined, 2],
      ['ADD', 2],
      ['DROP', undefined],
    ]);
  });
});

test('containers give lengths, and short ones their items', () => {
  const seqs = [
    undefined,
    [{ text: '' }, {}],
    [{ text: '' }, { name: {} }],
    Array(5).fill({ text: '' }),
    Array(9).fill({}),
  ];
  const contexts = contextsOf(profileOf(seqs.map((items) => cmds({ arg: { seq: { items } } }))));
  const slot = findSlot(schema, 'Cmd.arg/seq');
  const count = (key: string) => contexts.at(Cmd)!.facts.get(key);
  expect([0, 1, 2, 5].map((length) => count(fact.length(slot, length)))).toEqual([1, undefined, 2, 2]);
  expect(
    [fact.item(slot, 0, 'text'), fact.item(slot, 1, '(unset)'), fact.item(slot, 1, 'name')].map(count),
  ).toEqual([2, 1, 1]);
  expect(count(fact.variant(slot, 'text'))).toBe(7);
  expect(contexts.holders(Name)[0].id).toBe('t.Cmd.arg/seq/name');
});

describe('recorded tags', () => {
  const messages = [
    cmds(
      { op: 'Conv', attr: { strides: { seq: {} }, pad: { text: '' } } },
      { op: 'Conv', attr: { strides: { name: {} } } },
    ),
    cmds({ op: 'Relu' }),
  ];

  test("a map's key is a case of its value, and each context knows its keys", () => {
    const contexts = contextsOf(profileOf(messages));
    expect(contexts.tags(Cmd)).toEqual([kind, op, attr]);
    expect(sizes(contexts.cases(Cmd, attr))).toEqual({ pad: [1, 1], strides: [1, 2] });
    const pad = (contexts.cases(Cmd, attr) as any).get('pad');
    expect([...pad.facts.keys()]).toEqual([fact.variant(findSlot(schema, 'Cmd.attr'), 'text')]);
    const ops: any = contexts.cases(Cmd, op);
    expect(contexts.values(ops.get('Conv'), attr)).toEqual(new Map(Object.entries({ pad: 1, strides: 2 })));
    expect(contexts.values(ops.get('Relu'), attr)).toEqual(new Map());
    expect(withCases(contexts, Name).map((holder) => holder.case?.value)).toEqual([
      undefined,
      undefined,
      'Conv',
      'strides',
    ]);
  });

  test('any text stays text', () => {
    const texts = ['', '*/', '</script>', '__proto__', 'absent', 'many', '=', '"\n', '7'];
    const contexts = contextsOf(profileOf([cmds({}, ...texts.map((op) => ({ op })))]));
    expect(new Set((contexts.cases(Cmd, op) as any).keys())).toEqual(new Set([undefined, ...texts]));
  });

  test('a sum claims nothing by a tag that a part did not record', () => {
    const contexts = contextsOf(profileOf(messages), profileOf([cmds({ op: 'Pool' })], []));
    expect(contexts.lacking).toBeUndefined();
    expect([contexts.cases(Cmd, op), contexts.values(contexts.at(Cmd)!, attr)]).toEqual([
      'unrecorded',
      'unrecorded',
    ]);
    expect(withCases(contexts, Name).map((holder) => holder.case?.tag.name)).toEqual([undefined, 'kind']);
  });

  test('a sum with format 1 keeps every count, and its contexts are not known', () => {
    const whole = profileOf(messages);
    const sum = mergeProfiles([whole, { ...whole, contexts: undefined }]);
    expect([sum.messages.get('t.Cmd'), sum.contexts, contextsOf(sum).lacking === undefined]).toEqual([
      6,
      whole.contexts,
      false,
    ]);
  });

  test.each([
    ['Cmd.size', 'is not a string field or a map that can be a tag. Its type is int32.'],
    ['Cmd.kind', 'It is an enum field'],
    ['Cmd.notes', 'It is a list.'],
    ['Node.text', 'It is a member of the wrapper Node'],
    ['Node.node', 'It is a oneof.'],
    ['Cmd.opp', 'Did you mean "op"?'],
  ])('%s is refused', (name, cause) => {
    expect(() => profileOf([], [name])).toThrow(cause);
  });

  test('come from the flag or the config', async () => {
    const config = { schema: 'a.proto', type: 'M', corpus: ['m.json'], profile: '-', tags: ['M.a'] };
    const cwd = scratch({
      'a.proto': 'syntax = "proto3"; message M { string a = 1; string b = 2; int32 c = 3; }',
      'm.json': '{"a":"first","b":"second"}',
      'protonarrow.config.json': JSON.stringify(config),
    });
    const recorded = async (...args: string[]) =>
      (await cli(['infer', ...args], { cwd })).stdout.match(/first|second/g);
    expect([await recorded(), await recorded('--tags', 'M.b')]).toEqual([['first'], ['second']]);
    expect(await cli(['infer', '--tags', 'M.c'], { cwd })).toMatchObject({ code: 2, stdout: '' });
  });
});

describe('a tag with many values', () => {
  const unique = (count: number) =>
    Array.from({ length: count }, (_, at) => ({
      ...cmds({ op: `id${at}`, attr: { [`id${at}`]: {} }, arg: at < 3 ? { name: {} } : undefined }, {}),
      last: { op: 'id0' },
    }));

  test('keeps 1,000', () => {
    const contexts = contextsOf(profileOf(unique(1000)));
    expect([op, attr].map((tag) => (contexts.cases(Cmd, tag) as any).size)).toEqual([1001, 1000]);
  });

  test('keeps none past that, in any order or split, but stays closed in another holder', () => {
    const messages = unique(1001);
    const whole = formatProfile(profileOf(messages));
    expect(formatProfile(profileOf(messages.toReversed()))).toBe(whole);
    for (const cut of [1, 500, 1000]) {
      const parts = [messages.slice(cut), messages.slice(0, cut)].map((part) => reopened(profileOf(part)));
      expect(formatProfile(mergeProfiles(parts))).toBe(whole);
    }
    expect(whole.match(/id\d+/g)).toEqual(['id0']);
    const contexts = contextsOf(profileOf(messages), profileOf(unique(2)));
    expect([contexts.cases(Cmd, op), contexts.values(contexts.at(Cmd)!, attr)]).toEqual(['many', 'many']);
    expect(sizes(contexts.cases(Cmd, op, contexts.holders(Cmd)[1]))).toEqual({ id0: [1003, 1003] });
  });

  test('takes no more memory as the corpus grows', () => {
    const counter = new Counter(schema, false, { tags: TAGS });
    const peaks = [0, 0];
    unique(12_000).forEach((message, at) => {
      // Rejected messages show values too.
      counter.count(schema.messages.get('t.Root')!, at % 2 ? message : cmds({ op: `bad${at}`, size: 'x' }));
      const half = Number(at >= 6000);
      peaks[half] = Math.max(peaks[half], counter.tallies.ledger.size);
    });
    expect(peaks[1]).toBeLessThanOrEqual(peaks[0] + 20);
    expect(formatProfile(counter.profile())).toBe(
      formatProfile(profileOf(unique(12_000).filter((_, at) => at % 2))),
    );
    expect(formatProfile(counter.profile()).length).toBeLessThan(5000);
  });
});

test('twenty enum fields give cases one by one, and two of them in holders', () => {
  const fields = Array.from({ length: 20 }, (_, at) => `e${at}`);
  const wide =
    proto3(`enum E { A = 0; B = 1; C = 2; } enum F { W = 0; X = 1; Y = 2; Z = 3; } message Root { Root child = 21;
    ${fields.map((name, at) => `${at === 7 ? 'F' : 'E'} ${name} = ${at + 1};`).join(' ')} }`);
  const flags = fc.record(Object.fromEntries(fields.map((name) => [name, fc.nat(2)])));
  const messages = fc
    .sample(fc.tuple(flags, flags), { seed: 1, numRuns: 1000 })
    .map(([a, child]) => ({ ...a, child }));
  const linesOf = (some: unknown[]) => formatProfile(inferMessages(wide, 'Root', some)).split('\n').length;
  expect(linesOf(messages)).toBe(linesOf(messages.slice(0, 300)));
  expect(linesOf(messages)).toBeLessThan(500);

  const contexts = new Contexts(wide, inferMessages(wide, 'Root', messages.slice(0, 9)));
  const root = wide.messages.get('t.Root')!;
  const inHolder = contexts
    .tags(root)
    .filter((tag) => contexts.cases(root, tag, contexts.holders(root)[0]) !== 'unrecorded');
  expect(inHolder.map(({ name }) => name)).toEqual(['e0', 'e7']);
});

describe('for any schema, corpus and tags', () => {
  test('order, splitting, merging and a trip through a file change no byte', () => {
    fc.assert(
      fc.property(arbitraryCorpus, fc.nat(8), ({ schema, root, messages, tags }, cut) => {
        const count = (some: unknown[]) => inferMessages(schema, root.fullName, some, { tags });
        const whole = count(messages);
        expect(reopened(whole, schema).contexts).toEqual(whole.contexts);
        expect(formatProfile(count(messages.toReversed()))).toBe(formatProfile(whole));
        const parts = [messages.slice(cut), messages.slice(0, cut)].map((part) =>
          reopened(count(part), schema),
        );
        expect(formatProfile(mergeProfiles(parts))).toBe(formatProfile(whole));
        // One at a time, each context has one root, so this holds the counts of roots too.
        const singles = messages.map((message) => count([message]));
        for (const single of singles) expect(formatProfile(single)).not.toMatch(/\[(?!1,)\d+, \d/);
        expect(formatProfile(mergeProfiles(singles))).toBe(formatProfile(whole));
      }),
      { seed: 13, numRuns: 60 },
    );
  });

  test("the contexts add up to format 1's counts", () => {
    fc.assert(
      fc.property(arbitraryCorpus, ({ schema, root, messages, tags }) => {
        const profile = inferMessages(schema, root.fullName, messages, { tags });
        const contexts = new Contexts(schema, profile);
        expect(contexts.lacking).toBeUndefined();
        for (const [id, counts] of profile.fields) {
          const field = findMember(schema, id) as Field;
          const facts = contexts.at(field.parent)?.facts;
          if (!facts) continue;
          expect(facts.get(fact.present(field))).toBe(counts.get('present'));
          for (const [name, count] of profile.slots.get(memberId(field)) ?? []) {
            expect(facts.get(fact.variant(findSlot(schema, id), name))).toBe(count);
          }
        }
      }),
      { seed: 14, numRuns: 60 },
    );
  });
});

test('without tags, a profile holds no value from the data', () => {
  const withValues = (text: string, number: number) =>
    formatProfile(
      profileOf(
        [
          {
            ...cmds({
              kind: number,
              op: text,
              size: number,
              notes: [text],
              attr: { [text]: { name: { first: text } } },
            }),
            extra: { '@type': `${text}/t.Name` },
          },
        ],
        [],
      ),
    );
  expect(withValues('secret', 4242)).toBe(withValues('other', 77));
});
