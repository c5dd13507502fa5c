import { setImmediate as nextTurn } from 'node:timers/promises';
import { inOrder } from '../../src/profile/run/in-order.js';

async function late<T>(turns: number, settle: () => T) {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
  return settle();
}

const fail = (message: string) => () => {
  throw new Error(message);
};

test('values come in order, and the source waits for the slowest', async () => {
  let started = 0;
  async function* source() {
    for (const turns of [9, 0, 5, 0, 0, 1]) yield { promise: late(turns, () => turns), at: started++ };
  }
  const seen = [];
  for await (const value of inOrder(source(), 2)) {
    expect(started - seen.length).toBeLessThanOrEqual(3);
    seen.push(value);
  }
  expect(seen).toEqual([9, 0, 5, 0, 0, 1]);
});

test('the first error in order wins over those that happen sooner', async () => {
  async function* source() {
    yield { promise: late(9, fail('first')) };
    yield { promise: late(0, fail('second')) };
    throw new Error('third');
  }
  await expect(inOrder(source(), 5).next()).rejects.toThrow('first');
});
