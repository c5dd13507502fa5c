import type { TABLE_SECTIONS, FLAT_SECTIONS, ProfileSum } from '../profile.js';

/** One of a profile's counts outside its contexts. */
export type Count =
  | readonly [section: (typeof FLAT_SECTIONS)[number], name: string]
  | readonly [section: (typeof TABLE_SECTIONS)[number], id: string, name: string];

/** One thing that a message can show, such as "this field holds a number", as all that it adds one to. */
export interface Mark {
  readonly counts: readonly Count[];
  /** Facts of the instance that it is noted for. */
  readonly facts: readonly string[];
}

/** The marks that can be noted for one message's instances. A mark goes by its index, so counting is indexing. */
export class Marks {
  readonly all: Mark[] = [];
  /** The length of `all`, one step nearer. */
  size = 0;

  add(counts: readonly Count[], facts: readonly string[] = []): number {
    this.all.push({ counts, facts });
    return this.size++;
  }
}

export function addCounts(sum: ProfileSum, { counts }: Mark, times: number): void {
  for (const count of counts) {
    if (count.length === 2) sum.add(...count, times);
    else sum.addAt(...count, times);
  }
}
