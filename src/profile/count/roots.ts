import { remember } from '../../support/remember.js';
import type { ContextSum } from '../context-tree.js';

const END = -1;

/**
 * Counts the root messages in which each context occurs. It does so in arrays of numbers, because the contexts
 * lie all over memory and are slow to visit.
 */
export class Roots {
  /** Where each context has its pair in `pairs`. */
  private readonly places = new Map<ContextSum, number>();
  /** The serial number of the last root that was counted, and the count. */
  private pairs: number[] = [];
  /** Lists of places, each with an `END`. */
  private lists: number[] = [];

  /** Makes a list of contexts that occur together, and says where it is. */
  list(contexts: readonly ContextSum[]): number {
    const { places, pairs, lists } = this;
    const start = lists.length;
    for (const context of contexts) lists.push(remember(places, context, () => pairs.push(0, 0) - 2));
    lists.push(END);
    return start;
  }

  /** Counts a root for each context of a list that has not counted it yet. */
  count(list: number, serial: number): void {
    const { pairs, lists } = this;
    for (let at = list, place; (place = lists[at] as number) !== END; at++) {
      (pairs[place + 1] as number) += pairs[place] !== serial ? 1 : 0;
      pairs[place] = serial;
    }
  }

  /** Adds the counts to their contexts, and forgets the lists. */
  empty(): void {
    for (const [context, place] of this.places) context.roots += this.pairs[place + 1] as number;
    this.places.clear();
    this.pairs = [];
    this.lists = [];
  }
}
