import type { Corpus } from '../corpus/corpus.js';
import * as counting from '../profile/infer.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
import { checkedOptions } from './settings/config.js';
import { corporaOf } from './settings/corpora.js';
import { ONE_CORPUS } from './settings/declared.js';

/** Counts one corpus or several into a profile. A profile among their files is added in. */
export async function infer(
  schema: Schema,
  corpus: Corpus | readonly Corpus[],
  options: counting.ReadOptions = {},
): Promise<{ profile: Profile; reading: counting.Reading }> {
  return counting.infer(schema, checkedCorpora(corpus), checkedOptions(options));
}

export function checkedCorpora(corpus: Corpus | readonly Corpus[]): Corpus[] {
  return corporaOf([], {
    corpora: [corpus].flat().map((each) => ONE_CORPUS.read(each, { place: 'the corpus' })),
  });
}
