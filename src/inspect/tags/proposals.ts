import { increase } from '../../profile/model.js';
import { findMember, memberLabel } from '../../profile/slots.js';
import { isEnumTag } from '../../profile/tags.js';
import { matching } from '../../schema/lookup.js';
import type { Field, Schema } from '../../schema/model.js';
import { localName } from '../../schema/traits.js';
import { compareText } from '../../support/words.js';
import type { Census, Trait, ValueCounts } from './census.js';

// How unlikely it must be that a value always came with a trait by chance.
const MOST_CHANCE = 0.05;
const LEAST_ROOTS = 2;
// A tag decides a trait if its values foretell this share of the trait's occurrences.
const LEAST_SHARE = 0.5;

/** A string field or a map that is worth recording as a tag. */
export interface Proposal {
  readonly field: Field;
  /** As `--tags` takes it. */
  readonly name: string;
  /** What would be recorded, the commonest first. */
  readonly values: readonly string[];
  /** For each trait that it decides, the value that most often foretold it. The best attested is first. */
  readonly gains: readonly Gain[];
}

export interface Gain {
  readonly value: string;
  readonly trait: Trait;
  /** The root messages that have the value. In all of them it came with the trait. */
  readonly roots: number;
  /** The share of the trait's occurrences that the tag's values foretell. */
  readonly share: number;
  /** How many those are. */
  readonly foretold: number;
}

/** The fields whose values tell what their siblings hold, and the maps whose keys tell their values. Best first. */
export function proposeTags(schema: Schema, census: Census): Proposal[] {
  const candidates = [...census].flatMap(([id, counts]) => {
    if (counts === 'no tag') return [];
    const field = findMember(schema, id) as Field;
    const values = [...counts.values].sort(([a, x], [b, y]) => y.roots - x.roots || compareText(a, b));
    return {
      field,
      name: nameOf(schema, field, id),
      values: values.map(([value]) => value),
      gains: gainsOf(values),
    };
  });

  // A name often tells what a type does. Each trait goes to the field that tells it best, with the fewest values.
  const claims = candidates
    .flatMap((candidate) =>
      candidate.gains.map((gain) => ({ candidate, gain, isEnum: isEnumTag(candidate.field) })),
    )
    .sort(
      (a, b) =>
        Number(b.isEnum) - Number(a.isEnum) ||
        b.gain.share - a.gain.share ||
        a.candidate.values.length - b.candidate.values.length ||
        compareText(a.candidate.name, b.candidate.name),
    );
  const winners = new Map<string, Gain>();
  for (const { candidate, gain } of claims.toReversed()) {
    const { field } = candidate;
    winners.set(JSON.stringify([field.mapKey ? field.fullName : field.parent.fullName, gain.trait]), gain);
  }
  const won = new Set(winners.values());

  // Many traits count for more than much evidence of one.
  const worth = ({ gains }: Proposal) =>
    gains.reduce((sum, { share, foretold }) => sum + share * Math.log(foretold), 0);
  return candidates
    .map((candidate) => ({ ...candidate, gains: candidate.gains.filter((gain) => won.has(gain)) }))
    .filter(({ field, gains }) => !isEnumTag(field) && gains.length > 0)
    .sort((a, b) => worth(b) - worth(a) || compareText(a.name, b.name));
}

/** `values` has the commonest first. */
function gainsOf(values: readonly [string, ValueCounts][]): Gain[] {
  let all = 0;
  const occurrences = new Map<string, number>();
  for (const [, { roots, always }] of values) {
    all += roots;
    for (const [trait, count] of always) increase(occurrences, trait, count);
  }
  const gains = [...occurrences].flatMap(([trait, count]) => {
    const telling = values.filter(
      ([, { roots, always }]) =>
        always.get(trait) === roots &&
        roots >= LEAST_ROOTS &&
        (count / all) ** roots < MOST_CHANCE / values.length,
    );
    const foretold = telling.reduce((sum, [, { roots }]) => sum + roots, 0);
    const share = foretold / count;
    const [first] = telling;
    if (!first || share < LEAST_SHARE) return [];
    return { value: first[0], trait: JSON.parse(trait) as Trait, roots: first[1].roots, share, foretold };
  });
  // That a field holds some variant says already that it is there.
  const isImplied = ({ value, trait: [field, holds] }: Gain) =>
    holds === undefined &&
    gains.some((other) => other.value === value && other.trait[0] === field && other.trait.length > 1);
  return gains
    .filter((gain) => !isImplied(gain))
    .sort((a, b) => b.roots - a.roots || b.share - a.share || compareText(a.trait.join(), b.trait.join()));
}

/** The short name, unless another package has it too. */
function nameOf(schema: Schema, field: Field, id: string): string {
  return matching(schema.messages, localName(field.parent)).length === 1 ? memberLabel(field) : id;
}
