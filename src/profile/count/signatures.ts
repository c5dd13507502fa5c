import type { Field, Message, Oneof } from '../../schema/schema.js';
import {
  BY_HOLDER,
  byParentTag,
  byTag,
  caseKey,
  LONGEST_VALUE,
  type ContextSum,
  type SplitSum,
} from '../context-tree.js';
import type { ProfileSum } from '../profile.js';
import { isField } from '../slots.js';
import { isMapTag } from '../tags.js';
import type { Marks } from './marks.js';

/** What all instances of a message share. */
export interface Counted {
  readonly message: Message;
  readonly marks: Marks;
  /** The tags that have cases in holders too. Instances are told apart by all their values together. */
  readonly leadingTags: readonly (Field | Oneof)[];
  /** Its other tags. Each is counted alone, or 30 enums would give every instance a cell of its own. */
  readonly loneTags: readonly (Field | Oneof)[];
  readonly recordedMaps: readonly Field[];
}

export interface TagValue {
  readonly tag: Field | Oneof;
  readonly value: string;
  /** Tells it from every other value of its message's tags. */
  readonly key: string;
  /** The tag's index, if it is a lone one. */
  readonly lone: number | undefined;
}

/** Stands for every value that is too long, so that none of them is kept in memory. */
export const TOO_LONG = '…'.repeat(LONGEST_VALUE + 1);

export function tagValue(tag: Field | Oneof, given: string, lone?: number): TagValue {
  const value = given.length > LONGEST_VALUE ? TOO_LONG : given;
  return { tag, value, key: `${isField(tag) ? tag.number : tag.name}=${value}`, lone };
}

/** A message in one holder, with a value for each leading tag that it has shown so far. There is one object for each. */
export class Signature {
  /** The signatures that one more tag leads to. */
  next: Map<string, Signature> | undefined = undefined;
  /** By the parent's leading tags. For a map's entry, by the cell of its message. */
  cells: Map<Signature | Cell | undefined, Cell> | undefined = undefined;
  // What each of the two gave last time, which is tried first.
  lastValue: TagValue | undefined = undefined;
  lastNext: Signature | undefined = undefined;
  lastKey: Signature | Cell | undefined = undefined;
  lastCell: Cell | undefined = undefined;
  /** How many lone tags an instance has. */
  readonly loneTags: number;

  /** An entry of a recorded map counts as an instance of its own, whose one tag is its key. */
  constructor(
    readonly counted: Counted,
    readonly holderId: string | undefined,
    readonly isEntry = false,
    readonly values: readonly TagValue[] = [],
  ) {
    this.loneTags = isEntry ? 0 : counted.loneTags.length;
  }

  forget(): void {
    this.next = this.cells = this.lastValue = this.lastNext = this.lastKey = this.lastCell = undefined;
  }
}

/** The instances that are in all the same contexts. They are counted together, and handed to those in bulk. */
export class Cell {
  instances = 0;
  lastRoot = 0;
  /** Where its list is in `Roots`. */
  roots = 0;
  /** Where its counts are, one for each mark, and how many there is room for. */
  start = 0;
  size = 0;

  readonly contexts: ContextSum[] = [];
  readonly splits: SplitSum[] = [];
  /** The contexts that get its facts. */
  factContexts: readonly ContextSum[] = this.contexts;

  /** `leading` tells apart the messages that it holds. The instances of a lone tag's cell are in another cell too. */
  constructor(
    readonly marks: Marks,
    readonly leading: Signature | undefined,
    readonly isLone = false,
  ) {}

  /** Puts the cell in the contexts of a message that has this signature, and stands in `parent`. */
  enter(sum: ProfileSum, { counted, holderId, values }: Signature, parent: Signature | undefined): void {
    const enter = (context: ContextSum | undefined, tags: readonly (Field | Oneof)[]) => {
      if (!context) return;
      this.contexts.push(context);
      for (const tag of tags) enter(this.#part(context, byTag(tag), keyOf(values, tag)), []);
      for (const map of counted.recordedMaps) this.splits.push(context.split(byTag(map)));
    };
    const whole = sum.context(counted.message.fullName);
    enter(whole, counted.leadingTags);
    const held = holderId === undefined ? undefined : this.#part(whole, BY_HOLDER, holderId);
    enter(held, counted.leadingTags);
    if (!held || !parent) return;
    const maps = parent.values.map(({ tag }) => tag).filter(isMapTag);
    for (const tag of [...parent.counted.leadingTags, ...maps]) {
      enter(this.#part(held, byParentTag(tag), keyOf(parent.values, tag)), counted.leadingTags);
    }
  }

  /** Puts the cell under one value of a lone tag. */
  enterCase(sum: ProfileSum, counted: Counted, tag: Field | Oneof, value: string | undefined): void {
    const context = this.#part(sum.context(counted.message.fullName), byTag(tag), caseKey(value));
    if (!context) return;
    this.contexts.push(context);
    for (const map of counted.recordedMaps) this.splits.push(context.split(byTag(map)));
  }

  /** Puts the cell of a map's entry under its key, in each context of its message. */
  enterKey(sum: ProfileSum, { tag, value }: TagValue, message: Cell): void {
    const under = (context: ContextSum) => partOf(context.split(byTag(tag)), caseKey(value)) ?? [];
    this.contexts.push(...message.contexts.flatMap(under));
    this.factContexts = message.contexts.concat(this.isLone ? [] : under(sum.context(tag.parent.fullName)));
  }

  #part(context: ContextSum, name: string, key: string): ContextSum | undefined {
    const split = context.split(name);
    this.splits.push(split);
    return partOf(split, key);
  }
}

function partOf(split: SplitSum, key: string): ContextSum | undefined {
  if (key.endsWith(TOO_LONG)) split.parts = undefined;
  return split.part(key);
}

function keyOf(values: readonly TagValue[], tag: Field | Oneof): string {
  return caseKey(values.find((each) => each.tag === tag)?.value);
}
