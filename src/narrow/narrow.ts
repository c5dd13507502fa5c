// The learner. Rules propose claims, one judge weighs them, and the steps apply what it accepts.
import { Contexts } from '../profile/contexts.js';
import { ProfileSum, type Profile } from '../profile/profile.js';
import { spellingIn } from '../profile/spelling.js';
import type { Schema } from '../schema/schema.js';
import { isWrapper } from '../schema/traits.js';
import type { Learner } from './context.js';
import { Judge } from './judge.js';
import type { NarrowOptions } from './options.js';
import { Settings } from './settings/settings.js';
import { byAnnotations } from './steps/by-annotations.js';
import { byContext } from './steps/by-context.js';
import { withoutContext } from './steps/without-context.js';
import type { Model } from './types.js';

/** Decides the types. Without a profile they are as wide as the schema. */
export function narrow(
  schema: Schema,
  profile: Profile = new ProfileSum(),
  options: NarrowOptions = {},
): Model {
  const learner = learnerOf(schema, profile, options);
  const { contexts, judge } = learner;
  const loose = withoutContext(learner);
  const model = options.strict ? byContext(byAnnotations(loose, learner), learner) : loose;
  judge.settings.assertCases((message) => {
    const type = model.messages.get(message);
    if (!type || contexts.lacking) return undefined;
    return options.strict
      ? [type.tag?.field ?? []].flat()
      : [...contexts.tags(message), ...(isWrapper(message) ? [] : message.oneofs)];
  });
  return model;
}

export function learnerOf(schema: Schema, profile: Profile, options: NarrowOptions): Learner {
  return {
    schema,
    profile,
    contexts: new Contexts(schema, profile),
    spelling: spellingIn(schema, profile, options),
    judge: new Judge(new Settings(schema, options), profile.sources?.size ?? 1),
  };
}
