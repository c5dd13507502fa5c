import { Names } from '../../src/shape/type-names.js';
import type { Profile, Schema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import type { NarrowOptions } from '../../src/narrow/options.js';

/** A visitor of every message, and how often it met each by full name. */
export function countingVisitor(schema: Schema, profile: Profile, options: NarrowOptions = {}) {
  const model = narrow(schema, profile, options);
  const names = new Names(model);
  const counts = new Map<string, number>();
  const count = (fullName: string) => () => counts.set(fullName, (counts.get(fullName) ?? 0) + 1);
  const entries = [...model.messages.keys()].map((message) => [names.of(message), count(message.fullName)]);
  return { visitor: Object.fromEntries(entries), counts, model, names };
}
