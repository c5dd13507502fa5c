import fc from 'fast-check';
import { inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';

const schema = schemaFromSources({
  'a.proto': `syntax = "proto3"; import "google/protobuf/any.proto";
    message Query { repeated Node columns = 1; Node where = 2; Node limit = 3; Name table = 4;
      map<string, Node> named = 5; google.protobuf.Any hint = 6; repeated Name tags = 7; }
    message Node { oneof kind { Number number = 1; Name name = 2; Not not = 3; Star star = 4; } }
    message Number { int32 value = 1; }
    message Name { string text = 1; }
    message Not { Node arg = 1; }
    message Star { }`,
});

const number = (value: number) => ({ number: { value } });
const name = (text: string) => ({ name: { text } });
const not = (arg: object) => ({ not: { arg } });
const packed = (type: string, fields: object) => ({ '@type': `type.googleapis.com/${type}`, ...fields });
const table = () => ({ text: 't' });
const query = (fields: object): any => ({ table: table(), ...fields });
const columns = (texts: string) => query({ columns: [...texts].map(name) });
const textsOf = ({ columns }: any) => columns?.map((each: any) => each.name.text).join('');

let folder: string;
let walk: any;

beforeAll(async () => {
  const profile = inferMessages(schema, 'Query', [
    query({ columns: [number(1), name('a'), { star: {} }], where: not(name('a')), limit: number(1) }),
    query({ named: { a: number(1) }, hint: packed('Not', { arg: number(1) }), tags: [table()] }),
  ]);
  const families = { Expr: ['Query.where', 'Not.arg'] };
  const add = { 'Query.columns': ['not'], Expr: ['name', 'number', 'not'] };
  folder = await generateInto(schema, profile, { emit: ['walk'], required: 2, families, add });
  ({ walk } = load(folder));
});

test('any mix of edits in a list gives what the same edits give on an array', () => {
  const edit = fc.constantFrom('keep', 'remove', 'replace', 'insertBefore', 'insertAfter');
  const edits = fc.array(fc.tuple(fc.boolean(), edit), { minLength: 1, maxLength: 8 });
  const property = fc.property(edits, fc.constantFrom('enter', 'leave', 'later'), (plan, when) => {
    const texts = plan.map((_, at) => String(at));
    const tree = columns(texts.join(''));
    const [seen, later]: [string[], (() => void)[]] = [[], []];
    const act = ({ text }: any, visit: any) => {
      if (text === 't') return;
      seen.push(text);
      const [isInserting, action] = plan[text];
      const run = () => {
        if (isInserting) visit.insertBefore(name('x'), name('y'));
        visit[action]?.(name('z'));
      };
      if (when === 'later') later.unshift(run);
      else run();
    };
    walk('Query', tree, { Name: { [when === 'leave' ? 'leave' : 'enter']: act } });
    later.forEach((run) => run());
    const expected = plan.map(([isInserting, action], at) => {
      const rest = { keep: at, remove: '', replace: 'z', insertBefore: `z${at}`, insertAfter: `${at}z` }[
        action
      ];
      return `${isInserting ? 'xy' : ''}${rest}`;
    });
    expect([textsOf(tree) ?? '', seen]).toEqual([expected.join(''), texts]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the same object twice in a list is two places', () => {
  const same = name('a');
  const tree = query({ columns: [same, name('b'), same] });
  walk('Query', tree, { Node: (_: unknown, { key, remove }: any) => key === 2 && remove() });
  expect(textsOf(tree)).toBe('ab');
});

test('`key` follows a list that the visitor splices itself', () => {
  const tree = columns('abcd');
  walk('Query', tree, { Name: ({ text }: any, { key }: any) => text < 'c' && tree.columns.splice(key, 1) });
  expect(textsOf(tree)).toBe('cd');
});

test('removing the last item of a list or a map removes the field', () => {
  const tree = query({ columns: [number(1)], named: { a: number(1), b: number(2) }, limit: number(1) });
  walk('Query', tree, { Number: (_: unknown, { remove }: any) => remove() });
  expect(tree).toStrictEqual(query({}));
});

test('an edit takes the message or its wrapper, and the same for an Any', () => {
  const tree = query({ columns: [name('a'), name('b')], hint: packed('Not', { arg: number(1) }) });
  walk('Query', tree, {
    Name({ text }: any, { replace, insertAfter }: any) {
      replace(text === 'b' ? number(2) : { text: text.toUpperCase() });
      if (text === 'a') insertAfter({ text: 'c' }, number(3));
    },
    Not: (_: unknown, { replace }: any) => replace({ arg: number(4) }),
  });
  expect(tree).toEqual({
    table: { text: 'T' },
    columns: [name('A'), name('c'), number(3), number(2)],
    hint: packed('Not', { arg: number(4) }),
  });
});

test('the walk goes on with what a replacement keeps, and visits nothing that it brings', () => {
  const tree = query({ where: not(not(name('a'))) });
  const log: string[] = [];
  walk('Query', tree, {
    Expr(node: any, { replace, path }: any) {
      log.push(path);
      replace(not(node));
    },
  });
  expect(log).toEqual(['where', 'where.not.arg.not.arg', 'where.not.arg.not.arg.not.arg.not.arg']);
  expect(tree.where).toEqual(not(not(not(not(not(name('a')))))));
});

test('removing a message around the visit ends the walk of it, and each `leave` is still called', () => {
  const tree = query({ where: not(name('a')), columns: [not(number(1)), name('b')] });
  const log: string[] = [];
  walk('Query', tree, {
    Not: { enter: () => log.push('('), leave: () => log.push(')') },
    Node: (_: unknown, { parent }: any) => parent.typeName === 'Not' && parent.remove(),
    Name: ({ text }: any) => log.push(text),
  });
  expect([log.join(''), tree]).toEqual(['t()()b', columns('b')]);
});

test('a family gets the nodes that any other of it could replace', () => {
  const tree = query({ columns: [number(1), { star: {} }], where: not(number(2)), limit: number(3) });
  const paths: string[] = [];
  walk('Query', tree, { Expr: (_: unknown, { path }: any) => paths.push(path) });
  expect(paths).toEqual(['columns[0]', 'where', 'where.not.arg']);
});

test.each([
  [
    'limit.number',
    'replace',
    name('a'),
    'Cannot replace limit: Query.limit holds "name", but allows only number.',
  ],
  ['where', 'replace', not({ star: {} }), /^Cannot replace where: at where.not.arg: Not.arg holds "star"/],
  ['table', 'replace', name('a'), /^Cannot replace table: at table.name: Name has no key "name"/],
  ['columns[0]', 'replace', undefined, /^Cannot replace columns\[0\]: Found nothing/],
  [
    'columns[0].name',
    'insertAfter',
    { text: 1 },
    /^Cannot insert after columns\[0\]: at columns\[1\].name.text/,
  ],
  ['table', 'remove', undefined, /^Cannot remove table: The required Query.table is missing/],
  ['where.not.arg.name', 'remove', undefined, /^Cannot remove where.not.arg: The required Not.arg/],
  ['hint.arg', 'remove', undefined, /^Cannot remove hint.arg: The required Not.arg/],
  ['hint', 'replace', packed('Star', {}), /^Cannot replace hint: Query.hint holds "Star"/],
  ['where', 'insertBefore', name('a'), 'Cannot insert before where: it is not in a list.'],
  ['', 'remove', undefined, 'Cannot remove the Query: it is the root.'],
])('at "%s", %s(%j) throws and changes nothing', (path, edit, node, message) => {
  const hint = packed('Not', { arg: number(1) });
  const tree = query({ columns: [name('a')], where: not(name('b')), limit: number(1), hint });
  const before = JSON.stringify(tree);
  const visitor = { '*': (_: unknown, visit: any) => visit.path === path && visit[edit](node) };
  expect(() => walk('Query', tree, visitor)).toThrow(message);
  expect(JSON.stringify(tree)).toBe(before);
});

test('an edit may not make a cycle, or follow a removal', () => {
  const tree = query({ where: not(name('a')), tags: [table()] });
  const edit = (path: string, run: (visit: any) => void) => () =>
    walk('Query', tree, { '*': (_: unknown, visit: any) => visit.path === path && run(visit) });
  expect(edit('where.not.arg', ({ replace }) => replace(tree.where))).toThrow('would hold itself');
  expect(edit('tags[0]', ({ remove }) => (remove(), remove()))).toThrow('no longer in the tree');
});

test('faults that were there before do not block an edit, even if it moves them', () => {
  const tree: any = {
    stray: 1,
    limit: name('a'),
    where: not({ name: { text: 5 } }),
    columns: [7, name('b')],
  };
  walk('Query', tree, {
    Not: (node: any, { replace }: any) => replace(not({ not: node })),
    Name: ({ text }: any, { replace }: any) => typeof text === 'string' && replace({ text: `${text}!` }),
  });
  expect(tree).toEqual({
    stray: 1,
    limit: name('a!'),
    where: not(not({ name: { text: 5 } })),
    columns: [7, name('b!')],
  });
});

test('the items of a list that is the root can be edited, as its type allows', () => {
  const list = [name('a'), number(1)];
  walk('Expr', list, {
    Name: (_: unknown, { remove }: any) => remove(),
    Number(_: unknown, { insertBefore, replace }: any) {
      insertBefore(number(0));
      expect(() => replace({ star: {} })).toThrow('Cannot replace [1]: Expr holds "star"');
    },
  });
  expect(list).toEqual([number(0), number(1)]);
});

test('the compiler checks what replaces a node of a family', () => {
  writeFiles(folder, {
    'use.ts': `
      import { walk, type Query } from './index.js';
      export function run(query: Query): void {
        walk('Node', query.columns, {
          Expr(node, { replace, insertAfter }) {
            replace({ not: { arg: node } });
            // @ts-expect-error: a star is no Expr
            insertAfter({ star: {} });
          },
          Name(node, { replace, parent }) {
            replace({ ...node, text: 'a' });
            replace({ number: {} });
            parent?.remove();
            // @ts-expect-error: it is neither a name nor a wrapper
            replace('a');
          },
          '*': (_, visit) => visit.typeName === 'Name' && visit.node.text,
        });
      }`,
  });
  expect(compile(folder)).toEqual([]);
});
