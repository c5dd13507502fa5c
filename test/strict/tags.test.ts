import { inferMessages, type GenerateOptions } from '../../src/index.js';
import { compile } from '../helpers/compile.js';
import { proto3, times } from '../helpers/schema.js';
import { read } from '../helpers/shop.js';
import { project, strictInto } from './world.js';

const KIND = 'enum Kind { K0 = 0; K1 = 1; K2 = 2; K3 = 3; K4 = 4; } message P { string s = 1; }';
const MEMBERS = 'oneof payload { P p0 = 10; P p1 = 11; P p2 = 12; P p3 = 13; P p4 = 14; }';
const kinds = (count: number, event: (at: number) => object = (at) => ({ [`p${at}`]: {} })) =>
  [1, 2, 3].flatMap((at) => times(count, { kind: `K${at}`, ...event(at) }));

interface Trial {
  body: string;
  messages: unknown[];
  tags?: string[];
  options?: GenerateOptions;
  /** Must compile, so each `@ts-expect-error` in it must be an error. */
  program: string;
}

const TRIALS: Record<string, Trial> = {
  'isCase narrows only for one literal': {
    body: `message Root { Kind kind = 1; ${MEMBERS} }`,
    messages: kinds(40),
    program: `export const one = (e: t.Root): unknown => t.isCase('Root', 'K1', e) && e.p1.s;
      // @ts-expect-error It may be of the other kind.
      export const some = (e: t.Root, kind: 'K1' | 'K2'): unknown => t.isCase('Root', kind, e) || e.p3.s;`,
  },
  'Case tells two messages with the same keys apart': {
    body: `message Root { X x = 1; Y y = 2; } message X { Kind k = 1; Kind j = 2; P a = 3; } message Y { Kind k = 1; Kind j = 2; P a = 3; }`,
    messages: times(50, [
      { x: { k: 'K1', j: 'K3', a: {} }, y: { k: 'K1', j: 'K3', a: {} } },
      { x: { k: 'K2', j: 'K3' }, y: { k: 'K1', j: 'K4' } },
    ]).flat(),
    program: `export const both = (x: t.Case<t.X, 'K1'>, y: t.Case<t.Y, 'K3'>): t.P[] => [x.a, y.a];
      export const some: t.Case<t.Y, 'K4'> = { k: 'K1', j: 'K4' };`,
  },
  'a zero that is left out is the same case as one that is written': {
    body: `message Root { Kind kind = 1; ${MEMBERS} }`,
    messages: [...kinds(40), ...times(40, { p0: {} })],
    program: `export const zero: t.Case<t.Root, 'K0'> = { kind: 'K0', p0: {} };
      export const read = (e: t.Root): unknown => (e.kind === undefined || e.kind === 'K0') && e.p0.s;`,
  },
  'one odd event decides no other oneof': {
    body: `message Root { Kind kind = 1; ${MEMBERS} oneof who { P user = 2; P bot = 3; } }`,
    messages: [...kinds(15, (at) => ({ [`p${at}`]: {}, user: {} })), { kind: 'K4', p4: {}, bot: {} }],
    program: `export const other: t.Root = { kind: 'K4', p4: {}, user: {} };`,
  },
  'a recorded string that tells nothing gives way to an enum': {
    body: `message Root { Kind kind = 1; string region = 2; ${MEMBERS} }`,
    messages: kinds(40).map((event, at) => ({ ...event, region: at % 2 ? 'eu' : 'us' })),
    tags: ['Root.region'],
    program: `export const read = (e: t.Root): unknown => e.kind === 'K1' && e.p1.s;`,
  },
  'a tag decides what a message beside it holds': {
    body: `message Root { Kind kind = 1; Body body = 2; } message Body { string at = 1; ${MEMBERS} }`,
    messages: kinds(120, (at) => ({ body: { [`p${at}`]: {} } })),
    program: `export const read = (e: t.Root): unknown => e.kind === 'K1' && e.body.p1.s;`,
  },
  'a member that was added is for the kinds that were never seen': {
    body: `message Root { Kind kind = 1; ${MEMBERS} }`,
    messages: kinds(10),
    options: { add: { 'Root.payload': ['p4'] } },
    program: `export const later: t.Root = { kind: 'K4', p4: {} };
      export const read = (e: t.Root): unknown => e.kind === 'K1' && e.p1.s;`,
  },
  'values that differ only in punctuation have names of their own': {
    body: 'message Root { string type = 1; Body body = 2; } message Body { P a = 1; P b = 2; }',
    messages: times(120, [
      { type: 'a.b', body: { a: {} } },
      { type: 'a-b', body: { b: {} } },
    ]).flat(),
    tags: ['Root.type'],
    options: { emit: ['guards', 'builders'], defaults: { 'Root.type': 'a.b' } },
    program: `export const read = (e: t.Root): t.P => (e.type === 'a.b' ? e.body.a : e.body.b);`,
  },
};

const root = project();
const outputs: any[] = [];
let errors: string[];

beforeAll(async () => {
  for (const [at, { body, messages, tags, options = {}, program }] of Object.values(TRIALS).entries()) {
    const schema = proto3(`${KIND} ${body}`);
    outputs.push(
      await strictInto(
        root,
        `t${at}`,
        options,
        program,
        inferMessages(schema, 'Root', messages, { tags }),
        schema,
      ),
    );
  }
  errors = compile(root);
});

test.each(Object.keys(TRIALS).map((name, at) => [name, at] as const))('%s', (name, at) => {
  expect(errors.filter((error) => error.startsWith(`t${at}/`))).toEqual([]);
  expect(TRIALS[name].messages.filter((message) => !outputs[at].is('Root', message))).toEqual([]);
});

test('a name that lost something of its value does not depend on the other values', () => {
  const names = read(root, `t${outputs.length - 1}/types.ts`).match(/(?<=interface )BodyIn\w+/g);
  expect(names).toEqual(times(2, expect.stringMatching(/^BodyInRootBodyForAB_[\da-f]{4}$/)));
});

test('a builder fills in a required field that is given as undefined', () => {
  expect(outputs.at(-1).build.Root({ type: undefined, body: { a: {} } }).type).toBe('a.b');
});
