export type Counts = ReadonlyMap<string, number>;

export function total(counts: Counts | undefined): number {
  let sum = 0;
  for (const count of counts?.values() ?? []) sum += count;
  return sum;
}

export function increase<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

export function addAll(sum: Map<string, number>, more: Counts): void {
  more.forEach((count, key) => increase(sum, key, count));
}
