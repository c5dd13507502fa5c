import type { Message } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import type { Setup, Decode } from './format.js';

export const NO_ROOT_TYPE = 'The root type of these messages is not known. Give --type.';

export function rootType({ type }: Setup): Message {
  if (!type) throw new UsageError(NO_ROOT_TYPE);
  return type;
}

/** The decoder of a format that cannot be read without its root type, and has one message to a frame. */
export function byRootType<Input>(
  decode: (input: Input, type: Message, setup: Setup) => unknown,
): (setup: Setup) => Decode<Input> {
  return (setup) => {
    const type = rootType(setup);
    return (input, origin) => [{ origin, type, value: decode(input, type, setup) }];
  };
}
