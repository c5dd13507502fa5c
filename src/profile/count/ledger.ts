import { remember } from '../../support/remember.js';
import { forgetManyInHolders } from '../context-tree.js';
import { increase } from '../counts.js';
import { ProfileSum } from '../model.js';
import { addCounts, Marks } from './marks.js';
import { Roots } from './roots.js';
import { Cell, Signature, type Subject, type TagValue } from './signatures.js';

/** The instance for marks that are facts of no message. */
export const NOBODY = 0;

// Past either, the cells are emptied into the profile and forgotten. So ever new tag values take no more memory.
const MOST_OBJECTS = 20_000;
const MOST_COUNTS = 2 ** 20;
// So small that the engine has seen each array grow before it optimizes. Otherwise it has to do that again.
const FIRST_SIZE = 8;

/**
 * Takes notes on one root message, and counts them once that has proved valid. They have to wait in any case:
 * a tag may come last, and decides the context of all that came before it.
 */
export class Ledger {
  /** The marks of `NOBODY`. */
  readonly marks = new Marks();

  // The notes: each instance's signature and parent, and pairs of an instance and a mark.
  private readonly signatures: Signature[] = [];
  private parents = new Int32Array(FIRST_SIZE);
  private instances = NOBODY + 1;
  private notes = new Int32Array(FIRST_SIZE);
  private end = 0;

  private readonly profile = new ProfileSum();
  private readonly untagged: Signature[] = [];
  private readonly unheld = new Map<Subject, Signature>();
  private readonly nobody = new Cell(this.marks, undefined);
  private cells = [this.nobody];
  private objects = 0;
  private counts = new Float64Array(FIRST_SIZE);
  private used = 0;
  private root = 0;
  private readonly roots = new Roots();
  // While a message is counted: each instance's cell, and where that has its counts.
  private readonly cellOf = [this.nobody];
  private starts = new Int32Array(FIRST_SIZE);

  /** How many signatures and cells it holds. */
  get size(): number {
    return this.objects;
  }

  /** The signature that instances start with. It stays good for as long as the ledger. */
  signature(subject: Subject, holderId: string | undefined, isEntry = false): Signature {
    const signature = new Signature(subject, holderId, isEntry);
    this.untagged.push(signature);
    return signature;
  }

  /** Notes an instance, and gives its number. */
  open(signature: Signature, parent: number): number {
    const instance = this.instances++;
    if (instance === this.parents.length) this.parents = doubled(this.parents);
    this.parents[instance] = parent;
    this.signatures[instance] = signature;
    return instance;
  }

  /** Takes back the last instance, for which nothing was noted. */
  unopen(): void {
    this.instances--;
  }

  tag(instance: number, value: TagValue): void {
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
    this.instances = NOBODY + 1;
    this.end = 0;
    if (this.objects > MOST_OBJECTS || this.used > MOST_COUNTS) this.empty();
  }

  /** Counts the notes, as those of one root message. */
  commit(): void {
    const root = ++this.root;
    const cellOf = this.cellOf;
    const parents = this.parents;
    const signatures = this.signatures;
    if (this.starts.length < this.instances) this.starts = new Int32Array(this.parents.length);
    const starts = this.starts;
    starts[NOBODY] = this.startOf(this.nobody);
    for (let instance = NOBODY + 1, end = this.instances; instance < end; instance++) {
      const parent = cellOf[parents[instance] as number] as Cell;
      const signature = signatures[instance] as Signature;
      const key = signature.isEntry ? parent : parent.leading;
      let cell = signature.lastCell;
      if (cell === undefined || signature.lastKey !== key) {
        signature.lastKey = key;
        signature.lastCell = cell = signature.cells?.get(key) ?? this.newCell(signature, parent, key);
      }
      cellOf[instance] = cell;
      starts[instance] = this.startOf(cell);
      cell.instances++;
      if (cell.lastRoot === root) continue;
      cell.lastRoot = root;
      this.roots.count(cell.roots, root);
    }
    const counts = this.counts;
    const notes = this.notes;
    for (let at = 0, end = this.end; at < end; at += 2) {
      (counts[(starts[notes[at] as number] as number) + (notes[at + 1] as number)] as number)++;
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
    const { subject, holderId, isEntry, values } = signature;
    const next = new Signature(subject, holderId, isEntry, [...values, value]);
    (signature.next ??= new Map()).set(value.key, next);
    this.objects++;
    return next;
  }

  private newCell(signature: Signature, parent: Cell, key: Signature | Cell | undefined): Cell {
    const { subject, isEntry, values } = signature;
    let leading = (isEntry && parent.leading) || this.unheldSignature(subject);
    for (const value of values) {
      if (isEntry || subject.leadingTags.includes(value.tag)) leading = this.with(leading, value);
    }
    const cell = new Cell(subject.marks, leading);
    if (isEntry) for (const value of values) cell.enterKey(this.profile, value, parent);
    else cell.enter(this.profile, signature, parent.leading);
    (signature.cells ??= new Map()).set(key, cell);
    this.cells.push(cell);
    cell.roots = this.roots.list(cell.contexts);
    this.objects++;
    return cell;
  }

  private unheldSignature(subject: Subject): Signature {
    return remember(this.unheld, subject, () => this.signature(subject, undefined));
  }

  /** Moves a cell's counts to where there is more room, if its message has more marks by now. */
  private startOf(cell: Cell): number {
    const { size } = cell.marks;
    if (size > cell.size) this.move(cell, Math.max(size, 2 * cell.size));
    return cell.start;
  }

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
    for (const { marks, start, size, instances, contexts, splits, takers } of this.cells) {
      for (const each of contexts) each.instances += instances;
      for (const each of splits) each.instances += instances;
      const total = remember(totals, marks, () => new Float64Array(marks.all.length));
      for (let mark = 0; mark < size; mark++) {
        const count = this.counts[start + mark] as number;
        if (count === 0) continue;
        (total[mark] as number) += count;
        for (const fact of marks.all[mark]?.facts ?? []) {
          for (const { facts } of takers) increase(facts, fact, count);
        }
      }
    }
    for (const [marks, total] of totals) {
      marks.all.forEach((mark, index) => addCounts(this.profile, mark, total[index] as number));
    }
    for (const signature of this.untagged) signature.forget();
    this.counts.fill(0, 0, this.used);
    this.roots.empty();
    this.cells = [this.nobody];
    this.nobody.size = this.used = this.objects = 0;
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const more = new Int32Array(2 * numbers.length);
  more.set(numbers);
  return more;
}
