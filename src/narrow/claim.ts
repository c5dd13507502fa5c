import type { Case, Holder } from '../profile/contexts.js';
import type { Counts } from '../profile/profile.js';
import type { Slot } from '../profile/slots.js';
import type { Field } from '../schema/schema.js';
import type { StrictRule } from './options.js';

/** `slots` and `required` need no context, and give the types without `--strict`. */
export type RuleName = 'slots' | 'required' | StrictRule;

/** One thing that a rule would have the types say of one place. */
export interface Claim {
  /** Under a case, in a holder or under a key, it goes by that rule's name. */
  readonly rule: RuleName;
  readonly at: Place;
  readonly about: Field | Slot;
  readonly says: Says;
  readonly evidence: Evidence;
}

/** With neither, it is the message wherever it stands. A map's key is a case of that map. */
export interface Place {
  readonly holder?: Holder;
  readonly case?: Case;
}

export type Says =
  /** Of a field. */
  | { readonly kind: 'required' | 'absent' }
  | { readonly kind: 'key'; readonly key: string }
  /**
   * A field holds only these values, or a slot only these variants. `exactly` takes no family's word for more, and
   * `nonZero` lists all of an enum but its zero.
   */
  | { readonly kind: 'values' | 'nonZero' | 'variants' | 'exactly'; readonly only: readonly string[] }
  /** Of a container's items: there is always one, or there are always so many. */
  | { readonly kind: 'filled' }
  | { readonly kind: 'length'; readonly length: number; readonly areAlike: boolean };

export interface Evidence {
  /** How many roots show it. A rule without context counts values instead. */
  readonly support: number;
  /** Something in the counts that rules it out, however many roots there are. */
  readonly flaw?: Flaw | undefined;
  /** For a required field or an annotation, the instances or values that go against it. */
  readonly against?: { readonly count: number; readonly of: number };
  /** What speaks for it apart from the roots: the schema, or a pattern that other cases follow too. */
  readonly vouched?: 'declared' | 'lent' | undefined;
  /** How often each value or variant was seen, leaving out those that a family lends. */
  readonly seen?: Counts;
  /** The share of the wider context that shows what the claim rules out. It is costly, and seldom needed. */
  readonly rateElsewhere?: (() => number) | undefined;
  /** By name, each source that has something to say of it. Asked for only where there are several sources. */
  readonly bySource?: () => ReadonlyMap<string, Testimony>;
}

/** What one source showed. */
export interface Testimony {
  /** Its values or variants, leaving out those that a family lends. */
  readonly seen?: readonly string[];
  readonly contradicts?: boolean;
  /** For a claim in a case or a holder: whether this source does elsewhere what the claim rules out here. */
  readonly differsElsewhere?: boolean;
}

export type Flaw =
  /** Some instance does otherwise. */
  | 'contradicted'
  /** "One of these two keys" would make a union of every such message. */
  | 'twoKeys'
  /** JSON leaves out a zero, a `false` or an empty map, and the next value may be one. */
  | 'hiddenZero'
  /** It is always there only because some sources write its zero, which the others would leave out. */
  | 'someZeros'
  /** The corpus has a number that the enum does not declare. */
  | 'undeclared'
  /** The profile lacks a tag's values: there were too many, or they were not asked for. */
  | 'many'
  | 'unrecorded'
  | 'unfilled'
  /** These are a container's own items, which each slot that holds it narrows. */
  | 'generic';

/** Why a claim was accepted or not. It is data, which `explain` and the report put into words. */
export type Why =
  | { readonly is: Flaw | 'declared' | 'lent' | 'chance' | 'oneSource' | 'habit' }
  /** For each value or variant that one source alone showed, that source. */
  | { readonly is: 'lone'; readonly sources: ReadonlyMap<string, string> }
  | { readonly is: 'setting'; readonly setting: Overruling }
  | { readonly is: 'enough' | 'few'; readonly needed: number }
  | { readonly is: 'rare'; readonly names: readonly string[]; readonly needed: number };

/** The settings that can decide a claim. */
export type Overruling = 'require' | 'closed' | 'optionalFields' | 'optional' | 'wide' | 'without';

export interface Verdict {
  readonly claim: Claim;
  readonly accepted: boolean;
  readonly why: Why;
}
