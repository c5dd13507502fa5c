import fc from 'fast-check';

interface Spot {
  holder: any;
  key: string;
}

function spotsIn(root: unknown): Spot[] {
  const holders = new Set<any>([root]);
  const spots: Spot[] = [];
  for (const holder of holders) {
    if (typeof holder !== 'object' || holder === null) continue;
    for (const key of Object.keys(holder)) {
      spots.push({ holder, key });
      holders.add(holder[key]);
    }
  }
  return spots;
}

const STRANGERS = [null, true, 7, 'a b', {}, [], { stranger: 1 }];

/** Copies of messages with one change each: a key dropped, renamed or added, or a value swapped. */
export function mutations(messages: readonly unknown[], count: number, seed: number): unknown[] {
  const everywhere = messages.flatMap(spotsIn);
  if (everywhere.length === 0) return [];
  const dice = fc.sample(fc.array(fc.noBias(fc.nat()), { minLength: 5, maxLength: 5 }), {
    numRuns: count,
    seed,
  });
  return dice.flatMap((rolls) => {
    const pick = <T>(among: readonly T[]) => among[rolls.pop()! % among.length]!;
    const copy = JSON.parse(JSON.stringify(pick(messages)));
    const spots = spotsIn(copy);
    if (spots.length === 0) return [];
    const { holder, key } = pick(spots);
    const other = pick(everywhere);
    const set = (at: string, value: unknown) =>
      Object.defineProperty(holder, at, { value, enumerable: true, configurable: true });
    const drop = () => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]);
    const add = () => set(Array.isArray(holder) ? key : other.key, other.holder[other.key]);
    pick([
      drop,
      add,
      () => (drop(), add()),
      () => set(key, pick(STRANGERS)),
      () => set(key, other.holder[other.key]),
      () => set(key, other.holder),
    ])();
    return [JSON.parse(JSON.stringify(copy))];
  });
}
