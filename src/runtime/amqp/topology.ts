import { causeOf, type Queue, type Route } from './broker.js';
import { type Channel, isRefusal } from './client.js';
import type { Session } from './session.js';

/** The names and keys are protoevent's. */
export function asideRoute(queue: string, key: 'retry' | 'parkingLot' | `wait${string}`): Route {
  return { exchange: `${queue}.dlx`, key };
}

export function declareExchange(session: Session, name: string): Promise<boolean> {
  return declare(
    session,
    (channel) => channel.assertExchange(name, 'topic', { durable: true }),
    (channel) => channel.checkExchange(name),
  );
}

/** Declares a queue with all that belongs to it, and gives the route of each of its delays. */
export async function declareQueues(session: Session, queue: Queue): Promise<Map<number, Route>> {
  const { name, routes, delays, hasParkingLot } = queue;
  const retry = asideRoute(name, 'retry');
  const deadLetters = (key: string) => ({
    'x-dead-letter-exchange': retry.exchange,
    'x-dead-letter-routing-key': key,
  });
  const declareQueue = async (suffix: string, settings: object, bindings: readonly Route[]) => {
    const isAsAsked = await declare(
      session,
      (channel) => channel.assertQueue(name + suffix, { durable: true, arguments: settings }),
      (channel) => channel.checkQueue(name + suffix),
    );
    await session.aside(async (channel) => {
      for (const { exchange, key } of bindings) await channel.bindQueue(name + suffix, exchange, key);
    });
    return isAsAsked;
  };
  const declareWait = async (key: `wait${string}`, delay: number) => {
    const settings = { ...deadLetters(retry.key), ...KEEP_UNTIL_CONFIRMED, 'x-message-ttl': delay };
    return await declareQueue(`.${key}`, settings, [asideRoute(name, key)]);
  };

  for (const exchange of new Set([retry, ...routes].map((route) => route.exchange))) {
    await declareExchange(session, exchange);
  }
  await declareQueue('', deadLetters('wait'), [retry, ...routes]);
  if (hasParkingLot) await declareQueue('.pl', {}, [asideRoute(name, 'parkingLot')]);

  // A message expires only at the head of its queue, so each delay has a queue of its own.
  const waits = new Map<number, Route>();
  for (const delay of new Set(delays)) {
    // `.wait` has the first, unless it was made for another, which cannot be changed.
    const isPlain = waits.size === 0 && (await declareWait('wait', delay));
    if (!isPlain) await declareWait(`wait.${delay}`, delay);
    waits.set(delay, asideRoute(name, isPlain ? 'wait' : `wait.${delay}`));
  }
  return waits;
}

/** Any other queue forgets an expired message before the next has it, and so can lose it in a restart. */
const KEEP_UNTIL_CONFIRMED = {
  'x-queue-type': 'quorum',
  'x-dead-letter-strategy': 'at-least-once',
  'x-overflow': 'reject-publish',
};

/** Tells whether it is as asked. What exists with other settings is used as it is, if it is durable. */
async function declare(
  session: Session,
  assert: (channel: Channel) => Promise<unknown>,
  check: (channel: Channel) => Promise<unknown>,
): Promise<boolean> {
  try {
    await session.aside(assert);
    return true;
  } catch (error) {
    if (!isRefusal(error) || causeOf(error).includes("inequivalent arg 'durable'")) throw error;
    await session.aside(check).catch(() => Promise.reject(error as Error));
    return false;
  }
}
