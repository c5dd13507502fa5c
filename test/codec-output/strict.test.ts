import { inferMessages } from '../../src/index.js';
import { message, options, profile, schema } from '../helpers/cased.js';
import { generateInto, load } from '../helpers/compile.js';

let strict: any, wide: any;
beforeAll(async () => {
  strict = load(await generateInto(schema, profile, { ...options, emit: ['codec'] }));
  wide = load(await generateInto(schema, undefined, { emit: ['codec'] }));
});

const [add, drop] = message.steps;

test.each([
  ['what the corpus showed', {}],
  ['zeros that one case requires', { steps: [{ ...add, name: '', tags: [], mode: 'Off' }, drop] }],
  ['zeros that one holder requires', { key: { name: '' }, cast: { type: '' } }],
  ['zeros in the payload of an Any', { extra: { ...message.extra, name: '', tags: [] } }],
  [
    'a tag that is zero, beside one that is absent',
    { steps: [{ kind: 'None', note: 'n' }, { column: { type: 't' } }] },
  ],
  ['a string tag that is empty', { layers: [{ type: '', column: { name: '' } }] }],
])('under --strict, decode gives back %s', (_, change) => {
  const sent = { ...message, ...change };
  expect(strict.decode('Root', strict.encode('Root', sent))).toEqual(sent);
});

test('it makes up no field that has presence, and drops none that a case lacks', () => {
  const through = (step: object) => () => strict.decode('Step', wide.encode('Step', step));
  expect(through({ kind: 'KIND_DROP' })).toThrow('The required Step.column is missing under Drop');
  expect(through({ kind: 'KIND_ADD', note: 'n' })).toThrow('Step.note is there, but cannot be under Add');
});

test.each([
  [['OnHold'], 'OnHold'],
  [['mode_on_hold'], 'mode_on_hold'],
  [['on-hold', 'MODE_ON_HOLD'], 'MODE_ON_HOLD'],
])('where the corpus has the enum names %j, decode writes %s', async (names, written) => {
  const corpus = names.map((mode) => ({ mode, modes: { a: mode } }));
  const { decode, encode } = load(
    await generateInto(schema, inferMessages(schema, 'Step', corpus), { emit: ['codec'] }),
  );
  for (const step of corpus)
    expect(decode('Step', encode('Step', step))).toEqual({ mode: written, modes: { a: written } });
});
