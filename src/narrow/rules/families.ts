import { UNSET } from '../../profile/model.js';
import type { Message } from '../../schema/model.js';
import { UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { quote } from '../../support/words.js';
import {
  allow,
  findDecision,
  inSetting,
  replace,
  type Decision,
  type Decisions,
  type Rule,
} from '../decision.js';
import { familyName } from '../family-name.js';
import type { Family } from '../model.js';
import { findCandidates, isOpenTo, type Sample } from '../family-search.js';

/** Slots that show the same variants share a family, so a variant seen in some of them is allowed in all. */
export const families: Rule = (decisions) => {
  const byWrapper = new Map<Message, Decision[]>();
  for (const decision of decisions.values()) {
    // No other slot has a oneof's members, so there is no family to learn.
    if (decision.wide || decision.kind === 'oneof') continue;
    remember(byWrapper, decision.message, () => []).push(decision);
  }

  const learned: Decision[] = [];
  for (const [message, slots] of byWrapper) {
    const samples = new Map(slots.map((decision) => [decision, sampleOf(decision)]));
    for (const candidate of findCandidates([...samples.values()])) {
      const members = [...samples]
        .filter(([, sample]) => isOpenTo(candidate, sample))
        .map(([decision]) => decision);
      if (members.length < 2) continue;
      for (const decision of members) samples.delete(decision);
      const name = familyName(message, candidate.variants, members);
      learned.push(...join(members, { name, isNamedByConfig: false, message, variants: candidate.variants }));
    }
  }
  return replace(decisions, learned);
};

/** The config names the family around a slot. Given several slots, it makes one family of them and theirs. */
export const namedFamilies: Rule = (decisions, { schema, options }) =>
  inSetting('families', () =>
    Object.entries(options.families ?? {}).reduce((result: Decisions, [name, slots]) => {
      const anchors = [slots].flat().map((each) => withoutMinorFamily(findDecision(result, schema, each)));
      const message = sharedWrapper(name, anchors);
      const unfilled = anchors.every(({ wide }) => wide) && anchors[0];
      if (unfilled)
        throw new UsageError(`${name} would be empty: the corpus never filled ${unfilled.label}.`);
      const taken = anchors.find(({ family }) => family?.isNamedByConfig);
      if (taken) {
        throw new UsageError(
          `${taken.label} is in the family ${taken.family?.name} and cannot be in ${name} too.`,
        );
      }
      const joined = new Set(anchors.map(({ family }) => family));
      const members = new Set([
        ...anchors,
        ...[...result.values()].filter(({ family }) => family && joined.has(family)),
      ]);
      const variants = new Set(
        anchors.flatMap((decision) =>
          [...(decision.family?.variants ?? decision.allowed.keys())].filter((each) => each !== UNSET),
        ),
      );
      return replace(
        result,
        join([...members], { name, isNamedByConfig: true, anchor: anchors[0]?.id, message, variants }),
      );
    }, decisions),
  );

/** Naming a slot that holds far more than its family, such as any statement, names all that it holds. */
function withoutMinorFamily(decision: Decision): Decision {
  const { family, allowed } = decision;
  const isMinor = family && family.variants.size * 2 < allowed.size;
  return isMinor ? { ...decision, family: undefined } : decision;
}

function sampleOf({ counts }: Decision): Sample {
  return counts.has(UNSET) ? new Map([...counts].filter(([name]) => name !== UNSET)) : counts;
}

function join(members: readonly Decision[], family: Family): Decision[] {
  return members.map((decision) => ({ ...allow(decision, family.variants, 'family'), family }));
}

function sharedWrapper(name: string, anchors: readonly Decision[]): Message {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new UsageError(`${quote(name)} cannot be the name of a type.`);
  const [first] = anchors;
  if (!first) throw new UsageError(`${name} names no slot.`);
  for (const slot of anchors) {
    if (slot.kind === 'oneof') throw new UsageError(`${slot.label} is a oneof, which cannot share a family.`);
    if (slot.message !== first.message) {
      throw new UsageError(`${slot.label} and ${first.label} are of different types.`);
    }
  }
  return first.message;
}
