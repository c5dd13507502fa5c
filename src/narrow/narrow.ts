import { ProfileSum, type Profile } from '../profile/model.js';
import type { Schema } from '../schema/model.js';
import { assemble } from './assemble.js';
import type { Decisions, Rule, RuleInput } from './decision.js';
import type { Model } from './model.js';
import type { NarrowOptions } from './options.js';
import { add } from './rules/add.js';
import { closed } from './rules/closed.js';
import { containers, sharedContainers, uniformContainers } from './rules/containers.js';
import { families, namedFamilies } from './rules/families.js';
import { minEvidence } from './rules/min-evidence.js';
import { seen } from './rules/seen.js';
import { wide } from './rules/wide.js';
import { strict } from './strict/strict.js';

/** Decides the types. Without a profile they are as wide as the schema. */
export function narrow(schema: Schema, profile: Profile | undefined, options: NarrowOptions = {}): Model {
  const input: RuleInput = { schema, profile: profile ?? new ProfileSum(), options };
  const apply = (decisions: Decisions, rules: readonly Rule[]) =>
    rules.reduce((next, rule) => rule(next, input), decisions);
  const learning = options.without?.includes('families') ? [] : [families];

  const exact = apply(seen(input), [options.without?.includes('containers') ? sharedContainers : containers]);
  // These run under `exact` too, so that a wrong setting is an error whatever the flags.
  const widened = apply(exact, [...learning, closed, namedFamilies, add, minEvidence, wide]);
  const model = assemble(uniformContainers(options.exact ? exact : widened, input), input);
  return options.strict ? strict(model, options) : model;
}
