export type Counts = ReadonlyMap<string, number>;

export function total(counts: Counts | undefined): number {
  let sum = 0;
  for (const count of counts?.values() ?? []) sum += count;
  return sum;
}

export function increase<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

export function addAll<Key>(sum: Map<Key, number>, more: ReadonlyMap<Key, number>): void {
  more.forEach((count, key) => increase(sum, key, count));
}
