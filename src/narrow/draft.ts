import { total, type Counts, type Profile } from '../profile/model.js';
import { findSlot, type Slot } from '../profile/slots.js';
import type { Schema } from '../schema/model.js';
import { UsageError } from '../support/errors.js';
import type { Family, Reason, WideReason } from './model.js';
import type { NarrowOptions } from './options.js';

/** A slot while the rules work on it. */
export interface Draft {
  readonly site: Slot;
  readonly counts: Counts;
  readonly allowed: ReadonlyMap<string, Reason>;
  readonly wide?: WideReason;
  readonly family?: Family;
}

/** By slot id. A slot that is missing was never filled. */
export type Drafts = ReadonlyMap<string, Draft>;

export interface RuleInput {
  readonly schema: Schema;
  readonly profile: Profile;
  readonly options: NarrowOptions;
}

export type Rule = (drafts: Drafts, input: RuleInput) => Drafts;

/** A slot that allows exactly what was seen in it. */
export function draftOf(site: Slot, counts: Counts = new Map()): Draft {
  const allowed = new Map([...counts.keys()].map((name) => [name, 'seen' as const]));
  return { site, counts, allowed, ...(total(counts) === 0 && { wide: 'unfilled' }) };
}

/** Allows more variants. One that is allowed already keeps its reason. */
export function allow(draft: Draft, variants: Iterable<string>, reason: Reason): Draft {
  const allowed = new Map(draft.allowed);
  for (const name of variants) if (!allowed.has(name)) allowed.set(name, reason);
  return { ...draft, allowed };
}

export function replace(drafts: Drafts, changed: readonly Draft[]): Drafts {
  return new Map([...drafts, ...changed.map((draft) => [draft.site.id, draft] as const)]);
}

/** Resolves the names in a setting, and says which setting it was if one is wrong. */
export function inSetting<T>(setting: string, resolve: () => T): T {
  try {
    return resolve();
  } catch (error) {
    throw error instanceof UsageError
      ? new UsageError(`In the setting "${setting}": ${error.message}`)
      : error;
  }
}

export function findDraft(drafts: Drafts, schema: Schema, name: string): Draft {
  const site = findSlot(schema, name);
  return drafts.get(site.id) ?? draftOf(site);
}
