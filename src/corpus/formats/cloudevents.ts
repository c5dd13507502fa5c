import { structuredData } from '../../runtime/events/event-data.js';
import { isObject, type JsonObject } from '../../runtime/leaves.js';
import { findMessage } from '../../schema/lookup.js';
import type { Message } from '../../schema/schema.js';
import { NOT_TEXT, textCleaner, utf8Text } from '../../support/encoding.js';
import { causeOf } from '../../support/errors.js';
import { quote, suggest } from '../../support/words.js';
import { Fault } from '../fault.js';
import type { Setup, TextFormat } from '../format.js';
import { jsonDocuments } from './json/framer.js';
import { unwrapper } from '../select.js';

/** CloudEvents 1.0 in structured JSON. A batch is a top-level array, so the framer takes it apart. */
export const format: TextFormat = {
  input: 'text',
  selects: true,
  framer: () => jsonDocuments(),
  async decoder(setup) {
    const { decodeBinary } = await import('./binary.js');
    const typeOf = typeFinder(setup);

    function dataOf(event: JsonObject, type: Message): unknown {
      const data = structuredData(event);
      if (data.kind === 'parsed') return data.value;
      if (data.kind === 'protobuf') return decodeBinary(setup.schema, type, Buffer.from(data.bytes));
      const { content } = data;
      const text =
        typeof content === 'string' ? content : utf8Text(textCleaner()(Buffer.from(content), true));
      if (text === undefined) throw new Fault(`in "data_base64", ${NOT_TEXT}`);
      try {
        return setup.parseJson(text) ?? {};
      } catch (error) {
        throw new Fault(`the event's data is ${causeOf(error)}`);
      }
    }

    const unwrap = unwrapper(setup, (event, origin) => {
      if (!isObject(event) || event.specversion === undefined) {
        throw new Fault('this is not a CloudEvent: it has no "specversion"');
      }
      if (event.specversion !== '1.0') throw new Fault('"specversion" must be "1.0"');
      if (typeof event.type !== 'string') throw new Fault('the event has no "type"');
      const type = typeOf(event.type);
      return { origin, type, value: dataOf(event, type) };
    });
    return (text, origin) => unwrap(setup.parseJson(text), origin);
  },
};

function typeFinder({ schema, corpus, type: fallback }: Setup): (eventType: string) => Message {
  const names = Object.entries(corpus.eventTypes ?? {});
  const mapped = new Map(names.map(([eventType, name]) => [eventType, findMessage(schema, name)]));
  return (eventType) => {
    const type = mapped.get(eventType) ?? schema.messages.get(eventType) ?? fallback;
    if (type) return type;
    const hint = suggest(eventType, [...mapped.keys(), ...schema.messages.keys()]);
    throw new Fault(
      `the event type ${quote(eventType)} is neither in "eventTypes" nor the full name of a message.${hint}`,
    );
  };
}
