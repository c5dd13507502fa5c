import { resolve } from 'node:path';
import { isObject } from '../../runtime/leaves.js';
import { causeOf, UsageError } from '../../support/errors.js';
import { printable } from '../../support/words.js';
import type { AsyncFormat } from '../format.js';
import { wholeFile } from '../whole-file.js';
import { unwrapper } from '../select.js';
import { loadModule, resolveModule } from '../user-module.js';

type UserDecoder = (bytes: Buffer, info: { file: string }) => unknown;

/** A user's function from a file's bytes to one message, or to any iterable of them, at once or later. Each may be bytes. */
export const format: AsyncFormat = {
  input: 'bytes',
  async: true,
  selects: true,
  hasPayloads: true,
  framer: wholeFile,
  async decoder(setup) {
    const decode = await loadDecoder(setup.corpus.decoder ?? '');
    const unwrap = unwrapper(setup);
    return async function* (bytes, { file }) {
      let index = 1;
      try {
        const result = await decode(bytes, { file });
        if (result === undefined) throw new Error('it returned nothing');
        if (!isIterable(result)) return yield* unwrap(result, { file });
        for await (const message of result) {
          yield* unwrap(message, { file, index });
          index++;
        }
      } catch (error) {
        if (error instanceof UsageError) throw error;
        const origin = index === 1 ? { file } : { file, index };
        yield { origin, error: `the decoder failed: ${printable(causeOf(error))}` };
      }
    };
  },
};

function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}

async function loadDecoder(name: string): Promise<UserDecoder> {
  const path = resolveModule(resolve(name)) ?? resolveModule(name);
  if (path === undefined) throw new UsageError(`${name}: no such decoder module`);
  let exported: unknown;
  try {
    exported = await loadModule(path);
  } catch (error) {
    throw new UsageError(`${name}: the decoder cannot be loaded: ${causeOf(error)}`);
  }
  const decode = isObject(exported) ? exported.default : exported;
  if (typeof decode !== 'function') {
    throw new UsageError(
      `${name}: a decoder's default export must be a function from a file's bytes to messages`,
    );
  }
  return decode as UserDecoder;
}
