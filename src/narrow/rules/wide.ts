import { findDecision, inSetting, replace, type Rule } from '../decision.js';
import { namesSlot } from '../strict/names.js';

/** The config keeps a slot as wide as the schema. */
export const wide: Rule = (decisions, { schema, options }) => {
  const named = inSetting('wide', () =>
    (options.wide ?? [])
      .filter((name) => namesSlot(schema, name))
      .map((name) => findDecision(decisions, schema, name)),
  );
  return replace(
    decisions,
    named.map((decision) => ({ ...decision, wide: 'config' })),
  );
};
