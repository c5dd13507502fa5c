import * as t from '@babel/types';
import type { Model } from '../../narrow/types.js';
import { isNumeric } from '../../schema/traits.js';
import { UsageError } from '../../support/errors.js';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { listEvents, type Event } from '../event-list.js';
import { asText, documented, documentedAs } from '../jsdoc.js';
import { Typing } from '../typing/typing.js';

export const CATALOG = 'internal/event-catalog';

const ENVELOPE_TYPES = ['type CloudEvent', 'type EventRequest', 'type IncomingEvent'];

const promise = (type: t.TSType) => ast.reference('Promise', type);
const knownEvent = () => ast.reference('KnownEvent');

export const events: Output = {
  needs: ['guards'],
  runtime: ['events/event-flow'],
  readsJson: true,
  emit(blueprint) {
    const { model, names, specifier } = blueprint;
    refuseBigints(model);
    const list = listEvents(blueprint);
    const typing = new Typing(blueprint, 'outside');
    const types = declareTypes(typing, list);
    const [envelope, flow] = [specifier('internal/cloud-event'), specifier('internal/event-flow')];
    const statements = [
      ...ast.importNames(['catalog'], specifier(CATALOG)),
      ...ast.importNames(ENVELOPE_TYPES, envelope),
      ...ast.importNames(['dispatchTo', 'type EventAttributes', 'publisherOf'], flow),
      ast.importTypesAs('flow', flow),
      ...typing.imports(specifier),
      ast.exportNames(['EventError', ...ENVELOPE_TYPES], envelope),
      ast.exportNames(['type EventAttributes'], flow),
      ...types,
      ...declareOptions(list.map(({ message }) => names.of(message))),
      ...declareFunctions(),
    ];
    return [{ module: 'events', statements }, catalogModule(blueprint, list)];
  },
};

/** Apart from `events.ts`, so that a transport can import it and `index.ts` does not export it. */
function catalogModule({ names, specifier }: Blueprint, list: readonly Event[]): Module {
  const rows = list.map(({ type, method, message }) => ast.data([type, method, names.of(message)]));
  const payloads = new Set(list.map(({ message }) => names.of(message)));
  const statements = [
    ...ast.importNames(['assert'], specifier('guards', CATALOG)),
    ...ast.importNames(['type Catalog'], specifier('internal/event-flow', CATALOG)),
    ast.exportType('PayloadName', ast.union([...payloads].map(ast.literal))),
    ast.constant('events', ast.asConst(t.arrayExpression(rows))),
    ast.exportConst(
      'catalog',
      ast.shorthand('events', 'assert'),
      ast.reference('Catalog', ast.reference('PayloadName')),
    ),
  ];
  return { module: CATALOG, statements };
}

function refuseBigints({ messages, spelling }: Model): void {
  const fields = [...messages.values()].flatMap(({ message, value }) =>
    value.kind === 'leaf' && !isNumeric(value.leaf) ? [] : message.fields,
  );
  if (fields.some((field) => spelling(field).forms.includes('bigint'))) {
    throw new UsageError('The output "events" sends JSON, which has no bigint. Use --int64 string.');
  }
}

function declareTypes(typing: Typing, list: readonly Event[]): t.Statement[] {
  const envelope = ({ type, message }: Event) =>
    ast.reference('CloudEvent', ast.literal(type), typing.message(message));
  const data = ({ message }: Event) => ast.typed('data', typing.message(message));
  const methods = (extra: (event: Event) => t.Identifier, result: t.TSType) =>
    list.map((event) =>
      documentedAs(
        ast.property(event.method, ast.functionType([data(event), extra(event)], result)),
        event.message,
        `The event type \`${asText(event.type)}\`.`,
      ),
    );
  const payloads = list.map(({ type, message }) => ast.property(type, typing.message(message)));
  const publish = methods(
    () => ast.optional('attributes', ast.reference('EventAttributes')),
    promise(t.tsVoidKeyword()),
  );
  const handle = methods((event) => ast.typed('event', envelope(event)), t.tsUnknownKeyword());
  return [
    documented(ast.exportInterface('EventMap', payloads), 'The data of each CloudEvents type.'),
    documented(
      ast.exportType('KnownEvent', ast.union(list.map(envelope))),
      'Any event. Its `type` narrows its `data`.',
    ),
    documented(
      ast.exportInterface('EventPublisher', publish),
      'A method for each event, which checks it and sends it.',
    ),
    documented(
      ast.exportInterface('EventHandlers', handle),
      'A handler for each event. What it returns is awaited.',
    ),
  ];
}

/** The runtime's generic types, for these events. */
function declareOptions(typeNames: readonly string[]): t.Statement[] {
  const declare = (name: string, ...rest: t.TSType[]) =>
    ast.exportType(name, ast.reference(`flow.${name}`, knownEvent(), ...rest));
  return [
    documented(
      declare('Interceptor'),
      'Wraps the sending or the handling of an event. It may change the event, or drop it by not calling `next`.',
    ),
    declare('PublisherOptions'),
    declare('DispatchOptions', ast.union([...new Set(typeNames)].map(ast.literal))),
  ];
}

function declareFunctions(): t.Statement[] {
  const send = ast.functionType(
    [ast.typed('request', ast.reference('EventRequest')), ast.typed('event', knownEvent())],
    t.tsUnknownKeyword(),
  );
  const create = ast.functionType(
    [ast.typed('send', send), ast.optional('options', ast.reference('PublisherOptions'))],
    ast.reference('EventPublisher'),
  );
  const dispatch = ast.functionType(
    [
      ast.typed('handlers', ast.reference('Partial', ast.reference('EventHandlers'))),
      ast.typed('event', ast.reference('IncomingEvent')),
      ast.optional('options', ast.reference('DispatchOptions')),
    ],
    promise(t.tsBooleanKeyword()),
  );
  return [
    documented(
      ast.exportForward('createPublisher', create, 'publisherOf', 'catalog'),
      'A publisher of CloudEvents 1.0. It gives `send` the headers and the body of each, and awaits the result.',
    ),
    documented(
      ast.exportForward('dispatch', dispatch, 'dispatchTo', 'catalog'),
      'Checks an event, then calls its handler. Takes `{ headers, body }`, an AMQP message, a structured event or a batch.',
      'Resolves to whether a handler ran. Rejects with an `EventError` if the event is at fault.',
    ),
  ];
}
