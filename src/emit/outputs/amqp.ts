import * as t from '@babel/types';
import * as ast from '../ast.js';
import type { Blueprint, Module, Output } from '../blueprint.js';
import { documented } from '../jsdoc.js';
import { CATALOG } from './events.js';

const EVENT_TYPES = ['KnownEvent', 'PayloadName'];
const TRANSPORT_TYPES = [...EVENT_TYPES, 'EventPublisher', 'EventHandlers'];

export const amqp: Output = {
  needs: ['events'],
  runtime: ['amqp/rabbit', 'amqp/memory'],
  isSeparate: true,
  emit: (blueprint) => [rabbitModule(blueprint), memoryModule(blueprint)],
};

function rabbitModule(blueprint: Blueprint): Module {
  const rabbit = blueprint.specifier('internal/amqp-rabbit');
  const create = ast.functionType(
    [ast.typed('url', t.tsStringKeyword()), ast.optional('options', ast.reference('AmqpOptions'))],
    ast.reference('Transport'),
  );
  const statements = [
    ...ast
      .importNames(['connect'], 'amqplib')
      // amqplib's types need Node's, which a project may not list.
      .map((each) => t.addComment(each, 'leading', '/ <reference types="node" />', true)),
    ...ast.importNames(['type AmqpOptions', 'amqpTransport'], rabbit),
    ...sharedStatements(blueprint, ast.exportNames(['type AmqpOptions'], rabbit)),
    ast.constant('parts', ast.shorthand('connect', 'catalog')),
    documented(
      ast.exportForward('createAmqpTransport', create, 'amqpTransport', 'parts'),
      'Sends and consumes the events over RabbitMQ, each at least once. It connects when it is first used.',
    ),
  ];
  return { module: 'amqp', statements };
}

function memoryModule(blueprint: Blueprint): Module {
  const memory = blueprint.specifier('internal/amqp-memory');
  const create = ast.functionType(
    [ast.optional('options', ast.reference('runtime.TransportOptions'))],
    ast.reference('MemoryTransport'),
  );
  const statements = [
    ...ast.importNames(['memoryTransport'], memory),
    ast.importTypesAs('memory', memory),
    ...sharedStatements(blueprint),
    forTheseEvents('memory', 'MemoryTransport', TRANSPORT_TYPES),
    documented(
      ast.exportForward('createMemoryTransport', create, 'memoryTransport', 'catalog'),
      'A transport for tests, with the same retries and parking lot, and no broker.',
    ),
  ];
  return { module: 'amqp-memory', statements };
}

/** Both modules export the common types, so that neither needs the other. */
function sharedStatements({ specifier }: Blueprint, ...reexports: t.Statement[]): t.Statement[] {
  return [
    ...ast.importNames(['type EventHandlers', 'type EventPublisher', 'type KnownEvent'], specifier('events')),
    ...ast.importNames(['catalog', 'type PayloadName'], specifier(CATALOG)),
    ast.importTypesAs('runtime', specifier('internal/amqp-transport')),
    ...reexports,
    ast.exportNames(['TransportError'], specifier('internal/amqp-broker')),
    ast.exportNames(['type Consumer'], specifier('internal/amqp-stopping')),
    forTheseEvents('runtime', 'Transport', TRANSPORT_TYPES),
    forTheseEvents('runtime', 'SendOptions', EVENT_TYPES),
    forTheseEvents('runtime', 'ConsumeOptions', EVENT_TYPES),
  ];
}

function forTheseEvents(namespace: string, name: string, parameters: readonly string[]): t.Statement {
  return ast.exportType(
    name,
    ast.reference(`${namespace}.${name}`, ...parameters.map((each) => ast.reference(each))),
  );
}
