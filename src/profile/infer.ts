import type { Corpus } from '../corpus/corpus.js';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/schema.js';
import { InputError } from '../support/errors.js';
import { Counter } from './counter.js';
import type { Profile } from './profile.js';
import type { Reading, ReadOptions } from './run/reading.js';
import { run } from './run/run.js';

export type { Progress, Reading, ReadOptions } from './run/reading.js';

/** Counts the messages of corpora into a profile, and adds in the profiles among their files. */
export async function infer(
  schema: Schema,
  corpora: readonly Corpus[],
  options: ReadOptions = {},
): Promise<{ profile: Profile; reading: Reading }> {
  const { profile, reading } = await run(schema, corpora, options);
  return { profile, reading };
}

/** Counts messages that are in memory, as ProtoJSON. Throws at the first that is invalid. */
export function inferMessages(
  schema: Schema,
  typeName: string,
  messages: Iterable<unknown>,
  { tags }: Pick<ReadOptions, 'tags'> = {},
): Profile {
  const type = findMessage(schema, typeName);
  const counter = new Counter(schema, false, { tags });
  let index = 0;
  for (const message of messages) {
    index++;
    const cause = counter.count(type, message);
    if (cause !== undefined) throw new InputError(`message ${index}: ${cause}`);
  }
  return counter.profile();
}
