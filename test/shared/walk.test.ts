import { findMessage } from '../../src/schema/lookup.js';
import { generateInto, load } from '../helpers/compile.js';
import { countingVisitor } from '../walk/counts.js';
import { envoy, regress } from './corpora.js';

test.each([regress, envoy])(
  'the walker visits as many messages of each type as the profile counted: %p',
  async (corpus) => {
    const { schema, profile, roots } = corpus();
    const { walk } = load(await generateInto(schema, profile, { emit: ['walk'] }));
    const { visitor, counts, names } = countingVisitor(schema, profile);
    for (const [type, messages] of roots) {
      const name = names.of(findMessage(schema, type));
      for (const message of messages) walk(name, message, visitor);
    }
    expect(counts.size).toBeGreaterThan(150);
    expect(counts).toEqual(new Map(profile.messages));
  },
);
