import type { FieldType } from './types.js';

/** What one field holds: one value, or those of a list. */
export interface Held<Value> {
  readonly field: FieldType;
  values: Value[];
  next: Held<Value> | undefined;
}

/** The fields of a message in the order in which they were set. Most have few, and a `Map` for each is slow to make. */
export class Values<Value> {
  first: Held<Value> | undefined = undefined;
  /** Whether their numbers ascend, as most writers have them. */
  isSorted: boolean = true;
  private last: Held<Value> | undefined = undefined;

  get(field: FieldType): Value[] | undefined {
    return this.find(field)?.values;
  }

  has(field: FieldType): boolean {
    return this.find(field) !== undefined;
  }

  set(field: FieldType, values: Value[]): void {
    const known = this.find(field);
    if (known) return void (known.values = values);
    const held = { field, values, next: undefined };
    if (this.last) {
      this.isSorted &&= this.last.field.number < field.number;
      this.last.next = held;
    } else this.first = held;
    this.last = held;
  }

  delete(field: FieldType): void {
    let before: Held<Value> | undefined;
    for (let held = this.first; held; before = held, held = held.next) {
      if (held.field !== field) continue;
      if (before) before.next = held.next;
      else this.first = held.next;
      if (held === this.last) this.last = before;
      return;
    }
  }

  clear(): void {
    this.first = this.last = undefined;
  }

  entries(): [FieldType, Value[]][] {
    const entries: [FieldType, Value[]][] = [];
    for (let held = this.first; held; held = held.next) entries.push([held.field, held.values]);
    return entries;
  }

  private find(field: FieldType): Held<Value> | undefined {
    const { last } = this;
    if (!last || last.field === field) return last;
    if (this.isSorted && last.field.number < field.number) return undefined;
    let held = this.first;
    while (held && held.field !== field) held = held.next;
    return held;
  }
}
