import { increase, total } from '../../profile/profile.js';
import { remember } from '../../support/remember.js';
import { compareText } from '../../support/words.js';
import { isSettled, THRESHOLDS } from '../judge.js';

/** The variants that one slot showed, with their counts. Unset is not among them. */
export type Sample = ReadonlyMap<string, number>;

/** Variants that occur together in several slots, and so may be a family. */
export interface Candidate {
  readonly variants: ReadonlySet<string>;
  /** Those that seldom occur outside the candidate's slots, so that seeing one says something about a slot. */
  readonly distinctive: ReadonlySet<string>;
  /** For each variant, its largest share of any of the candidate's slots. */
  readonly topShares: ReadonlyMap<string, number>;
}

const { slotsPerVariant, shareInFamily, chanceOfRepeats, most } = THRESHOLDS;

/** Growth settles in a few rounds. This ends it if it swings instead. */
const MOST_ROUNDS = 20;

/** Finds the candidates among the slots of one wrapper, the commonest first. */
export function findCandidates(slots: readonly Sample[]): Candidate[] {
  const everywhere = slotsByVariant(slots);
  const isShared = ([name]: [string, number]) => (everywhere.get(name) ?? 0) >= slotsPerVariant;
  // A slot with a few values of one variant could be in any family or in none, so it is left out.
  const informative = slots.filter((sample) => sample.size > 1 || isSettled(sample));
  const spread = slotsByVariant(informative);

  const candidates: Candidate[] = [];
  let free = informative.map((sample): Sample => new Map([...sample].filter(isShared)));
  for (const pair of commonPairs(free)) {
    const seeds = free.filter((sample) => pair.every((name) => sample.has(name)));
    const candidate = seeds.length >= slotsPerVariant ? grow(seeds, free, spread) : undefined;
    if (!candidate) continue;
    candidates.push(candidate);
    free = free.filter((sample) => !drawsOn(candidate, sample));
  }
  return candidates;
}

/** Whether a slot should allow the whole candidate: it is of that kind, and its counts do not settle it. */
export function isOpenTo(candidate: Candidate, sample: Sample): boolean {
  const shown = [...sample.keys()].filter((name) => candidate.variants.has(name));
  const distinctive = shown.filter((name) => candidate.distinctive.has(name)).length;
  // A slot that holds nearly anything takes the family too, once it has shown several distinctive variants.
  const isOfKind = distinctive >= slotsPerVariant || (distinctive > 0 && shown.length >= most * sample.size);
  return isOfKind && !isSettled(sample) && (sample.size > 1 || couldRepeat(candidate, sample));
}

/** Whether any slot of the candidate could have given the same variant so many times running. */
function couldRepeat({ topShares }: Candidate, sample: Sample): boolean {
  return [...sample].every(([name, count]) => (topShares.get(name) ?? 0) ** count >= chanceOfRepeats);
}

/** Only slots that mostly hold its variants define a candidate, or a slot that holds anything would join two. */
function drawsOn(candidate: Candidate, sample: Sample): boolean {
  let shown = 0;
  for (const name of sample.keys()) if (candidate.variants.has(name)) shown++;
  return shown >= 2 && shown > most * sample.size;
}

/** Takes the candidate from its slots and the slots from the candidate, in turn, until neither changes. */
function grow(seeds: readonly Sample[], free: readonly Sample[], spread: Sample): Candidate | undefined {
  let members = seeds;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidate = candidateOf(members, spread);
    const next = free.filter((sample) => drawsOn(candidate, sample));
    if (next.length < slotsPerVariant) return undefined;
    if (next.length === members.length && next.every((sample, index) => sample === members[index]))
      return candidate;
    members = next;
  }
  return undefined;
}

function candidateOf(members: readonly Sample[], spread: Sample): Candidate {
  const variants = new Set<string>();
  const distinctive = new Set<string>();
  for (const [name, inside] of slotsByVariant(members)) {
    if (inside < slotsPerVariant) continue;
    if (inside >= shareInFamily * (spread.get(name) ?? 0)) distinctive.add(name);
    // A variant that is common elsewhere, such as a list, belongs only if most of these slots show it.
    if (distinctive.has(name) || inside > most * members.length) variants.add(name);
  }
  const topShares = new Map<string, number>();
  for (const sample of members) {
    const sum = total(sample);
    sample.forEach((count, name) => topShares.set(name, Math.max(count / sum, topShares.get(name) ?? 0)));
  }
  return { variants, distinctive: distinctive.size > 0 ? distinctive : variants, topShares };
}

function slotsByVariant(samples: readonly Sample[]): Sample {
  const slots = new Map<string, number>();
  for (const sample of samples) for (const name of sample.keys()) increase(slots, name, 1);
  return slots;
}

/** Pairs of variants that share enough slots to start a candidate, the commonest first. */
function commonPairs(samples: readonly Sample[]): string[][] {
  const holding = new Map<string, Sample[]>();
  for (const sample of samples)
    for (const name of sample.keys()) remember(holding, name, () => []).push(sample);
  const pairs = [...holding.keys()].sort().flatMap((a) =>
    [...slotsByVariant(holding.get(a) ?? [])]
      .filter(([b, slots]) => a < b && slots >= slotsPerVariant)
      .sort(([b], [c]) => compareText(b, c))
      .map(([b, slots]) => ({ pair: [a, b], slots })),
  );
  return pairs.sort((one, other) => other.slots - one.slots).map(({ pair }) => pair);
}
