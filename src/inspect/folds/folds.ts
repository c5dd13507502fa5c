import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Corpus } from '../../corpus/corpus.js';
import type { Model } from '../../narrow/types.js';
import type { NarrowOptions } from '../../narrow/options.js';
import { mergeProfiles, total, type Profile } from '../../profile/profile.js';
import type { Progress, Reading, ReadOptions, SampleOptions } from '../../profile/run/reading.js';
import { run } from '../../profile/run/run.js';
import { withSources } from '../../profile/sources.js';
import type { Schema } from '../../schema/schema.js';
import { InputError } from '../../support/errors.js';
import { compareText } from '../../support/words.js';
import type { Types } from '../check-task.js';
import { misfitsIn, typesOf, type Misfits } from '../check.js';
import { CHECK_PARTS, Rejections, type Cause } from './rejections.js';
import { COUNT_PARTS, FEW_DISTINCT } from './count-task.js';
import { Remedies } from './remedies.js';
import { sourcesOfFiles, splitOf, type Folds, type Split } from './split.js';

/** How types fare on messages that they were not inferred from. */
export interface CheckedFolds {
  readonly by: Split['by'];
  /** How many of `reading.messages` the types of the other parts reject. */
  readonly rejected: number;
  readonly parts: readonly { readonly name: string; readonly messages: number; readonly rejected: number }[];
  /** The commonest first. `only` counts the messages that broke no other rule. */
  readonly rules: readonly (Remedied & {
    readonly rule: string;
    readonly rejected: number;
    readonly only: number;
  })[];
  /** One for each place and rule, the commonest first. `found` and `allowed` are those of its first message. */
  readonly findings: readonly (Remedied & Cause)[];
  readonly misfits?: Misfits;
  /** How many different messages there are, if they are few and most messages are copies. The figure then means little. */
  readonly distinct?: number;
  readonly reading: Reading;
}

interface Remedied {
  /** The flag that removes this cause, where one does. */
  readonly setting: string | undefined;
}

/** The corpus has messages in only one part, so nothing can be left out. */
export class TooFewParts extends InputError {}

/** Counts every part in one reading, and in a second checks each against the types of the rest. */
export async function checkInFolds(
  schema: Schema,
  corpora: readonly Corpus[],
  folds: Folds,
  options: NarrowOptions & SampleOptions & { readonly paths?: readonly string[] },
  modelOf: (profile: Profile) => Model,
): Promise<CheckedFolds> {
  const split = splitOf(schema, corpora, folds, options.ignore ?? [], options.paths);
  const sources = sourcesOfFiles(withSources(corpora, options.bySource), options.ignore ?? []);
  const progress = acrossReadings(options.onProgress);
  const profiles = new Map<number, Profile>();
  const digests = new Set<string>();
  await run(
    schema,
    corpora,
    { ...options, onProgress: progress(0) },
    {
      ...COUNT_PARTS,
      data: { split, sources, tags: options.tags },
      merge(counted) {
        for (const digest of counted.digests) digests.add(digest);
        for (const [part, profile] of counted.parts)
          profiles.set(part, mergeProfiles([profile, profiles.get(part) ?? []].flat()));
      },
    },
  );
  const parts = [...profiles].sort(([a], [b]) => a - b);
  if (parts.length < 2) {
    throw new TooFewParts(
      'All the messages fell into one part, so none can be left out. --folds needs more.',
    );
  }

  const types = new Map<number, Types>();
  for (const [part, rest] of sumsOfTheRest(parts, mergeProfiles([]))) {
    types.set(part, typesOf(modelOf(rest)));
    await nextTurn();
  }
  const rejections = new Rejections();
  const { reading } = await run(
    schema,
    corpora,
    { ...options, onProgress: progress(1) },
    {
      ...CHECK_PARTS,
      data: { split, types },
      merge: (counted) => rejections.merge(counted),
    },
  );

  const [{ names }] = [...types.values()] as [Types];
  const remedies = new Remedies(schema, names, options);
  const { byPart, byRule, byOnlyRule, causes } = rejections;
  return {
    by: split.by,
    rejected: [...byPart.values()].reduce((sum, count) => sum + count, 0),
    parts: parts.map(([part, { roots }]) => ({
      name: split.paths?.[part] ?? `part ${part + 1}`,
      messages: total(roots),
      rejected: byPart.get(part) ?? 0,
    })),
    rules: [...byRule]
      .map(([rule, rejected]) => ({
        rule,
        rejected,
        only: byOnlyRule.get(rule) ?? 0,
        setting: remedies.forRule(rule),
      }))
      .sort((a, b) => b.rejected - a.rejected || compareText(a.rule, b.rule)),
    findings: [...causes.values()]
      .map((cause) => ({ ...cause, setting: remedies.forPlace(cause) }))
      .sort((a, b) => b.rejected - a.rejected || compareText(a.name, b.name) || compareText(a.rule, b.rule)),
    ...(digests.size <= Math.min(FEW_DISTINCT, reading.messages / 2) && { distinct: digests.size }),
    ...misfitsIn(rejections.misfits),
    reading,
  };
}

/** For each part, the sum of the others. Counts cannot be taken away, so halving keeps this from being quadratic. */
function* sumsOfTheRest(parts: readonly [number, Profile][], outside: Profile): Generator<[number, Profile]> {
  const [first, second] = parts;
  if (first && !second) {
    yield [first[0], outside];
    return;
  }
  const [left, right] = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)];
  const adding = (half: typeof parts) => mergeProfiles([outside, ...half.map(([, profile]) => profile)]);
  yield* sumsOfTheRest(left, adding(right));
  yield* sumsOfTheRest(right, adding(left));
}

/** Tells of the two readings as if they were one of twice the size. */
function acrossReadings(onProgress: ReadOptions['onProgress']) {
  return (done: number) =>
    ({ bytes, totalBytes = 0, messages }: Progress) =>
      onProgress?.({ bytes: done * totalBytes + bytes, totalBytes: 2 * totalBytes, messages });
}
