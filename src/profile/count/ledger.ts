import type { Field, Oneof } from '../../schema/schema.js';
import { remember } from '../../support/remember.js';
import { forgetManyInHolders } from '../context-tree.js';
import { increase } from '../counts.js';
import { ProfileSum } from '../profile.js';
import { addCounts, Marks } from './marks.js';
import { Roots } from './roots.js';
import { Cell, Signature, TOO_LONG, type Counted, type TagValue } from './signatures.js';

/** The instance for marks that are facts of no message. */
export const NO_INSTANCE = 0;

// Past either, the cells are emptied into the profile and forgotten. So ever new tag values take no more memory.
const MOST_OBJECTS = 20_000;
const MOST_COUNTS = 2 ** 22;
const FIRST_SIZE = 1024;

/**
 * Takes notes on one root message, and counts them once that has proved valid. They have to wait in any case:
 * a tag may come last, and decides the context of all that came before it.
 */
export class Ledger {
  /** The marks of `NO_INSTANCE`. */
  readonly marks = new Marks();

  // The notes: each instance's signature, parent and lone tags, and pairs of an instance and a mark.
  private readonly signatures: Signature[] = [];
  private parents = new Int32Array(FIRST_SIZE);
  private firstLoneTags = new Int32Array(FIRST_SIZE);
  private instances = NO_INSTANCE + 1;
  private readonly loneTags: (string | undefined)[] = [];
  private loneEnd = 0;
  private notes = new Int32Array(FIRST_SIZE);
  private end = 0;

  private readonly profile = new ProfileSum();
  private readonly untagged: Signature[] = [];
  private readonly unheld = new Map<Counted, Signature>();
  /** For each lone tag of a message, its cells by value. */
  private readonly loneCells = new Map<Counted, Map<string | undefined, Cell>[]>();
  private readonly outside = new Cell(this.marks, undefined);
  private cells = [this.outside];
  private objects = 0;
  private counts = new Float64Array(FIRST_SIZE);
  private used = 0;
  private root = 0;
  private readonly roots = new Roots();
  // While a message is counted: the cells of all instances in turn, where each cell has its counts, and where
  // each instance's cells begin.
  private readonly entered: Cell[] = [];
  private starts = new Int32Array(FIRST_SIZE);
  private firstCells = new Int32Array(FIRST_SIZE);

  /** How many signatures and cells it holds. */
  get size(): number {
    return this.objects;
  }

  /** The signature that instances start with. It stays good for as long as the ledger. */
  signature(counted: Counted, holderId: string | undefined, isEntry = false): Signature {
    const signature = new Signature(counted, holderId, isEntry);
    this.untagged.push(signature);
    return signature;
  }

  /** Notes an instance, and gives its number. */
  open(signature: Signature, parent: number): number {
    const instance = this.instances++;
    if (instance === this.parents.length) {
      this.parents = doubled(this.parents);
      this.firstLoneTags = doubled(this.firstLoneTags);
    }
    this.firstLoneTags[instance] = this.loneEnd;
    for (let left = signature.loneTags; left > 0; left--) this.loneTags[this.loneEnd++] = undefined;
    this.parents[instance] = parent;
    this.signatures[instance] = signature;
    return instance;
  }

  /** Takes back the last instance, for which nothing was noted. */
  unopen(): void {
    this.instances--;
  }

  tag(instance: number, value: TagValue): void {
    if (value.lone !== undefined) {
      this.loneTags[(this.firstLoneTags[instance] as number) + value.lone] = value.value;
      return;
    }
    const signature = this.signatures[instance] as Signature;
    if (signature.lastValue !== value) {
      signature.lastValue = value;
      signature.lastNext = this.with(signature, value);
    }
    this.signatures[instance] = signature.lastNext as Signature;
  }

  note(instance: number, mark: number): void {
    const end = this.end;
    let notes = this.notes;
    if (end === notes.length) notes = this.notes = doubled(notes);
    notes[end] = instance;
    notes[end + 1] = mark;
    this.end = end + 2;
  }

  /** Forgets the notes. */
  discard(): void {
    this.instances = NO_INSTANCE + 1;
    this.end = this.loneEnd = 0;
    if (this.objects > MOST_OBJECTS || this.used > MOST_COUNTS) this.empty();
  }

  /** Counts the notes, as those of one root message. */
  commit(): void {
    this.root++;
    if (this.firstCells.length <= this.instances) this.firstCells = new Int32Array(2 * this.instances);
    const { firstCells, entered } = this;
    let next = this.enter(this.outside, 0);
    for (let instance = NO_INSTANCE + 1; instance < this.instances; instance++) {
      firstCells[instance] = next;
      const signature = this.signatures[instance] as Signature;
      const parent = this.parents[instance] as number;
      // A map's entry is in every cell of its message.
      const first = firstCells[parent] as number;
      const last = signature.isEntry ? (firstCells[parent + 1] as number) : first + 1;
      for (let at = first; at < last; at++)
        next = this.enter(this.cellOf(signature, entered[at] as Cell), next);
      if (signature.loneTags > 0) next = this.enterLoneTags(signature.counted, instance, next);
    }
    firstCells[this.instances] = next;

    const { counts, notes, starts, end } = this;
    for (let at = 0; at < end; at += 2) {
      const instance = notes[at] as number;
      const mark = notes[at + 1] as number;
      for (
        let cell = firstCells[instance] as number, last = firstCells[instance + 1] as number;
        cell < last;
        cell++
      ) {
        (counts[(starts[cell] as number) + mark] as number)++;
      }
    }
    this.discard();
  }

  /** All that was counted. It is no copy: whatever is counted later is added to it. */
  sum(): ProfileSum {
    this.empty();
    forgetManyInHolders(this.profile.contexts);
    return this.profile;
  }

  private with(signature: Signature, value: TagValue): Signature {
    const known = signature.next?.get(value.key);
    if (known) return known;
    const { counted, holderId, isEntry, values } = signature;
    const next = new Signature(counted, holderId, isEntry, [...values, value]);
    (signature.next ??= new Map()).set(value.key, next);
    this.objects++;
    return next;
  }

  /** Counts an instance in a cell, which becomes the one at `at`. Gives the place of the next. */
  private enter(cell: Cell, at: number): number {
    if (at === this.starts.length) this.starts = doubled(this.starts);
    if (cell.marks.size > cell.size) this.move(cell, Math.max(cell.marks.size, 2 * cell.size));
    this.entered[at] = cell;
    this.starts[at] = cell.start;
    cell.instances++;
    if (cell.lastRoot !== this.root && cell !== this.outside)
      this.roots.count(cell.roots, (cell.lastRoot = this.root));
    return at + 1;
  }

  private enterLoneTags(counted: Counted, instance: number, start: number): number {
    const all = remember(this.loneCells, counted, () =>
      counted.loneTags.map(() => new Map<string | undefined, Cell>()),
    );
    const first = this.firstLoneTags[instance] as number;
    let next = start;
    for (let at = 0; at < all.length; at++) {
      const cells = all[at] as Map<string | undefined, Cell>;
      const value = this.loneTags[first + at];
      // Once a tag has too many values, they all share one cell.
      let cell = cells.get(value) ?? cells.get(TOO_LONG);
      if (!cell) {
        cell = new Cell(counted.marks, undefined, true);
        cell.enterCase(this.profile, counted, counted.loneTags[at] as Field | Oneof, value);
        cells.set(cell.contexts.length > 0 ? value : TOO_LONG, this.added(cell));
      }
      next = this.enter(cell, next);
    }
    return next;
  }

  private cellOf(signature: Signature, parent: Cell): Cell {
    const key = signature.isEntry ? parent : parent.leading;
    if (signature.lastCell !== undefined && signature.lastKey === key) return signature.lastCell;
    signature.lastKey = key;
    return (signature.lastCell = signature.cells?.get(key) ?? this.newCell(signature, parent, key));
  }

  private newCell(signature: Signature, parent: Cell, key: Signature | Cell | undefined): Cell {
    const { counted, isEntry, values } = signature;
    const start = (isEntry && parent.leading) || this.unheldSignature(counted);
    const cell = new Cell(
      counted.marks,
      values.reduce((sum, value) => this.with(sum, value), start),
      isEntry && parent.isLone,
    );
    if (isEntry) for (const value of values) cell.enterKey(this.profile, value, parent);
    else cell.enter(this.profile, signature, parent.leading);
    (signature.cells ??= new Map()).set(key, cell);
    return this.added(cell);
  }

  private added(cell: Cell): Cell {
    this.cells.push(cell);
    cell.roots = this.roots.list(cell.contexts);
    this.objects++;
    return cell;
  }

  private unheldSignature(counted: Counted): Signature {
    return remember(this.unheld, counted, () => this.signature(counted, undefined));
  }

  /** Moves a cell's counts to where there is more room, as its message has more marks by now. */
  private move(cell: Cell, size: number): void {
    if (this.used + size > this.counts.length) {
      const counts = new Float64Array(2 * (this.used + size));
      counts.set(this.counts);
      this.counts = counts;
    }
    this.counts.copyWithin(this.used, cell.start, cell.start + cell.size);
    cell.start = this.used;
    cell.size = size;
    this.used += size;
  }

  private empty(): void {
    const totals = new Map<Marks, Float64Array>();
    for (const { marks, start, size, instances, contexts, splits, factContexts, isLone } of this.cells) {
      for (const each of contexts) each.instances += instances;
      for (const each of splits) each.instances += instances;
      const total = remember(totals, marks, () => new Float64Array(marks.all.length));
      for (let mark = 0; mark < size; mark++) {
        const count = this.counts[start + mark] as number;
        if (count === 0) continue;
        if (!isLone) (total[mark] as number) += count;
        for (const fact of marks.all[mark]?.facts ?? []) {
          for (const { facts } of factContexts) increase(facts, fact, count);
        }
      }
    }
    for (const [marks, total] of totals) {
      marks.all.forEach((mark, index) => addCounts(this.profile, mark, total[index] as number));
    }
    for (const signature of this.untagged) signature.forget();
    this.counts.fill(0, 0, this.used);
    this.roots.empty();
    this.loneCells.clear();
    this.cells = [this.outside];
    this.outside.size = this.used = this.objects = 0;
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const more = new Int32Array(2 * numbers.length);
  more.set(numbers);
  return more;
}
