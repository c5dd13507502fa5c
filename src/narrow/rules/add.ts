import { UNSET } from '../../profile/model.js';
import { findField, membersOf, type Slot } from '../../profile/slots.js';
import { findMessage } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { allow, findDraft, inSetting, replace, type Drafts, type Rule } from '../draft.js';

/** The config adds variants to a slot, or to every slot of a family that it named. */
export const add: Rule = (drafts, { schema, options }) =>
  inSetting('add', () =>
    Object.entries(options.add ?? {}).reduce((result: Drafts, [target, names]) => {
      const [anchor] = Object.hasOwn(options.families ?? {}, target)
        ? [options.families?.[target]].flat()
        : [];
      const draft = findDraft(result, schema, anchor ?? target);
      const variants = names.map((name) => findVariant(schema, draft.site, name));
      if (anchor === undefined || !draft.family) return replace(result, [allow(draft, variants, 'config')]);

      const family = { ...draft.family, variants: new Set([...draft.family.variants, ...variants]) };
      const members = [...result.values()].filter((each) => each.family === draft.family);
      return replace(
        result,
        members.map((each) => ({ ...allow(each, variants, 'config'), family })),
      );
    }, drafts),
  );

function findVariant(schema: Schema, site: Slot, name: string): string {
  if (name === UNSET) return UNSET;
  if (site.kind === 'any') return findMessage(schema, name).fullName;
  return findField(membersOf(site), name, site.label).name;
}
