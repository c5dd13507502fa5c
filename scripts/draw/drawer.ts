import type { Alternative, Grammar } from './grammar.js';

/** One symbol of an alternative. */
interface Use {
  readonly alternative: Alternative;
  readonly index: number;
}

/** How many choices off the way to its aim a sentence makes freely. The rest end it as soon as they can. */
const FREE_CHOICES = [3, 8, 20, 50];
/** How often the way up from the aim takes any use of a production, and not one nearer to the start. */
const DETOUR = 0.35;
/** A list of keywords is one of the many things to cover, not hundreds. */
const MOST_AIMS_OF_A_PRODUCTION = 70;

/** Makes sentences of a grammar. Each aims at an alternative that was little used, by a random way down to it. */
export class Drawer {
  private readonly distances = new Map<string, number>();
  private readonly usesOf = new Map<string, Use[]>();
  /** The height of the lowest tree of each production. */
  private readonly heights = new Map<string, number>();
  private readonly aims: readonly Alternative[];
  private readonly counts = new Map<Alternative, number>();
  private freeChoices = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly start: string,
    /** The ways to write a token, given the names that the actions around it test for. */
    private readonly spell: (token: string, words: readonly string[]) => readonly string[],
    private readonly random: () => number,
  ) {
    if (!grammar.has(start)) throw new Error(`The grammar has no production "${start}".`);
    this.distances.set(start, 0);
    for (const [production, distance] of this.distances) {
      for (const alternative of this.alternatives(production)) {
        for (const [index, symbol] of alternative.symbols.entries()) {
          if (!grammar.has(symbol)) continue;
          this.usesOf.set(symbol, [...(this.usesOf.get(symbol) ?? []), { alternative, index }]);
          if (!this.distances.has(symbol)) this.distances.set(symbol, distance + 1);
        }
      }
    }
    this.measureHeights();
    this.aims = [...this.distances.keys()].flatMap((production) => {
      const all = this.alternatives(production);
      const isKeywords = all.every(({ symbols }) => symbols.length === 1 && !grammar.has(symbols[0] ?? ''));
      return isKeywords && all.length > MOST_AIMS_OF_A_PRODUCTION ? all.slice(0, 1) : all;
    });
  }

  draw(): string {
    const aim = this.leastUsed(this.aims);
    const way: Use[] = [{ alternative: aim, index: -1 }];
    for (let { production } = aim; production !== this.start;) {
      const uses = this.usesOf.get(production) ?? [];
      const distance = this.distances.get(production) ?? 0;
      const nearer = uses.filter(
        ({ alternative }) => (this.distances.get(alternative.production) ?? 0) < distance,
      );
      const use = this.pick(this.random() < DETOUR ? uses : nearer);
      way.push(use);
      ({ production } = use.alternative);
    }
    this.freeChoices = this.pick(FREE_CHOICES);
    // From the aim outwards, so that the free choices go to what is nearest to it.
    return way
      .reduce<string[]>((inner, use) => this.expand(use.alternative, [], use.index, inner), [])
      .join(' ');
  }

  /** `inner` stands for the symbol at `index`. The others are expanded in a random order. */
  private expand(
    alternative: Alternative,
    around: readonly string[],
    index = -1,
    inner: string[] = [],
  ): string[] {
    this.counts.set(alternative, (this.counts.get(alternative) ?? 0) + 1);
    const words = alternative.words.length > 0 ? alternative.words : around;
    const parts: string[][] = [];
    const order = alternative.symbols.map((symbol, at) => ({ symbol, at, rank: this.random() }));
    for (const { symbol, at } of order.sort((a, b) => a.rank - b.rank)) {
      if (at === index) parts[at] = inner;
      else if (this.grammar.has(symbol)) parts[at] = this.expand(this.choose(symbol), words);
      else parts[at] = [this.pick(this.spell(symbol, words))];
    }
    return parts.flat();
  }

  private choose(production: string): Alternative {
    const all = this.alternatives(production);
    if (all.length === 1 || this.freeChoices-- > 0) return this.leastUsed(all);
    return this.pick(all.filter((each) => this.heightOf(each) === this.heights.get(production)));
  }

  /** The less used of two, so that one which the parser always refuses cannot crowd out the rest. */
  private leastUsed(alternatives: readonly Alternative[]): Alternative {
    const [one, other] = [this.pick(alternatives), this.pick(alternatives)];
    return (this.counts.get(other) ?? 0) < (this.counts.get(one) ?? 0) ? other : one;
  }

  private measureHeights(): void {
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      for (const [production, alternatives] of this.grammar) {
        const height = Math.min(...alternatives.map((each) => this.heightOf(each)));
        if (height < (this.heights.get(production) ?? Infinity)) isSettled = false;
        this.heights.set(production, height);
      }
    }
    const endless = [...this.distances.keys()].find((each) => this.heights.get(each) === Infinity);
    if (endless !== undefined) throw new Error(`The production "${endless}" has no way to end.`);
  }

  private heightOf({ symbols }: Alternative): number {
    const below = symbols.map((each) => (this.grammar.has(each) ? (this.heights.get(each) ?? Infinity) : 0));
    return 1 + Math.max(0, ...below);
  }

  private alternatives(production: string): readonly Alternative[] {
    return this.grammar.get(production) ?? [];
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)] as Item;
  }
}
