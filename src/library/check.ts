import type { Corpus } from '../corpus/model.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { ReadOptions } from '../profile/infer.js';
import type { Profile } from '../profile/model.js';
import { checkCorpora, type Checked } from '../inspect/check.js';
import type { Schema } from '../schema/model.js';
import { checkedCorpora } from './infer.js';
import { modelOf } from './model.js';
import { checkedOptions } from './settings/config.js';

export type { Checked };

/** Lists what the types from this profile and these options would reject in a corpus. */
export async function check(
  schema: Schema,
  profile: Profile | undefined,
  corpus: Corpus | readonly Corpus[],
  options: NarrowOptions & ReadOptions = {},
): Promise<Checked> {
  // No file can hold a bigint, so the types are for what a decoder makes of either spelling.
  const int64 = options.int64 === 'bigint' ? 'both' : options.int64;
  const model = modelOf(schema, profile, { ...options, int64 });
  return checkCorpora(model, checkedCorpora(corpus), checkedOptions(options));
}
