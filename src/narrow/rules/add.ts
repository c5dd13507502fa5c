import { UNSET } from '../../profile/model.js';
import { findField, membersOf, type Slot } from '../../profile/slots.js';
import { findMessage } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { allow, findDecision, inSetting, replace, type Decisions, type Rule } from '../decision.js';
import type { Family } from '../model.js';

/** The config adds variants or a named family to a slot, or to every slot of a family that it named. */
export const add: Rule = (decisions, { schema, options }) =>
  inSetting('add', () =>
    Object.entries(options.add ?? {}).reduce((result: Decisions, [target, names]) => {
      const [anchor] = Object.hasOwn(options.families ?? {}, target)
        ? [options.families?.[target]].flat()
        : [];
      const decision = findDecision(result, schema, anchor ?? target);
      const family =
        anchor === undefined ? names.flatMap((name) => familyNamed(result, decision, name))[0] : undefined;
      const variants = names.flatMap((name) =>
        family?.name === name ? [...family.variants] : findVariant(schema, decision, name),
      );
      if (family)
        return replace(result, [{ ...allow(decision, variants, 'config'), family, hasAddedFamily: true }]);
      if (anchor === undefined || !decision.family)
        return replace(result, [allow(decision, variants, 'config')]);

      const grown = { ...decision.family, variants: new Set([...decision.family.variants, ...variants]) };
      const members = [...result.values()].filter((each) => each.family === decision.family);
      return replace(
        result,
        members.map((each) => ({ ...allow(each, variants, 'config'), family: grown })),
      );
    }, decisions),
  );

/** A variant of that name wins. */
function familyNamed(decisions: Decisions, slot: Slot, name: string): Family[] {
  const isMember = membersOf(slot).some((member) => member.name === name || member.jsonName === name);
  const families =
    isMember || slot.kind === 'oneof' ? [] : [...decisions.values()].flatMap(({ family }) => family ?? []);
  return families.filter(
    (family) => family.isNamedByConfig && family.name === name && family.message === slot.message,
  );
}

function findVariant(schema: Schema, slot: Slot, name: string): string {
  if (name === UNSET) return UNSET;
  if (slot.kind === 'any') return findMessage(schema, name).fullName;
  return findField(membersOf(slot), name, slot.label).name;
}
