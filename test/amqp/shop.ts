import { setTimeout as sleep } from 'node:timers/promises';
import { inferMessages, type Profile } from '../../src/index.js';
import { schema } from '../events/shop.js';
import { generateInto } from '../helpers/compile.js';

export { schema };
export const PLACED = 'shop.OrderPlaced';
export const order = { orderId: 'é-1', cents: '250', payment: { card: 'visa' } };
/** The schema allows it, and the types that `order` gives do not. */
export const withVoucher = { orderId: 'v', payment: { voucher: 'spring' } };

export const profile = inferMessages(schema, PLACED, [order]);

export function generateShop(from: Profile = profile) {
  return generateInto(schema, from, { emit: ['amqp', 'codec'], eventOption: 'event', exact: true });
}

/** Waits for something to come true. Only a test that fails waits for the limit. */
export async function until(condition: () => unknown) {
  for (const since = Date.now(); !(await condition()); await sleep(10)) {
    if (Date.now() - since > 90_000) throw new Error(`Still false: ${condition}`);
  }
}

export async function linesOf(corpus: AsyncIterable<string>) {
  const lines: string[] = [];
  for await (const line of corpus) lines.push(line);
  return lines;
}

/** A promise that the test resolves. */
export function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}
