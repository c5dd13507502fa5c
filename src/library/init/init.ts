import { lstatSync } from 'node:fs';
import type { Corpus } from '../../corpus/corpus.js';
import { beforeAndAfter, type BeforeAndAfter } from '../../inspect/before-after.js';
import { TooFewParts, type CheckedFolds } from '../../inspect/folds/folds.js';
import { survey, type Surveyed } from '../../inspect/survey/survey.js';
import { ModelView } from '../../inspect/view.js';
import { learnerOf } from '../../narrow/narrow.js';
import { proposeTags, type Proposal } from '../../narrow/steps/propose-tags.js';
import type { Model } from '../../narrow/types.js';
import { formatProfile } from '../../profile/format.js';
import type { Reading, ReadOptions } from '../../profile/run/reading.js';
import { run } from '../../profile/run/run.js';
import { findTags } from '../../profile/tags.js';
import type { Schema } from '../../schema/schema.js';
import { InputError } from '../../support/errors.js';
import { checkFolds } from '../check.js';
import { generateFrom, type Generated } from '../generate.js';
import { modelOf } from '../learn.js';
import type { Settings } from '../settings/declared.js';
import { configText } from './config-text.js';

const FOLDS = 5;

/** All that a new project starts with, and what was found on the way. */
export interface Project {
  readonly config: string;
  readonly profile: string;
  readonly generated: Generated;
  readonly model: Model;
  readonly reading: Reading;
  readonly example: BeforeAndAfter | undefined;
  /** Missing if the corpus is too small to leave a part out. */
  readonly folds: CheckedFolds | undefined;
  readonly proposals: readonly Proposal[];
}

/** Finds how to read a corpus, and learns its types. */
export async function init(
  schema: Schema,
  given: Corpus,
  configFile: string,
  settings: Settings,
  reads: ReadOptions,
  onSurveyed: (part: Surveyed) => void,
): Promise<Project> {
  const surveyed = await survey(schema, given, reads.ignore ?? []);
  surveyed.forEach(onSurveyed);
  const corpora = surveyed.map(({ corpus }) => corpus);

  // This reading comes first because it lists every unknown name, where infer stops at one.
  const proposals = await lookForTags(schema, corpora, reads);
  const { profile, reading } = await run(schema, corpora, reads);
  const folds = await checkFolds(schema, corpora, FOLDS, { ...settings, ...reads }).catch((error: Error) =>
    error instanceof TooFewParts ? undefined : Promise.reject(error),
  );
  const model = modelOf(schema, profile, settings);
  return {
    config: configText(configFile, settings, corpora),
    profile: formatProfile(profile),
    generated: await generateFrom(model, settings),
    model,
    reading,
    example: beforeAndAfter(
      new ModelView(modelOf(schema, undefined, {}), {}),
      new ModelView(model, settings),
    ),
    folds,
    proposals,
  };
}

/** The string fields and maps that look like tags, and are not recorded yet. The best is first. */
export async function lookForTags(
  schema: Schema,
  corpora: readonly Corpus[],
  options: ReadOptions,
): Promise<Proposal[]> {
  const recorded = findTags(schema, options.tags ?? []);
  const { profile } = await run(schema, corpora, options, undefined, { tags: 'all' });
  return proposeTags(learnerOf(schema, profile, {}), recorded);
}

export function assertNoConfig(file: string): void {
  if (!lstatSync(file, { throwIfNoEntry: false })) return;
  throw new InputError(
    `${file} is there already, and init never overwrites a config. ` +
      'Run "protonarrow infer" and "protonarrow generate", or name another file with --config.',
  );
}
