import fc from 'fast-check';
import { isRecordable } from '../../src/profile/tags.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';
import { memberId } from '../../src/profile/slots.js';

/** A random schema, messages in any spelling, and some of its strings and maps as tags. */
export const arbitraryCorpus = arbitrarySchema.chain(({ schema, root }) => {
  const fields = [...schema.messages.values()].flatMap((message) => message.fields.filter(isRecordable));
  return fc.record({
    schema: fc.constant(schema),
    root: fc.constant(root),
    messages: fc.array(arbitraryMessage(schema, root, { spelling: 'any', depth: 3 }), {
      minLength: 3,
      maxLength: 8,
    }),
    tags: fc.subarray(fields.map(memberId)),
  });
});
