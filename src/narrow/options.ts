import type { SpellingOptions } from '../profile/spelling.js';

/** The rules of `--strict`. */
export const STRICT_RULES = ['values', 'presence', 'cases', 'holders', 'tuples', 'keys'] as const;

/** Further rules of `--strict`, which are off unless `with` names them. */
export const ADDED_RULES = ['oneofs', 'extensions', 'annotations'] as const;

export type StrictRule = (typeof STRICT_RULES | typeof ADDED_RULES)[number];

/** The steps that the `without` option can switch off. */
export const OPTIONAL_RULES = ['families', 'containers', ...STRICT_RULES, ...ADDED_RULES] as const;

export interface NarrowOptions extends SpellingOptions {
  /** Each slot lists exactly the variants seen. Overrides `families`, `add`, `wide` and `minEvidence`. */
  readonly exact?: boolean;
  /** Rules to switch off. */
  readonly without?: readonly (typeof OPTIONAL_RULES)[number][];
  /** A slot filled fewer times than this stays as wide as the schema. */
  readonly minEvidence?: number;
  /** Names the family that holds a slot. Several slots are joined into one family. */
  readonly families?: Readonly<Record<string, string | readonly string[]>>;
  /** Slots that take no family, and tags and enum fields that take only the values seen. */
  readonly closed?: readonly string[];
  /** Variants to allow in a slot, or in a family named in `families`. */
  readonly add?: Readonly<Record<string, readonly string[]>>;
  /** Slots, tags and enum fields to keep as wide as the schema. */
  readonly wide?: readonly string[];

  /** Requires a message, enum or list field that was present in every one of at least this many instances. */
  readonly required?: number;
  /** Fields that stay optional. */
  readonly optional?: readonly string[];
  /** `false` requires every field outside a oneof, whatever the data holds. */
  readonly optionalFields?: boolean;

  /** The most arms that the oneofs of one message may multiply to. Default: 512. */
  readonly maxArms?: number;

  /** Types that follow context. The five below count only with it. */
  readonly strict?: boolean;
  /** Further rules to switch on. */
  readonly with?: readonly (typeof ADDED_RULES)[number][];
  /** The root messages that must show something before it is a fact. Default: 20. */
  readonly minRoots?: number;
  /** The field or oneof that is each message's tag, where it could have several. */
  readonly splitBy?: readonly string[];
  /** Messages to tell apart by their holder, as `Message` or `Message@Holder.field`. */
  readonly holders?: readonly string[];
  /** Fields to require, however little evidence there is. */
  readonly require?: readonly string[];

  /** Keeps only what these messages, enums and services can reach. */
  readonly roots?: readonly string[];
  /** Keeps only these messages and enums. */
  readonly pick?: readonly string[];
  /** Leaves out these messages and enums. */
  readonly omit?: readonly string[];
  /** Drops a leading `…_UNDEFINED = 0` from each enum and lowers the other numbers by one. */
  readonly removeUndefinedAt0?: boolean;
}
