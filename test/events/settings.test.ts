import { generate, type GenerateOptions, UsageError } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { generateInto, load } from '../helpers/compile.js';
import { schema } from './shop.js';

/** Each method of the publisher, and the type that it sends. */
async function typesByMethod(options: GenerateOptions) {
  const { createPublisher } = load(await generateInto(schema, undefined, { emit: ['events'], ...options }));
  const types: Record<string, string> = {};
  for (const method of Object.keys(createPublisher()))
    await createPublisher((_: unknown, { type }: any) => (types[method] = type))[method]({});
  return types;
}

const MARKED = { orderPlaced: 'shop.OrderPlaced', orderShipped: 'shop.OrderShipped' };

test.each<[GenerateOptions, object]>([
  [{ eventOption: 'event' }, MARKED],
  [{ eventOption: 'shop.event' }, MARKED],
  [{ eventOption: '(shop.event)' }, MARKED],
  [{ eventOption: 'event', omit: ['OrderShipped'] }, { orderPlaced: 'shop.OrderPlaced' }],
  [
    { eventOption: 'event', events: ['Then', 'OrderPlaced'] },
    { ...MARKED, then_: 'shop.Then' },
  ],
  [
    { eventOption: 'event', eventTypes: { 'com.shop.paid': 'OrderPlaced' } },
    { ...MARKED, orderPlaced: 'com.shop.paid' },
  ],
  [
    { eventTypes: { 'draft.saved': 'Draft', 'draft-*/"lost"': 'Draft' } },
    { draftSaved: 'draft.saved', draftLost: 'draft-*/"lost"' },
  ],
])('%j names the events', async (options, expected) => {
  expect(await typesByMethod(options)).toEqual(expected);
});

test.each<[GenerateOptions, string]>([
  [{}, 'List them with --events'],
  [{ events: [] }, 'List them with --events'],
  [{ eventOption: 'evnt' }, '"eventOption": The schema has no message option "evnt". Did you mean "event"?'],
  [{ eventOption: 'audit' }, 'could be any of shop.'],
  [{ eventOption: 'topic' }, 'The option "shop.topic" is not a bool'],
  [
    { eventOption: 'unused', events: ['Draft'] },
    'No message in the output has "option (shop.unused) = true;"',
  ],
  [
    { events: ['OrderPlace'] },
    '"events": The schema has no message "OrderPlace". Did you mean "OrderPlaced"?',
  ],
  [{ events: ['Draft'], roots: ['OrderPlaced'] }, '"shop.Draft" is not in the output'],
  [{ eventTypes: { a: 'Drift' } }, '"eventTypes": The schema has no message "Drift"'],
  [{ eventTypes: { '': 'Draft' } }, 'cannot be empty'],
  [{ events: ['Draft'], eventTypes: { 'shop.Draft': 'Then' } }, 'is the type of the event of that name'],
  [{ events: ['OrderPlaced'], int64: 'bigint' }, 'Use --int64 string'],
  [{ events: ['Draft'], unions: 'bare' }, 'bare unions'],
])('%j is refused', async (options, cause) => {
  const generating = generate(schema, undefined, { emit: ['events'], ...options });
  await expect(generating).rejects.toThrow(cause);
  await expect(generating).rejects.toThrow(UsageError);
});

test('a schema with no message option is told how to declare one', async () => {
  const plain = schemaFromSources({ 'a.proto': 'syntax = "proto3"; message A {}' });
  const generating = generate(plain, undefined, { emit: ['events'], eventOption: 'event' });
  await expect(generating).rejects.toThrow('extend google.protobuf.MessageOptions');
});
