import { findDecision, inSetting, replace, type Rule } from '../decision.js';

/** The config keeps a slot as wide as the schema. */
export const wide: Rule = (decisions, { schema, options }) => {
  const named = inSetting('wide', () =>
    (options.wide ?? []).map((name) => findDecision(decisions, schema, name)),
  );
  return replace(
    decisions,
    named.map((decision) => ({ ...decision, wide: 'config' })),
  );
};
