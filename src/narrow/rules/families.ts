import { UNSET } from '../../profile/model.js';
import type { Message } from '../../schema/model.js';
import { UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { quote } from '../../support/words.js';
import { allow, findDraft, inSetting, replace, type Draft, type Drafts, type Rule } from '../draft.js';
import { familyName } from '../family-name.js';
import type { Family } from '../model.js';
import { findPools, isOpenTo, type Sample } from '../pools.js';

/** Slots that draw on one pool share a family, so a variant seen in some of them is allowed in all. */
export const families: Rule = (drafts) => {
  const byWrapper = new Map<Message, Draft[]>();
  for (const draft of drafts.values()) {
    // No other slot has a oneof's members, so it has no one to learn from.
    if (draft.wide || draft.site.kind === 'oneof') continue;
    remember(byWrapper, draft.site.message, () => []).push(draft);
  }

  const learned: Draft[] = [];
  for (const [message, slots] of byWrapper) {
    const samples = new Map(slots.map((draft) => [draft, sampleOf(draft)]));
    for (const pool of findPools([...samples.values()])) {
      const members = [...samples].filter(([, sample]) => isOpenTo(pool, sample)).map(([draft]) => draft);
      if (members.length < 2) continue;
      for (const draft of members) samples.delete(draft);
      const name = familyName(
        message,
        pool.variants,
        members.map(({ site }) => site),
      );
      learned.push(...join(members, { name, isNamedByConfig: false, message, variants: pool.variants }));
    }
  }
  return replace(drafts, learned);
};

/** The config names the family around a slot. Given several slots, it makes one family of them and theirs. */
export const namedFamilies: Rule = (drafts, { schema, options }) =>
  inSetting('families', () =>
    Object.entries(options.families ?? {}).reduce((result: Drafts, [name, slots]) => {
      const anchors = [slots].flat().map((slot) => apartIfBorrowing(findDraft(result, schema, slot)));
      const message = sharedWrapper(name, anchors);
      const taken = anchors.find(({ family }) => family?.isNamedByConfig);
      if (taken) {
        throw new UsageError(
          `${taken.site.label} is in the family ${taken.family?.name} and cannot be in ${name} too.`,
        );
      }
      const joined = new Set(anchors.map(({ family }) => family));
      const members = new Set([
        ...anchors,
        ...[...result.values()].filter(({ family }) => family && joined.has(family)),
      ]);
      const variants = new Set(
        anchors.flatMap((draft) =>
          [...(draft.family?.variants ?? draft.allowed.keys())].filter((each) => each !== UNSET),
        ),
      );
      return replace(result, join([...members], { name, isNamedByConfig: true, message, variants }));
    }, drafts),
  );

/** A catch-all slot only borrows its family. To name that slot is to name all that it holds. */
function apartIfBorrowing(draft: Draft): Draft {
  const { family, allowed } = draft;
  const isBorrowing = family && family.variants.size * 2 < allowed.size;
  return isBorrowing ? { ...draft, family: undefined } : draft;
}

function sampleOf({ counts }: Draft): Sample {
  return new Map([...counts].filter(([name]) => name !== UNSET));
}

function join(members: readonly Draft[], family: Family): Draft[] {
  return members.map((draft) => ({ ...allow(draft, family.variants, 'family'), family }));
}

function sharedWrapper(name: string, anchors: readonly Draft[]): Message {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new UsageError(`${quote(name)} cannot be the name of a type.`);
  const [first] = anchors;
  if (!first) throw new UsageError(`${name} names no slot.`);
  for (const { site } of anchors) {
    if (site.kind === 'oneof') throw new UsageError(`${site.label} is a oneof, which cannot share a family.`);
    if (site.message !== first.site.message) {
      throw new UsageError(`${site.label} and ${first.site.label} are of different types.`);
    }
  }
  return first.site.message;
}
