import { lstatSync } from 'node:fs';
import type { Corpus } from '../../corpus/corpus.js';
import { beforeAndAfter, type BeforeAndAfter } from '../../inspect/before-after.js';
import { checkInFolds, TooFewParts, type CheckedFolds } from '../../inspect/folds/folds.js';
import { survey } from '../../inspect/survey/survey.js';
import { ModelView } from '../../inspect/view.js';
import { learnerOf, narrow } from '../../narrow/narrow.js';
import { proposeTags, rootsToPropose, type Proposal } from '../../narrow/steps/propose-tags.js';
import type { Model } from '../../narrow/types.js';
import { formatProfile } from '../../profile/format.js';
import type { Reading, ReadOptions, SampleOptions } from '../../profile/run/reading.js';
import { run } from '../../profile/run/run.js';
import { findTags } from '../../profile/tags.js';
import type { Schema } from '../../schema/schema.js';
import { InputError } from '../../support/errors.js';
import { generateFrom, type Generated } from '../generate.js';
import type { Settings } from '../settings/declared.js';
import { configText } from './config-text.js';
import { goodSettings } from './good-settings.js';
import { sharesOf } from './shares.js';
import { canBeSources, partsOf, type Part } from './sources.js';

const FOLDS = 5;

/** All that a new project starts with, and what was found on the way. */
export interface Project {
  readonly config: string;
  readonly settings: Settings;
  readonly profile: string;
  readonly generated: Generated;
  readonly model: Model;
  readonly reading: Reading;
  readonly example: BeforeAndAfter | undefined;
  /** Across sources, if there are several. Missing if the corpus is too small to leave a part out. */
  readonly folds: CheckedFolds | undefined;
  readonly proposals: readonly Proposal[];
}

/** Finds how to read a corpus, and learns its types. */
export async function init(
  schema: Schema,
  given: Corpus,
  configFile: string,
  flags: Settings,
  options: ReadOptions,
  onPart: (part: Part) => void,
): Promise<Project> {
  const surveyed = await survey(schema, given, options);
  const bySource = flags.bySource ?? canBeSources(given.paths, surveyed);
  const parts = partsOf(surveyed, bySource, options.ignore ?? []);
  parts.forEach(onPart);
  const own = parts.map(({ corpus }) => corpus);
  const corpora = own.map((corpus) => ({
    ...corpus,
    exclude: [...(given.exclude ?? []), ...(corpus.exclude ?? [])],
  }));

  const reads = { ...options, bySource: false };
  const { profile, reading, sizes } = await run(schema, corpora, reads, undefined, {
    tags: reads.tags,
    listsUnknowns: true,
  });
  const { settings, model } = goodSettings(schema, profile, {
    ...flags,
    bySource: bySource || flags.bySource,
  });
  const sample = {
    ...reads,
    maxSkipped: undefined,
    skipInvalid: true,
    allowEmpty: true,
    shares: sharesOf(sizes),
  };
  const folds = await checkInFolds(
    schema,
    corpora,
    (profile.sources?.size ?? 0) > 1 ? 'paths' : FOLDS,
    { ...settings, ...sample },
    (part) => narrow(schema, part, settings),
  ).catch((error: Error) => (error instanceof TooFewParts ? undefined : Promise.reject(error)));
  const isJson = (settings.target ?? 'json') === 'json';
  const wide = () => new ModelView(narrow(schema, undefined, { roots: settings.roots }), {});
  return {
    config: configText(configFile, settings, own),
    settings,
    profile: formatProfile(profile),
    generated: await generateFrom(model, settings),
    model,
    reading,
    example: isJson ? beforeAndAfter(wide(), new ModelView(model, settings)) : undefined,
    folds,
    proposals: await lookForTags(schema, corpora, sample),
  };
}

/** The string fields and maps that look like tags, and are not recorded yet. The best is first. */
export async function lookForTags(
  schema: Schema,
  corpora: readonly Corpus[],
  options: SampleOptions,
): Promise<Proposal[]> {
  const recorded = findTags(schema, options.tags ?? []);
  const { profile } = await run(schema, corpora, options, undefined, { tags: 'all' });
  return proposeTags(learnerOf(schema, profile, { minRoots: rootsToPropose(profile) }), recorded);
}

export function assertNoConfig(file: string): void {
  if (!lstatSync(file, { throwIfNoEntry: false })) return;
  throw new InputError(
    `${file} is there already, and init never overwrites a config. ` +
      'Run "protonarrow infer" and "protonarrow generate", or name another file with --config.',
  );
}
