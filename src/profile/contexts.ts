import { firstNameByNumber } from '../schema/enum-names.js';
import type { Field, Message, Oneof, Schema } from '../schema/schema.js';
import { remember } from '../support/remember.js';
import { sortedByKey } from '../support/words.js';
import * as tree from './context-tree.js';
import type { ContextCounts, ContextNode } from './context-tree.js';
import { fact, OTHER } from './facts.js';
import { soundContexts } from './older-formats.js';
import { increase, total, type Counts, type Profile } from './profile.js';
import { findHolder, memberId, type Slot } from './slots.js';
import { isEnumTag, isMapTag } from './tags.js';

export { fact, LONGEST_TUPLE, OTHER } from './facts.js';
export type { ContextCounts };

export interface Case {
  readonly tag: Field | Oneof;
  /** An enum value's first name for its number, `OTHER`, a recorded string or key, a member's name, or undefined if it is absent. */
  readonly value: string | undefined;
}

export interface Holder {
  /** Without the case: the field's id, or `${slot.id}/${member.name}`. */
  readonly id: string;
  readonly field: Field;
  /** If the message stands in a wrapper: that slot, which may be a container's items, and the wrapper's member. */
  readonly slot?: Slot;
  readonly member?: Field;
  /** The case of the field's own message. Missing means whatever the case. */
  readonly case?: Case;
  /** For a container's own field, the ids of all the holders that hold that container. Their counts are added. */
  readonly sumOf?: readonly string[];
}

/** Why a tag's values are not known: there were too many, or not all instances were counted by it. */
export type NoValues = 'many' | 'unrecorded';

/** Reads a profile's counts by context. All that it lists is sorted, however the profile was made. */
export class Contexts {
  readonly #schema: Schema;
  readonly #profile: Profile;
  readonly #holders = new Map<Message, readonly Holder[]>();
  readonly #tags = new Map<Message, readonly Field[]>();
  readonly #sums = new Map<Holder, ContextNode>();
  readonly #bySource = new Map<ContextCounts, Map<string, ContextCounts>>();
  #arePaired = false;
  #sound: ReturnType<typeof soundContexts> | undefined;

  constructor(schema: Schema, profile: Profile) {
    this.#schema = schema;
    this.#profile = profile;
  }

  /** Why there are no counts by context, if so, in sentences. */
  get lacking(): string | undefined {
    return (this.#sound ??= soundContexts(this.#schema, this.#profile)).lacking;
  }

  // Read when it is first asked for, which only strict types do.
  get #tree(): tree.ContextTree {
    return (this.#sound ??= soundContexts(this.#schema, this.#profile)).tree;
  }

  /** A message wherever it stands. */
  whole(message: Message): ContextCounts {
    return this.#node(message) ?? this.flat(message);
  }

  /** The same from the counts of its fields alone. They have no roots, so the instances stand in for those. */
  flat(message: Message): ContextCounts {
    const counts = flatCounts(this.#profile, message);
    const parts = [...(this.#profile.sources ?? [])].filter(([, { messages }]) =>
      messages.has(message.fullName),
    );
    if (parts.length > 0)
      this.#bySource.set(counts, new Map(parts.map(([name, part]) => [name, flatCounts(part, message)])));
    return counts;
  }

  /** What each source that has a context showed there. */
  bySource(counts: ContextCounts): ReadonlyMap<string, ContextCounts> {
    if (isNode(counts) && !this.#arePaired) {
      this.#arePaired = true;
      for (const [name, { contexts }] of sortedByKey(this.#profile.sources ?? []))
        tree.sideBySide(contexts, this.#tree, (part, sum) => this.#sourcesOf(sum).set(name, part));
    }
    return this.#bySource.get(counts) ?? new Map();
  }

  #sourcesOf(counts: ContextCounts): Map<string, ContextCounts> {
    return remember(this.#bySource, counts, () => new Map<string, ContextCounts>());
  }

  at(message: Message, holder?: Holder): ContextCounts | undefined {
    return this.#node(message, holder);
  }

  /** Every holder in which it was seen, without a case. */
  holders(message: Message): readonly Holder[] {
    return remember(this.#holders, message, () => {
      const ids = this.#node(message)?.splits.get(tree.BY_HOLDER)?.parts?.keys() ?? [];
      return [...ids].sort().map((id) => ({ id, ...findHolder(this.#schema, id) }));
    });
  }

  /** One of those holders, once for each case of its own message's leading tags. `oneofs` are tags too. */
  inCases(message: Message, holder: Holder, oneofs: readonly Oneof[] = []): Holder[] {
    return [...this.tags(holder.field.parent), ...oneofs].flatMap((tag) => {
      const node = this.#isRecorded(tag) ? this.#node(message, holder) : undefined;
      const cases = partsOf(node, tree.byParentTag(tag));
      return typeof cases === 'string'
        ? []
        : [...cases.keys()].map((value) => ({ ...holder, case: { tag, value } }));
    });
  }

  /** The fields that have cases: single enum fields, and recorded strings and maps. */
  tags(message: Message): readonly Field[] {
    return remember(this.#tags, message, () => {
      const splits = this.#node(message)?.splits;
      return message.fields.filter((field) => isEnumTag(field) || splits?.has(tree.byTag(field)));
    });
  }

  /** In a holder only the leading tags have cases. A map's cases are its keys, in the whole message only. */
  cases(
    message: Message,
    tag: Field | Oneof,
    holder?: Holder,
  ): ReadonlyMap<string | undefined, ContextCounts> | NoValues {
    if (holder && isMapTag(tag)) return 'unrecorded';
    return partsOf(this.#node(message, holder), tree.byTag(tag));
  }

  /** How many instances of a context have each value of a recorded string, or each key of a recorded map. */
  values(context: ContextCounts, tag: Field): Counts | NoValues {
    const parts = partsOf(isNode(context) ? context : undefined, tree.byTag(tag));
    if (typeof parts === 'string') return parts;
    return new Map(
      [...parts].flatMap(([key, { instances }]) => (key === undefined ? [] : [[key, instances]])),
    );
  }

  #node(message: Message, holder?: Holder): ContextNode | undefined {
    const whole = this.#tree.get(message.fullName);
    if (!holder) return whole;
    const parts = whole?.splits.get(tree.BY_HOLDER)?.parts;
    if (holder.sumOf) {
      return remember(this.#sums, holder, () => {
        const sum = new tree.ContextSum();
        for (const id of holder.sumOf ?? []) sum.add(parts?.get(id) as ContextNode);
        this.#pairSum(
          sum,
          (holder.sumOf ?? []).map((id) => parts?.get(id) as ContextNode),
        );
        return sum;
      });
    }
    const held = parts?.get(holder.id);
    if (!holder.case) return held;
    const { tag, value } = holder.case;
    if (!this.#isRecorded(tag)) return undefined;
    return held?.splits.get(tree.byParentTag(tag))?.parts?.get(tree.caseKey(value));
  }

  #pairSum(sum: ContextNode, addends: readonly ContextNode[]): void {
    const sums = new Map<string, tree.ContextSum>();
    for (const [name, part] of addends.flatMap((each) => [...this.bySource(each)]))
      remember(sums, name, () => new tree.ContextSum()).add(part as ContextNode);
    const asTree = (node: ContextNode) => new Map([['', node]]);
    for (const [name, own] of sums)
      tree.sideBySide(asTree(own), asTree(sum), (part, whole) => this.#sourcesOf(whole).set(name, part));
  }

  /** Whether every part of the sum counted the tag's message by it. */
  #isRecorded(tag: Field | Oneof): boolean {
    const whole = this.#tree.get(tag.parent.fullName);
    return whole !== undefined && whole.splits.get(tree.byTag(tag))?.instances === whole.instances;
  }
}

function isNode(context: ContextCounts): context is ContextNode {
  return 'splits' in context;
}

function partsOf(
  node: ContextNode | undefined,
  name: string,
): Map<string | undefined, ContextNode> | NoValues {
  const split = node?.splits.get(name);
  if (!split || split.instances !== node?.instances) return 'unrecorded';
  if (!split.parts) return 'many';
  return new Map(sortedByKey(split.parts).map(([key, part]) => [tree.caseValue(key), part]));
}

function flatCounts(profile: Profile, message: Message): ContextCounts {
  const instances = profile.messages.get(message.fullName) ?? 0;
  const facts = new Map<string, number>();
  for (const field of instances > 0 ? message.fields : []) {
    const counts = profile.fields.get(memberId(field));
    facts.set(fact.present(field), counts?.get('present') ?? 0);
    if (field.type.kind !== 'enum') continue;
    const values = profile.enumValues.get(memberId(field));
    const firstName = firstNameByNumber(field.type);
    for (const { name, number } of values ? field.type.values : []) {
      const count = values?.get(name);
      if (count) increase(facts, fact.value(field, firstName.get(number) ?? name), count);
    }
    facts.set(
      fact.value(field, OTHER),
      (counts?.get('number') ?? 0) + (counts?.get('string') ?? 0) - total(values),
    );
  }
  return { instances, roots: Math.min(instances, total(profile.roots)), facts };
}
