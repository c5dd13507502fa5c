import type { Family, Model } from '../../narrow/types.js';
import { increase } from '../../profile/profile.js';
import type { ModelView } from '../view.js';
import type { Change } from './change.js';
import { Comparison } from './comparison.js';
import { exportChanges } from './exports.js';

/** How the types of two profiles of one schema differ.  */
export function changesBetween(before: ModelView, after: ModelView): Change[] {
  const successors = matchFamilies(before.model, after.model);
  return [
    ...new Comparison(before, after, successors).changes(),
    ...exportChanges(before, after, successors),
  ];
}

/** What became of each old family: the new one of its name, or else the one that has most of its slots. */
function matchFamilies(before: Model, after: Model): Map<Family, Family> {
  const pairs = before.families.flatMap((old) => {
    const shared = new Map<Family, number>();
    for (const [id, { family }] of after.slots) {
      if (family && before.slots.get(id)?.family === old) increase(shared, family, 1);
    }
    return [...shared].map(([now, slots]) => ({ old, now, slots }));
  });
  const isNamesake = ({ old, now }: (typeof pairs)[number]) => Number(old.name === now.name);
  const successors = new Map<Family, Family>();
  for (const { old, now } of pairs.sort((a, b) => isNamesake(b) - isNamesake(a) || b.slots - a.slots)) {
    if (!successors.has(old) && ![...successors.values()].includes(now)) successors.set(old, now);
  }
  return successors;
}
