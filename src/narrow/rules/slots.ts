import { addAll, total, UNSET } from '../../profile/profile.js';
import { membersOf } from '../../profile/slots.js';
import { sortedByKey } from '../../support/words.js';
import type { Claim, Evidence } from '../claim.js';
import { showing, type Context, type Rule } from '../context.js';
import type { Draft } from '../drafts.js';

/** A slot holds what was seen there, what its family lends and what the settings add. */
export const slots: Rule<Draft> = (draft, at) => {
  const isLent = (name: string) => draft.family?.variants.has(name) === true;
  const restsOnFamily =
    draft.family && [...draft.counts.keys()].every((name) => name === UNSET || isLent(name));
  return [
    claim(draft, at, [...draft.allowed.keys()], restsOnFamily ? undefined : bySource(draft, at, isLent)),
  ];
};

/** Sources that disagree on a slot's variants may still agree that it is never unset. */
export const neverUnset: Rule<Draft> = (draft, at) => {
  const members = membersOf(draft).map(({ name }) => name);
  if (members.length === 0 || draft.allowed.has(UNSET)) return [];
  return [
    claim(
      draft,
      at,
      members,
      bySource(draft, at, () => true),
    ),
  ];
};

function claim(draft: Draft, at: Context, only: readonly string[], bySource: Evidence['bySource']): Claim {
  const evidence = { support: total(draft.counts), flaw: draft.flaw, bySource };
  return { rule: 'slots', at, about: draft, says: { kind: 'variants', only }, evidence };
}

function bySource(
  draft: Draft,
  { learner }: Context,
  isLent: (name: string) => boolean,
): Evidence['bySource'] {
  return () =>
    new Map(
      sortedByKey(learner.profile.sources ?? []).flatMap(([source, profile]) => {
        const seen = new Map<string, number>();
        for (const id of draft.sumOf ?? [draft.id]) addAll(seen, profile.slots.get(id) ?? new Map());
        const testimony = showing(seen, isLent);
        return testimony ? [[source, testimony]] : [];
      }),
    );
}
