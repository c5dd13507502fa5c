import { isObject } from '../../runtime/leaves.js';
import { findMessage } from '../../schema/lookup.js';
import type { Message } from '../../schema/model.js';
import { NOT_TEXT, textCleaner, utf8Text } from '../../support/encoding.js';
import { causeOf } from '../../support/errors.js';
import { quote, suggest } from '../../support/words.js';
import { Fault } from '../fault.js';
import type { Setup, TextFormat } from '../format.js';
import { jsonDocuments } from './json/framer.js';
import { unwrapper } from '../select.js';

const JSON_TYPE = /^[^;]*[/+]json\s*(?:;|$)/i;
const BINARY_TYPE = /^[^;]*(?:proto|octet-stream)/i;
const BASE64 = /^[\w+/\s-]*(?:=\s*){0,2}$/;

/** CloudEvents 1.0 in structured JSON. A batch is a top-level array, so the framer takes it apart. */
export const format: TextFormat = {
  input: 'text',
  framer: () => jsonDocuments(),
  async decoder(setup) {
    const { decodeBinary } = await import('./binary.js');
    const typeOf = typeFinder(setup);

    function parseData(text: string): unknown {
      try {
        return setup.parseJson(text);
      } catch (error) {
        throw new Fault(`the event's data is ${causeOf(error)}`);
      }
    }

    function dataOf(
      { data, data_base64: base64, datacontenttype }: Record<string, unknown>,
      type: Message,
    ): unknown {
      if (base64 === undefined || base64 === null) {
        return typeof data === 'string' && /^\s*\{/.test(data) ? parseData(data) : (data ?? {});
      }
      if (typeof base64 !== 'string' || !BASE64.test(base64)) throw new Fault('"data_base64" is not base64');
      const bytes = Buffer.from(base64, 'base64');
      if (!holdsJson(bytes, datacontenttype)) return decodeBinary(setup.schema, type, bytes);
      const text = utf8Text(textCleaner()(bytes, true));
      if (text === undefined) throw new Fault(`in "data_base64", ${NOT_TEXT}`);
      return parseData(text);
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

function holdsJson(bytes: Buffer, contentType: unknown): boolean {
  // As a tag, `{` would open a group numbered 15, which hardly any message has.
  if (typeof contentType !== 'string') return bytes.toString('latin1', 0, 1) === '{';
  if (JSON_TYPE.test(contentType)) return true;
  if (BINARY_TYPE.test(contentType)) return false;
  throw new Fault(`"datacontenttype" is ${quote(contentType)}, which is neither JSON nor protobuf`);
}
