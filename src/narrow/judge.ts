import { total, UNSET, type Counts } from '../profile/profile.js';
import { remember } from '../support/remember.js';
import type { Claim, Verdict, Why } from './claim.js';
import type { Settings } from './settings/settings.js';

/** Every number that the learner goes by. */
export const THRESHOLDS = {
  // Claims.

  /** After 20 roots with no surprise, the chance of one is below 5% by Laplace's rule. `--min-roots` changes it. */
  roots: 20,
  /** The same reasoning marks a slot of 19 values as narrowed on thin evidence. */
  valuesInSlot: 20,
  /** Where there are rare values there are unseen ones: a status that two roots hold keeps its enum open. */
  rootsPerValue: 3,
  /** A variant that was seen once keeps its slot open in that context. */
  timesPerVariant: 2,
  /** What a case lacks would have occurred this often at its rate elsewhere: a field of 10% takes 20 roots. */
  expectedInCase: 2,
  /** A map has more keys than a tag has values, and so more that lack something by chance. */
  expectedUnderKey: 3,
  /** People write the same few things in each place, so a holder looks far stricter than it is. */
  expectedInHolder: 30,
  /** Items of one variant, such as the parts of a name, have one length by habit. That takes 25 times the roots. */
  rootsForAlikeItems: 25,

  /** Where the profile has several sources, one of them alone shows a habit and not a fact. */
  sources: 2,

  // Steps after the verdicts.

  /** A holder is looked at from 5 times the roots that a case takes. */
  rootsInHolder: 5,
  /** One narrower field in one case is not worth a union. */
  gainOfUnion: 2,
  /** However small the corpus, `init` proposes no tag from four roots: any name would look like one. */
  rootsForProposal: 5,

  // Patterns across cases. If 30 kinds of event each come with a payload of their own, so does a 31st.

  /** The share of a tag's cases that must follow a pattern. */
  shareOfCases: 2 / 3,
  /** Two cases with a field each are no pattern yet. */
  pairs: 3,
  /** Pairs vouch for one another, so half of the usual roots will do for all of them together. */
  shareOfRootsForPairs: 1 / 2,

  // Families.

  /** A variant joins a family once three slots show it. Two may be one feature. */
  slotsPerVariant: 3,
  /** A variant tells of a family if this share of the slots that show it are the family's. A list does not. */
  shareInFamily: 2 / 3,
  /** "Most" of a slot's variants, or of a family's slots. */
  most: 1 / 2,
  /** A slot that showed one variant 30 times is not the family's if none of those would do so once in 1,000. */
  chanceOfRepeats: 0.001,
  /** An open slot gains a variant with each tenfold of data: one in 100 values is settled, and so are two in 1,000. */
  growthPerVariant: 10,
} as const;

/** Weighs claims. The user's settings come first, then what the counts rule out, then how much they show. */
export class Judge {
  readonly minRoots: number;

  constructor(
    readonly settings: Settings,
    private readonly sources: number,
  ) {
    this.minRoots = settings.options.minRoots ?? THRESHOLDS.roots;
  }

  verdictOn(claim: Claim): Verdict {
    const { flaw, vouched } = claim.evidence;
    const overruled = this.settings.overrule(claim);
    if (overruled)
      return { claim, accepted: overruled.accepted, why: { is: 'setting', setting: overruled.by } };
    if (flaw) return { claim, accepted: false, why: { is: flaw } };
    if (vouched) return { claim, accepted: true, why: { is: vouched } };
    const why = this.#weigh(claim);
    return { claim, accepted: why.is === 'enough', why };
  }

  #weigh(claim: Claim): Why {
    const { says, evidence } = claim;
    const { support, seen, rateElsewhere } = evidence;
    const often = says.kind === 'values' ? THRESHOLDS.rootsPerValue : THRESHOLDS.timesPerVariant;
    const rare = [...(seen ?? [])].flatMap(([name, count]) => (count < often ? name : []));
    if (rare.length > 0) return { is: 'rare', names: rare, needed: often };

    const needed = this.#needed(claim);
    if (support < needed) return { is: 'few', needed };
    const rate = rateElsewhere?.();
    if (rate !== undefined && (rate <= 0 || support * rate < this.#expected(claim))) return { is: 'chance' };
    return this.#disagreement(claim) ?? { is: 'enough', needed };
  }

  /** If one source alone showed a value or a variant, the next source will bring its own too. */
  #disagreement({ rule, evidence }: Claim): Why | undefined {
    const isExact = rule === 'slots' && this.settings.options.exact;
    const testimonies = this.sources >= THRESHOLDS.sources && !isExact && evidence.bySource?.();
    if (!testimonies) return undefined;
    if (testimonies.size < THRESHOLDS.sources) return { is: 'oneSource' };
    // If those who use a case do the same outside it, the case only tells who wrote the message.
    const isHabit = [...testimonies.values()].every(({ differsElsewhere }) => differsElsewhere === false);
    if (isHabit) return { is: 'habit' };
    const shownBy = new Map<string, string[]>();
    for (const [source, { seen = [] }] of testimonies)
      for (const name of seen) remember(shownBy, name, () => []).push(source);
    const lone = [...shownBy].filter(([name, { length }]) => length < THRESHOLDS.sources && name !== UNSET);
    if (lone.length === 0) return undefined;
    return { is: 'lone', sources: new Map(lone.map(([name, [source]]) => [name, source as string])) };
  }

  #needed({ rule, at, says, evidence }: Claim): number {
    const { exact, minEvidence = 0, required = Infinity } = this.settings.options;
    if (rule === 'slots') return exact ? 0 : minEvidence;
    if (rule === 'extensions' && !at.holder?.case) return minEvidence;
    if (rule === 'required') return required;
    if (says.kind === 'exactly') return Infinity;
    if (says.kind === 'length' && says.areAlike) return this.minRoots * THRESHOLDS.rootsForAlikeItems;
    // With no rate elsewhere to go by, each further value calls for more evidence.
    const values = says.kind === 'values' && !evidence.rateElsewhere ? (evidence.seen?.size ?? 0) : 0;
    return this.minRoots * (values + 1);
  }

  #expected({ rule, at, about }: Claim): number {
    if (rule === 'keys') return THRESHOLDS.expectedUnderKey;
    if (rule === 'extensions') return THRESHOLDS.expectedInCase;
    const { parent } = 'holder' in about ? about.holder : about;
    if (at.holder && !this.settings.tellsApart(parent, at.holder)) return THRESHOLDS.expectedInHolder;
    return at.case ? THRESHOLDS.expectedInCase : 0;
  }
}

/** Whether so few variants were seen in so many values that no more are to be expected. */
export function isSettled(counts: Counts): boolean {
  return total(counts) >= THRESHOLDS.growthPerVariant ** (counts.size + 1);
}
