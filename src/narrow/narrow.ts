import { ProfileSum, type Profile } from '../profile/model.js';
import type { Schema } from '../schema/model.js';
import { assemble } from './assemble.js';
import type { Drafts, Rule, RuleInput } from './draft.js';
import type { Model } from './model.js';
import type { NarrowOptions } from './options.js';
import { add } from './rules/add.js';
import { containers, sharedContainers } from './rules/containers.js';
import { families, namedFamilies } from './rules/families.js';
import { minEvidence } from './rules/min-evidence.js';
import { seen } from './rules/seen.js';
import { wide } from './rules/wide.js';

/** Decides the types. Without a profile they are as wide as the schema. */
export function narrow(schema: Schema, profile: Profile | undefined, options: NarrowOptions = {}): Model {
  const input: RuleInput = { schema, profile: profile ?? new ProfileSum(), options };
  const apply = (drafts: Drafts, rules: readonly Rule[]) =>
    rules.reduce((next, rule) => rule(next, input), drafts);
  const hasGenerics = profile !== undefined && !options.without?.includes('containers');
  const learning = options.without?.includes('families') ? [] : [families];

  const exact = apply(seen(input), [hasGenerics ? containers : sharedContainers]);
  // These run under `exact` too, so that a wrong setting is an error whatever the flags.
  const widened = apply(exact, [...learning, namedFamilies, add, minEvidence, wide]);
  return assemble(options.exact ? exact : widened, input, hasGenerics);
}
