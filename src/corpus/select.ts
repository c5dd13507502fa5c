import { isObject } from '../runtime/leaves.js';
import { describe } from '../runtime/paths.js';
import { oncePer } from '../support/remember.js';
import { quote } from '../support/words.js';
import { type Entry, type Origin, PROFILE_MARK } from './corpus.js';
import { failed, Fault } from './fault.js';
import type { Setup } from './format.js';
import { follow, parsePath, type Reached } from './path.js';
import { keeper } from './where.js';

/** Gives the entries of one parsed document. */
export type Unwrap = (document: unknown, origin: Origin) => Entry[];

/**
 * Finds the messages in a document: the document itself, or what `corpus.select` leads to, unless `corpus.where`
 * leaves it out. `toEntry` makes an entry of each. A profile is passed on as it is.
 */
export function unwrapper(
  setup: Setup,
  toEntry = (value: unknown, origin: Origin): Entry => ({ origin, type: setup.type, value }),
): Unwrap {
  const { corpus, parseJson } = setup;
  const select = corpus.select === undefined ? undefined : parsePath(corpus.select, '--select');
  const keeps = keeper(corpus.where, select, opened);

  // Loggers often hold a body as a string of JSON.
  function opened(value: unknown): unknown {
    if (typeof value !== 'string' || !/^\s*[{[]/.test(value)) return value;
    try {
      return parseJson(value);
    } catch (error) {
      throw error instanceof Fault
        ? new Fault(`the string on the path ${quote(select?.text ?? '')} is ${error.message}`)
        : error;
    }
  }

  function entriesOf(value: unknown, origin: Origin): Entry[] {
    try {
      const isEncoded = value instanceof Uint8Array || (select && corpus.payload !== undefined);
      return isEncoded ? [...payloadsOf(setup)(value, origin)] : [toEntry(value, origin)];
    } catch (error) {
      return [failed(error, origin)];
    }
  }

  /** A path that ends at a list leads to each of its items. */
  function itemsOf(reached: Reached): Reached[] {
    if ('fault' in reached) return [reached];
    try {
      const value = corpus.payload === undefined ? opened(reached.value) : reached.value;
      if (!Array.isArray(value)) return [{ ...reached, value }];
      return value.map((item: unknown, at) => ({ indexes: [...reached.indexes, at], value: item }));
    } catch (error) {
      return [{ indexes: reached.indexes, fault: error as Fault }];
    }
  }

  return (document, origin) => {
    if (isObject(document) && PROFILE_MARK in document)
      return [{ origin, type: setup.type, value: document }];
    if (!select) return keeps(document, []) ? entriesOf(document, origin) : [{ origin, isLeftOut: true }];
    return follow(select, document, opened)
      .flatMap((each): (Reached | undefined)[] =>
        keeps(document, each.indexes) ? itemsOf(each) : [undefined],
      )
      .flatMap((each, at) => {
        if (!each) return { origin, isLeftOut: true };
        const own = each.indexes.length > 0 ? { index: at + 1, ...origin } : origin;
        return 'fault' in each ? failed(each.fault, own) : entriesOf(each.value, own);
      });
  };
}

/** Decodes the bytes that a user's decoder gave, or the base64 that a path led to. */
const payloadsOf = oncePer((setup: Setup) => {
  /* eslint-disable @typescript-eslint/no-require-imports -- few runs need the binary decoder, and none can wait here */
  const { payloadDecoder } =
    require('./formats/captures/payload.js') as typeof import('./formats/captures/payload.js');
  const { fromBase64 } =
    require('./formats/captures/from-base64.js') as typeof import('./formats/captures/from-base64.js');
  /* eslint-enable @typescript-eslint/no-require-imports */
  const decode = payloadDecoder(setup);
  return (value: unknown, origin: Origin) => {
    if (value instanceof Uint8Array)
      return decode(Buffer.from(value.buffer, value.byteOffset, value.length), origin);
    if (typeof value !== 'string')
      throw new Fault(`--payload expects a string of base64, found ${describe(value)}`);
    return decode(fromBase64(value.replace(/\s+/g, '')), origin);
  };
});
