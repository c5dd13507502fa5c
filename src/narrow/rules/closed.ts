import { asSeen, findDecision, inSetting, replace, type Rule } from '../decision.js';
import { namesSlot } from '../strict/names.js';

/** The config takes a slot out of the family that it was learned into. */
export const closed: Rule = (decisions, { schema, options }) => {
  const named = inSetting('closed', () =>
    (options.closed ?? [])
      .filter((name) => namesSlot(schema, name))
      .map((name) => findDecision(decisions, schema, name)),
  );
  return replace(
    decisions,
    named.filter(({ family }) => family).map((slot) => asSeen(slot, slot.counts)),
  );
};
