import { total, type Counts, type Profile } from '../profile/model.js';
import { findSlot, type Slot } from '../profile/slots.js';
import type { Schema } from '../schema/model.js';
import { UsageError } from '../support/errors.js';
import type { Family, Reason, WideReason } from './model.js';
import type { NarrowOptions } from './options.js';

/** A slot, and what the rules have decided of it so far. */
export interface Decision extends Slot {
  readonly counts: Counts;
  readonly allowed: ReadonlyMap<string, Reason>;
  readonly wide?: WideReason;
  readonly family?: Family;
  readonly hasAddedFamily?: boolean;
}

/** By slot id. A slot that is missing was never filled. */
export type Decisions = ReadonlyMap<string, Decision>;

export interface RuleInput {
  readonly schema: Schema;
  readonly profile: Profile;
  readonly options: NarrowOptions;
}

export type Rule = (decisions: Decisions, input: RuleInput) => Decisions;

/** A slot that allows exactly what was seen in it. */
export function asSeen(slot: Slot, counts: Counts = new Map()): Decision {
  const allowed = new Map([...counts.keys()].map((name) => [name, 'seen' as const]));
  return { ...slot, counts, allowed, family: undefined, wide: total(counts) === 0 ? 'unfilled' : undefined };
}

/** Allows more variants. One that is allowed already keeps its reason. */
export function allow(decision: Decision, variants: Iterable<string>, reason: Reason): Decision {
  const allowed = new Map(decision.allowed);
  for (const name of variants) if (!allowed.has(name)) allowed.set(name, reason);
  return { ...decision, allowed };
}

export function replace(decisions: Decisions, changed: readonly Decision[]): Decisions {
  return new Map([...decisions, ...changed.map((decision) => [decision.id, decision] as const)]);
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

export function findDecision(decisions: Decisions, schema: Schema, name: string): Decision {
  const slot = findSlot(schema, name);
  return decisions.get(slot.id) ?? asSeen(slot);
}
