import { increase } from '../../profile/model.js';
import { fieldSite, isField, type Site } from '../../profile/sites.js';
import type { Field } from '../../schema/model.js';
import { itemsOf } from '../../schema/shapes.js';
import { draftOf, replace, type Draft, type Rule } from '../draft.js';

/** The container's own field, if this slot counts a container's items. */
function itemsField({ holder, via }: Site): Field | undefined {
  const last = via.at(-1) ?? holder;
  return isField(last)
    ? (itemsOf(last.parent) ?? (via.length > 0 ? itemsOf(last.type) : undefined))
    : undefined;
}

/** Each holder narrows a container's items. The container's own field stays wide, as the default. */
export const containers: Rule = (drafts) => {
  const own = [...drafts.values()].filter(({ site }) => site.via.length === 0 && itemsField(site));
  return replace(
    drafts,
    own.map((draft) => ({ ...draft, wide: 'generic' })),
  );
};

/** In its place when it is switched off: one slot takes the items of every holder. */
export const sharedContainers: Rule = (drafts) => {
  const sums = new Map<Field, Map<string, number>>();
  const result = new Map<string, Draft>();
  for (const [id, draft] of drafts) {
    const field = itemsField(draft.site);
    if (field) {
      const sum = sums.get(field) ?? new Map<string, number>();
      for (const [name, count] of draft.counts) increase(sum, name, count);
      sums.set(field, sum);
    } else result.set(id, draft);
  }
  for (const [field, counts] of sums) {
    const site = fieldSite(field);
    if (site) result.set(site.id, draftOf(site, counts));
  }
  return result;
};
