import { inSetting } from '../narrow/settings/named.js';
import type { Model } from '../narrow/types.js';
import { findDeclared, findMessage } from '../schema/lookup.js';
import type { Message, Schema } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import { pascalCase, quote } from '../support/words.js';
import { nameMethods } from './method-names.js';
import type { Blueprint } from './blueprint.js';

export interface Event {
  /** Its CloudEvents `type`. */
  readonly type: string;
  readonly message: Message;
  /** Its name in the publisher and among the handlers. */
  readonly method: string;
}

/** The events that the settings name. A message's type is its full name, unless `eventTypes` gives it others. */
export function listEvents({ model, options, names }: Blueprint): Event[] {
  const { eventOption, events = [], eventTypes = {} } = options;
  const types = new Map(
    inSetting('eventTypes', () =>
      Object.entries(eventTypes).map(([type, name]) => {
        if (type === '') throw new UsageError('An event type cannot be empty.');
        return [type, findPayload(model, name)] as const;
      }),
    ),
  );
  const listed = inSetting('events', () => events.map((name) => findPayload(model, name)));
  const marked =
    eventOption === undefined ? [] : inSetting('eventOption', () => markedBy(model, eventOption));

  const mapped = new Set(types.values());
  for (const message of [...marked, ...listed].filter((each) => !mapped.has(each))) {
    if ((types.get(message.fullName) ?? message) !== message) {
      throw new UsageError(
        `In the setting "eventTypes": ${quote(message.fullName)} is the type of the event of that name. Choose another.`,
      );
    }
    types.set(message.fullName, message);
  }
  if (types.size === 0) {
    throw new UsageError(
      'The output "events" needs to know which messages are events. List them with --events, name the option ' +
        'that marks them with --event-option, or map CloudEvents types to messages in the setting "eventTypes".',
    );
  }

  const messages = [...types.values()];
  const nameOf = ([type, message]: [string, Message]) =>
    messages.indexOf(message) === messages.lastIndexOf(message)
      ? names.of(message)
      : pascalCase(type) || type;
  return nameMethods([...types], nameOf).map(([method, [type, message]]) => ({ type, message, method }));
}

function findPayload({ schema, messages }: Model, name: string): Message {
  const message = findMessage(schema, name);
  if (messages.has(message)) return message;
  throw new UsageError(
    `${quote(message.fullName)} is not in the output. Add it to "roots" or "pick", or take it from "omit".`,
  );
}

function markedBy({ schema, messages }: Model, name: string): Message[] {
  const key = optionKey(schema, name);
  const marked = [...messages.keys()].filter(({ options }) => options[key] === true);
  if (marked.length > 0) return marked;
  throw new UsageError(`No message in the output has "option ${key} = true;". Add that line to each event.`);
}

export function optionKey({ files }: Schema, name: string): string {
  const declared = files
    .flatMap(({ extensions }) => extensions)
    .filter(({ parent }) => parent.fullName === 'google.protobuf.MessageOptions');
  if (declared.length === 0) {
    throw new UsageError(
      'The schema declares no message option. Declare one, as in ' +
        '"extend google.protobuf.MessageOptions { optional bool event = 50000; }", or list the events with --events.',
    );
  }
  const byName = new Map(declared.map((option) => [option.fullName, option]));
  const { fullName, type, cardinality } = findDeclared(
    byName,
    name.replace(/^\((.*)\)$/, '$1'),
    'message option',
  );
  if (type.kind === 'scalar' && type.name === 'bool' && cardinality === 'single') return `(${fullName})`;
  throw new UsageError(
    `The option ${quote(fullName)} is not a bool. Name one that is, or list the events with --events.`,
  );
}
