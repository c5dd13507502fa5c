import { inferMessages, mergeProfiles, UsageError } from '../../src/index.js';
import { familyName } from '../../src/narrow/lending/families.js';
import type { Model } from '../../src/narrow/types.js';
import { narrow } from '../../src/narrow/narrow.js';
import type { NarrowOptions } from '../../src/narrow/options.js';
import { findSlot } from '../../src/profile/slots.js';
import { inferred, proto3, times } from '../helpers/schema.js';

const KINDS = ['num', 'col', 'call', 'cast', 'table', 'join', 'sub', 'cursor', 'name', 'flag'];
const SLOTS = ['e1', 'e2', 'e3', 'e4', 'e5', 'few', 'steady', 'f1', 'f2', 'f3', 'f4', 'option', 'never'];

const schema = proto3(`
  message Leaf {}
  message List { repeated Node items = 1; }
  message Block { repeated Node steps = 1; }
  message Node { oneof node {
    ${KINDS.map((kind, at) => `Leaf ${kind} = ${at + 1};`).join(' ')}
    List list = 20;
    Block block = 21;
  } }
  message Root { ${SLOTS.map((slot, at) => `Node ${slot} = ${at + 1};`).join(' ')} }
`);

function profileOf(slots: Record<string, Record<string, number>>) {
  const messages = Object.entries(slots).flatMap(([slot, counts]) =>
    Object.entries(counts).flatMap(([kind, count]) => times(count, { [slot]: { [kind]: {} } })),
  );
  return inferMessages(schema, 'Root', messages);
}

const profile = profileOf({
  e1: { num: 50, col: 50, call: 20, cast: 5, cursor: 9 },
  e2: { num: 30, col: 20, call: 20, cast: 2, cursor: 1 },
  e3: { num: 10, col: 40, call: 3, cast: 1 },
  e4: { num: 10, col: 10, call: 10, cast: 10 },
  e5: { num: 5, col: 30, call: 2 },
  few: { num: 6, col: 4, call: 2 },
  steady: { num: 2500, col: 2500 },
  f1: { table: 90, join: 9, sub: 4 },
  f2: { table: 40, join: 5, sub: 1 },
  f3: { table: 30, join: 2, sub: 2 },
  f4: { table: 9, join: 1 },
  option: { name: 40, flag: 30, num: 20, table: 5, list: 9 },
});

const slot = (model: Model, name: string) => model.slots.get(`t.${name}`);
const allowed = (model: Model, name: string) => slot(model, name).variants.map((variant) => variant.name);
const narrowed = (options: NarrowOptions = {}) => narrow(schema, profile, options);

describe('families', () => {
  const model = narrowed();

  test('a slot with a few values of several kinds takes its whole pool, and says why', () => {
    const reasons = slot(model, 'Root.few').variants.map(({ name, origin }) => `${name} ${origin}`);
    expect(reasons).toEqual(['num seen', 'col seen', 'call seen', 'cast family']);
    expect(allowed(model, 'Root.f4')).toEqual(['table', 'join', 'sub']);
  });

  test('a slot with many values of two kinds is closed', () => {
    expect(allowed(model, 'Root.steady')).toEqual(['num', 'col']);
  });

  test('a variant of two slots stays in those two', () => {
    expect(
      SLOTS.filter((name) => name !== 'never' && allowed(model, `Root.${name}`).includes('cursor')),
    ).toEqual(['e1', 'e2']);
  });

  test('a catch-all slot joins no two pools', () => {
    expect(model.families.map(({ variants }) => [...variants].sort())).toEqual([
      ['call', 'cast', 'col', 'num'],
      ['join', 'sub', 'table'],
    ]);
    expect(allowed(model, 'Root.option')).toEqual(['num', 'table', 'name', 'flag', 'list']);
  });

  test('a run of one variant joins only if some slot of the pool could have given it', () => {
    const after = (counts: Record<string, number>) =>
      allowed(narrow(schema, mergeProfiles([profile, profileOf({ never: counts })])), 'Root.never');
    expect(after({ cast: 2 })).toHaveLength(4);
    expect(after({ cast: 60 })).toEqual(['cast']);
  });

  test.each([{ exact: true }, { without: ['families'] }, { closed: ['Root.few'] }] as NarrowOptions[])(
    '%j leaves what was seen',
    (options) => {
      expect(allowed(narrowed(options), 'Root.few')).toEqual(['num', 'col', 'call']);
    },
  );
});

test('a family is named for the word that its variants end in, or else for its commonest field', () => {
  const node = schema.messages.get('t.Node');
  const slots = ['e1', 'e2', 'e2'].map((name) => findSlot(schema, `Root.${name}`));
  expect(familyName(node, new Set(['bool_expr', 'case_expr', 'a_expr', 'call']), slots)).toBe('ExprNode');
  expect(familyName(node, new Set(['bool_expr', 'table', 'join']), slots)).toBe('E2Node');
});

describe('control', () => {
  test('a slot that was never filled is as wide as the schema', () => {
    expect(slot(narrowed(), 'Root.never').wide).toBe('unfilled');
    expect(allowed(narrowed(), 'Root.never')).toHaveLength(KINDS.length + 3);
  });

  test('names a family, and adds to all of its slots at once', () => {
    const model = narrowed({ families: { Expr: 'Root.e1' }, add: { Expr: ['sub'], 'Root.f4': ['(unset)'] } });
    expect(slot(model, 'Root.few').family.name).toBe('Expr');
    expect(slot(model, 'Root.few').variants.at(-1)).toMatchObject({ name: 'sub', origin: 'config' });
    expect(allowed(model, 'Root.f4')).toContain('(unset)');
    expect(allowed(model, 'Root.f3')).not.toContain('(unset)');
  });

  test('joins slots into one family', () => {
    const model = narrowed({ families: { Anything: ['Root.e1', 'Root.f1'] } });
    expect(allowed(model, 'Root.f4')).toEqual(['num', 'col', 'call', 'cast', 'table', 'join', 'sub']);
  });

  test('keeps a slot wide, by name or for too little evidence', () => {
    expect(slot(narrowed({ wide: ['Root.e1'] }), 'Root.e1').wide).toBe('setting');
    expect(slot(narrowed({ minEvidence: 12 }), 'Root.few').wide).toBeUndefined();
    expect(slot(narrowed({ minEvidence: 13 }), 'Root.few').wide).toBe('few');
  });

  test.each([
    [{ wide: ['Root.fwe'] }, /"wide".*"fwe".*Did you mean "few"/],
    [{ closed: ['Rot.few'] }, /"closed".*Did you mean "Root"/],
    [{ add: { 'Root.few': ['casst'] } }, /"add".*Did you mean "cast"/],
    [{ families: { 'my expr': 'Root.e1' } }, /cannot be the name of a type/],
    [{ families: { A: 'Root.e1', B: 'Root.e2' } }, /is in the family A/],
    [{ optional: ['Root.nope'] }, /"optional"/],
    [{ omit: ['Nod'] }, /"omit".*Did you mean "Node"/],
    [{ exact: true, wide: ['Root.fwe'] }, /"wide"/],
  ])('refuses %j', (options, message) => {
    expect(() => narrowed(options)).toThrow(UsageError);
    expect(() => narrowed(options)).toThrow(message);
  });
});

describe('containers', () => {
  const list = (...items: unknown[]) => ({ list: { items } });
  const block = { block: { steps: [{ call: {} }] } };
  const lists = inferMessages(schema, 'Root', [
    { e1: list({ num: {} }), e2: list(list({ name: {} }), {}), e3: block, e4: block },
  ]);

  test('each holder narrows the items, in nested lists too', () => {
    const model = narrow(schema, lists);
    expect(allowed(model, 'Root.e1/list')).toEqual(['num']);
    expect(allowed(model, 'Root.e2/list')).toEqual(['list', '(unset)']);
    expect(allowed(model, 'Root.e2/list/list')).toEqual(['name']);
    expect(slot(model, 'List.items').wide).toBe('generic');
  });

  test('one that is alike in every holder is narrowed itself', () => {
    const model = narrow(schema, lists);
    expect(allowed(model, 'Block.steps')).toEqual(['call']);
    expect(model.messages.get(schema.messages.get('t.Block')).kind).toBe('plain');
  });

  test('without the rule, one slot has the items of all', () => {
    expect(allowed(narrow(schema, lists, { without: ['containers'] }), 'List.items')).toEqual([
      'num',
      'name',
      'list',
      '(unset)',
    ]);
  });
});

describe('required fields', () => {
  const full = { child: {}, kind: 'ONE', tags: ['a'], count: 1, labels: { a: 'b' }, rare: {} };
  const source = inferred(
    `message Child {} enum Kind { ZERO = 0; ONE = 1; }
     message Root { Child child = 1; Kind kind = 2; repeated string tags = 3; int32 count = 4; map<string, string> labels = 5; Child rare = 6; }`,
    [...times(29, full), { ...full, rare: undefined }],
  );
  const required = (options: NarrowOptions) => {
    const { fields } = narrow(source.schema, source.profile, options).messages.get(
      source.schema.messages.get('t.Root'),
    );
    return [...fields.values()].filter((each) => each.presence === 'required').map(({ field }) => field.name);
  };

  test('are messages, enums and lists that every one of N instances had', () => {
    expect(required({})).toEqual([]);
    expect(required({ required: 30 })).toEqual(['child', 'kind', 'tags']);
    expect(required({ required: 31 })).toEqual([]);
    expect(required({ required: 30, optional: ['Root.kind'] })).toEqual(['child', 'tags']);
  });
});
