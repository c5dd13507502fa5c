// Slots that show the same variants share a family, so a variant that was seen in some of them is lent to all.
import { increase, UNSET } from '../../profile/profile.js';
import type { Slot } from '../../profile/slots.js';
import type { Message } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';
import { compareText, pascalCase } from '../../support/words.js';
import { allow, type Draft, type Drafts } from '../drafts.js';
import type { Family } from '../types.js';
import { findCandidates, isOpenTo } from './family-search.js';

export function learnFamilies(drafts: Drafts): void {
  const byWrapper = new Map<Message, Draft[]>();
  for (const draft of drafts.values()) {
    // No other slot has a oneof's members, so there is no family to learn.
    if (!draft.flaw && draft.kind !== 'oneof') remember(byWrapper, draft.message, () => []).push(draft);
  }
  for (const [message, slots] of byWrapper) {
    const samples = new Map(
      slots.map((draft) => [draft, new Map([...draft.counts].filter(([name]) => name !== UNSET))]),
    );
    for (const candidate of findCandidates([...samples.values()])) {
      const members = [...samples].flatMap(([draft, sample]) => (isOpenTo(candidate, sample) ? draft : []));
      if (members.length < 2) continue;
      for (const draft of members) samples.delete(draft);
      const { variants } = candidate;
      join(drafts, members, {
        name: familyName(message, variants, members),
        isNamedByConfig: false,
        message,
        variants,
      });
    }
  }
}

export function join(drafts: Drafts, members: readonly Draft[], family: Family): void {
  for (const draft of members) drafts.set(draft.id, { ...allow(draft, family.variants, 'family'), family });
}

/** By names and not by counts, so that more of the same data renames nothing. */
export function familyName(wrapper: Message, variants: ReadonlySet<string>, slots: readonly Slot[]): string {
  const suffix = pascalCase(wrapper.name);
  const [ending, sharing] = commonest(
    [...variants].map((name) => /[A-Z][a-z\d]*$/.exec(pascalCase(name))?.[0] ?? ''),
  );
  const isTelling = sharing >= Math.max(3, variants.size / 4) && !suffix.endsWith(ending);
  return `${isTelling ? ending : commonest(slots.map(({ holder }) => pascalCase(holder.name)))[0]}${suffix}`;
}

function commonest(words: readonly string[]): [string, number] {
  const counts = new Map<string, number>();
  for (const word of words) increase(counts, word, 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || compareText(a, b))[0] ?? ['', 0];
}
