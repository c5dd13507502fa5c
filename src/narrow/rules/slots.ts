import { addAll, total, UNSET, type Profile } from '../../profile/profile.js';
import { memberId, membersOf } from '../../profile/slots.js';
import type { Field } from '../../schema/schema.js';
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

/**
 * What is left to say where one source alone showed a variant. The slot takes what its wrapper showed anywhere, if
 * that is more and has stopped growing: one source has all of it, and the others brought nothing new. Failing that,
 * the slot may still never be unset.
 */
export const openedSlots: Rule<Draft> = (draft, at) => {
  const { profile } = at.learner;
  const members = membersOf(draft);
  const isIn =
    ({ fields }: Profile) =>
    (member: Field) =>
      fields.get(memberId(member))?.has('present');
  const anywhere = members.filter(isIn(profile));
  const isSettled = [...(profile.sources?.values() ?? [])].some((source) => anywhere.every(isIn(source)));
  const isMore = anywhere.some(({ name }) => !draft.allowed.has(name));
  const added = isMore && isSettled ? anywhere : draft.allowed.has(UNSET) ? [] : members;
  const only = new Set([...draft.allowed.keys(), ...added.map(({ name }) => name)]);
  return added.length > 0
    ? [
        claim(
          draft,
          at,
          [...only],
          bySource(draft, at, () => true),
        ),
      ]
    : [];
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
