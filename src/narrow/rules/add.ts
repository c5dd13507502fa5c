import { UNSET } from '../../profile/model.js';
import { findField, membersOf, type Slot } from '../../profile/slots.js';
import { findMessage } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { allow, findDecision, inSetting, replace, type Decisions, type Rule } from '../decision.js';

/** The config adds variants to a slot, or to every slot of a family that it named. */
export const add: Rule = (decisions, { schema, options }) =>
  inSetting('add', () =>
    Object.entries(options.add ?? {}).reduce((result: Decisions, [target, names]) => {
      const [anchor] = Object.hasOwn(options.families ?? {}, target)
        ? [options.families?.[target]].flat()
        : [];
      const decision = findDecision(result, schema, anchor ?? target);
      const variants = names.map((name) => findVariant(schema, decision, name));
      if (anchor === undefined || !decision.family)
        return replace(result, [allow(decision, variants, 'config')]);

      const family = { ...decision.family, variants: new Set([...decision.family.variants, ...variants]) };
      const members = [...result.values()].filter((each) => each.family === decision.family);
      return replace(
        result,
        members.map((each) => ({ ...allow(each, variants, 'config'), family })),
      );
    }, decisions),
  );

function findVariant(schema: Schema, slot: Slot, name: string): string {
  if (name === UNSET) return UNSET;
  if (slot.kind === 'any') return findMessage(schema, name).fullName;
  return findField(membersOf(slot), name, slot.label).name;
}
