import type { Corpus } from '../corpus/corpus.js';
import { checkCorpora, type Checked } from '../inspect/check.js';
import { checkInFolds, type CheckedFolds } from '../inspect/folds/folds.js';
import type { Folds } from '../inspect/folds/split.js';
import type { Model } from '../narrow/types.js';
import type { NarrowOptions } from '../narrow/options.js';
import type { ReadOptions } from '../profile/infer.js';
import type { Profile } from '../profile/profile.js';
import type { Schema } from '../schema/schema.js';
import { checkedCorpora } from './infer.js';
import { modelOf } from './learn.js';
import { withRootOf } from './profiles.js';
import { checkedOptions } from './settings/config.js';

export type { Checked, CheckedFolds };

/** Lists what the types from this profile and these options would reject in a corpus. */
export async function check(
  schema: Schema,
  profile: Profile | undefined,
  corpus: Corpus | readonly Corpus[],
  options: NarrowOptions & ReadOptions = {},
): Promise<Checked> {
  const corpora = checkedCorpora(corpus).map((each) => withRootOf(profile ? [profile] : [], each));
  return checkCorpora(modelForFiles(schema, profile, options), corpora, checkedOptions(options));
}

/** Splits a corpus in parts, and checks each against the types that these options give for the rest. */
export async function checkFolds(
  schema: Schema,
  corpus: Corpus | readonly Corpus[],
  folds: Folds,
  options: NarrowOptions & ReadOptions = {},
): Promise<CheckedFolds> {
  return checkNamedFolds(schema, corpus, folds, options, []);
}

/** The same, where `paths` are the parts, though the config may have divided them among its corpora. */
export async function checkNamedFolds(
  schema: Schema,
  corpus: Corpus | readonly Corpus[],
  folds: Folds,
  options: NarrowOptions & ReadOptions,
  paths: readonly string[],
): Promise<CheckedFolds> {
  return checkInFolds(
    schema,
    checkedCorpora(corpus),
    folds,
    { ...checkedOptions({ ...options, folds }), paths },
    (profile) => modelForFiles(schema, profile, options),
  );
}

/** No file can hold a bigint, so the types are for what a decoder makes of either spelling. */
function modelForFiles(schema: Schema, profile: Profile | undefined, options: NarrowOptions): Model {
  return modelOf(schema, profile, { ...options, int64: options.int64 === 'bigint' ? 'both' : options.int64 });
}
