// A message's counts by context are a tree: a context is split into finer ones, which are split in turn.
//
//   message ─ by <tag> ─ case
//           └ in ─ holder ─ by <tag> ─ case
//                         └ under <parent's tag> ─ parent's case ─ by <tag> ─ case
//
// Each of these is also split by the keys of a recorded map.
import type { Field, Oneof } from '../schema/schema.js';
import { protoKey } from '../schema/traits.js';
import { remember } from '../support/remember.js';
import { addAll, type Counts } from './counts.js';
import { isField, memberId } from './slots.js';

/** Past this many different values in one context, a tag keeps none there. */
export const MOST_VALUES = 1000;

/** Nor does it once it has shown a value of more characters than this, which is data and no name. */
export const LONGEST_VALUE = 1000;

export interface ContextCounts {
  /** The root messages in which it occurs. Finer contexts do not add up to this. */
  readonly roots: number;
  readonly instances: number;
  /** By the keys that `fact` gives. */
  readonly facts: Counts;
}

export interface ContextNode extends ContextCounts {
  readonly splits: ReadonlyMap<string, Split>;
}

export interface Split {
  /** How many of the context's instances were split so. Fewer than all, if a part of a sum lacked the tag. */
  readonly instances: number;
  /** By holder, or by `caseKey`. Missing once there were too many values. */
  readonly parts: ReadonlyMap<string, ContextNode> | undefined;
}

/** By the message's full name. */
export type ContextTree = ReadonlyMap<string, ContextNode>;

export const BY_HOLDER = 'in';

const ABSENT = 'absent';

export function byTag(tag: Field | Oneof): string {
  if (!isField(tag)) return `by ${tag.name}`;
  return `${tag.cardinality === 'map' ? 'keys' : 'by'} ${protoKey(tag)}`;
}

export function byParentTag(tag: Field | Oneof): string {
  return `under ${memberId(tag)}`;
}

/** Whether an instance is in one part at most. It has any number of a map's keys. */
export function isPartition(splitName: string): boolean {
  return !splitName.startsWith('keys ');
}

/** Whether the parts of one split are split again by the other. */
export function isFiner(splitName: string, than: string): boolean {
  const rank = (name: string) => ['under ', 'by ', 'keys '].findIndex((kind) => name.startsWith(kind));
  return rank(splitName) > rank(than);
}

/** The facts that a case of an enum tag has by being that case. */
export function ownFacts(splitName: string, key: string): string[] {
  const tag = splitName.slice('by '.length);
  return splitName.startsWith('by ') && key !== ABSENT ? [tag, tag + key] : [];
}

/** The sign keeps a user's text apart from the word for a tag that is absent. */
export function caseKey(value: string | undefined): string {
  return value === undefined ? ABSENT : `=${value}`;
}

export function caseValue(key: string): string | undefined {
  return key === ABSENT ? undefined : key.slice(1);
}

// Most contexts have none, and there are very many.
const NO_SPLITS: ReadonlyMap<string, SplitSum> = new Map();

/** A context that is still being added to. */
export class ContextSum implements ContextNode {
  roots = 0;
  instances = 0;
  readonly facts = new Map<string, number>();
  splits = NO_SPLITS;

  split(name: string): SplitSum {
    if (this.splits === NO_SPLITS) this.splits = new Map();
    return remember(
      this.splits as Map<string, SplitSum>,
      name,
      () => new SplitSum(name === BY_HOLDER ? Infinity : MOST_VALUES),
    );
  }

  add(other: ContextNode): void {
    this.roots += other.roots;
    this.instances += other.instances;
    addAll(this.facts, other.facts);
    other.splits.forEach((split, name) => this.split(name).add(split));
  }
}

export class SplitSum implements Split {
  instances = 0;
  parts: Map<string, ContextSum> | undefined = new Map();
  readonly #mostValues: number;

  constructor(mostValues: number) {
    this.#mostValues = mostValues;
  }

  /** Nothing once there are too many. That depends on the set of values alone, so not on their order. */
  part(key: string): ContextSum | undefined {
    const { parts } = this;
    if (!parts) return undefined;
    let part = parts.get(key);
    if (part) return part;
    parts.set(key, (part = new ContextSum()));
    if (parts.size - Number(parts.has(ABSENT)) > this.#mostValues) this.parts = undefined;
    return this.parts && part;
  }

  add(other: Split): void {
    this.instances += other.instances;
    if (!other.parts) this.parts = undefined;
    other.parts?.forEach((part, key) => this.part(key)?.add(part));
  }
}

/** Where a tag has too many values in its message, the holders in that message name none of them either. */
export function forgetManyInHolders(tree: ReadonlyMap<string, ContextSum>): void {
  const many = new Set<string>();
  for (const [message, { splits }] of tree) {
    for (const [name, { parts }] of splits) {
      if (!parts) many.add(`under ${message}.${name.slice(name.indexOf(' ') + 1)}`);
    }
  }
  if (many.size === 0) return;
  for (const { splits } of tree.values()) {
    for (const holder of splits.get(BY_HOLDER)?.parts?.values() ?? []) {
      for (const [name, split] of holder.splits) if (many.has(name)) split.parts = undefined;
    }
  }
}

/** Calls back with each context of a source and the same context in the sum of all sources. */
export function sideBySide<Part extends ContextNode>(
  parts: ReadonlyMap<string, Part> | undefined,
  sums: ReadonlyMap<string, ContextNode> | undefined,
  visit: (part: Part, sum: ContextNode) => void,
): void {
  parts?.forEach((part, key) => {
    const sum = sums?.get(key);
    if (!sum) return;
    visit(part, sum);
    for (const [name, split] of part.splits)
      sideBySide(split.parts as ReadonlyMap<string, Part> | undefined, sum.splits.get(name)?.parts, visit);
  });
}
