import type { Corpus } from '../corpus/model.js';
import { beforeAndAfter, type BeforeAndAfter } from '../inspect/before-after.js';
import { Evidence } from '../inspect/evidence.js';
import { TooFewParts, type CheckedFolds } from '../inspect/folds/folds.js';
import { survey, type Surveyed } from '../inspect/survey/survey.js';
import { addCensus, CENSUS_TASK, type Census } from '../inspect/tags/census.js';
import { proposeTags, type Proposal } from '../inspect/tags/proposals.js';
import type { Model } from '../narrow/model.js';
import type { ReadOptions } from '../profile/run/model.js';
import { run } from '../profile/run/run.js';
import { findTags } from '../profile/tags.js';
import { findMessage } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { checkFolds } from './check.js';
import { modelOf } from './model.js';
import type { Settings } from './settings/declared.js';

const FOLDS = 5;

/** Finds how to read a corpus. Its `type` may list several root types, with commas. */
export function surveyCorpus(
  schema: Schema,
  { type, ...given }: Corpus,
  ignore: readonly string[],
): Promise<Surveyed[]> {
  const named = type?.split(',').map((name) => findMessage(schema, name.trim())) ?? [];
  return survey(schema, given, [...new Set(named)], ignore);
}

/** The string fields and maps that look like tags, and are not recorded yet. The best is first. */
export async function lookForTags(
  schema: Schema,
  corpora: readonly Corpus[],
  options: ReadOptions,
): Promise<Proposal[]> {
  const recorded = findTags(schema, options.tags ?? []);
  const census: Census = new Map();
  await run(schema, corpora, options, { ...CENSUS_TASK, merge: (more) => addCensus(census, more) });
  return proposeTags(schema, census).filter(({ field }) => !recorded.has(field));
}

/** `check --folds`, or undefined if the corpus is too small for it. */
export async function measureTrust(
  schema: Schema,
  corpora: readonly Corpus[],
  options: Settings & ReadOptions,
): Promise<CheckedFolds | undefined> {
  try {
    return await checkFolds(schema, corpora, FOLDS, options);
  } catch (error) {
    if (error instanceof TooFewParts) return undefined;
    throw error;
  }
}

export function exampleOfNarrowing(model: Model, options: Settings): BeforeAndAfter | undefined {
  return beforeAndAfter(new Evidence(modelOf(model.schema, undefined, {}), {}), new Evidence(model, options));
}
