import { causeOf, type Queue, type Route } from './broker.js';
import { type Channel, isMissing, isRefusal } from './client.js';
import type { Session } from './session.js';

/** The names and keys are protoevent's. */
type Key = 'retry' | 'parkingLot' | `wait${string}`;

/** How a message gets from a queue to those beside it, and back. */
export interface SideRoutes {
  /** Whether they lead through the exchange `.dlx`. */
  readonly areBound: boolean;
  readonly to: (key: Key) => Route;
}

/** Where a failed message is moved to. */
export type Moves = ReadonlyMap<'parkingLot' | number, Route>;

export function lotOf(queue: string): string {
  return `${queue}.pl`;
}

/** Through the default exchange. */
export function straightTo(queue: string): Route {
  return { exchange: '', key: queue };
}

/** protoevent's `WithDLX()` makes `.dlx` a fanout, which would give each queue a copy of every move. */
export async function sideRoutes(session: Session, queue: string): Promise<SideRoutes> {
  const exchange = `${queue}.dlx`;
  const difference = await declareExchange(session, exchange);
  if (!/inequivalent arg 'type'.* current is '(?!direct)/.test(difference ?? '')) {
    return { areBound: true, to: (key) => ({ exchange, key }) };
  }
  const nameOf = (key: Key) =>
    key === 'retry'
      ? queue
      : key === 'parkingLot'
        ? lotOf(queue)
        : `${queue}.${key.replace('wait', 'delay')}`;
  return { areBound: false, to: (key) => straightTo(nameOf(key)) };
}

export function declareExchange(session: Session, name: string): Promise<string | undefined> {
  return declare(
    session,
    (channel) => channel.assertExchange(name, 'topic', { durable: true }),
    (channel) => channel.checkExchange(name),
  );
}

export function hasExchange(session: Session, name: string): Promise<boolean> {
  return orIfMissing(false, session.aside((channel) => channel.checkExchange(name)).then(Boolean));
}

/** Of a queue that exists. AMQP tells a queue's type only by refusing to declare it with another. */
export async function isClassic(session: Session, queue: string): Promise<boolean> {
  const difference = await declareQueue(session, queue, { 'x-queue-type': 'classic' });
  return difference === undefined || /inequivalent arg 'x-queue-type'.* current is none/.test(difference);
}

/** Declares a queue with all that belongs to it. */
export async function declareQueues(session: Session, queue: Queue): Promise<Moves> {
  const { name, delays, hasParkingLot } = queue;
  const { areBound, to } = await sideRoutes(session, name);
  const deadLetters = ({ exchange, key }: Route) => ({
    'x-dead-letter-exchange': exchange,
    'x-dead-letter-routing-key': key,
  });
  const declareAt = async (boundName: string, key: Key, settings: object) => {
    const route = to(key);
    const difference = await declareQueue(session, areBound ? boundName : route.key, settings);
    if (areBound) await session.aside((channel) => channel.bindQueue(boundName, route.exchange, key));
    return difference === undefined;
  };
  const declareWait = (key: `wait${string}`, delay: number) =>
    declareAt(`${name}.${key}`, key, {
      ...deadLetters(to('retry')),
      ...KEEP_UNTIL_CONFIRMED,
      'x-message-ttl': delay,
    });

  if (!areBound) await leaveFanout(session, queue);
  await declareAt(name, 'retry', deadLetters(to('wait')));
  await bind(session, queue);

  const moves = new Map<'parkingLot' | number, Route>();
  // A message expires only at the head of its queue, so each delay has a queue of its own.
  for (const delay of new Set(delays)) {
    // `.wait` has the first, unless it was made for another, which cannot be changed.
    const isPlain = moves.size === 0 && (await declareWait('wait', delay));
    if (!isPlain) await declareWait(`wait.${delay}`, delay);
    moves.set(delay, to(isPlain ? 'wait' : `wait.${delay}`));
  }
  if (hasParkingLot) {
    await declareAt(lotOf(name), 'parkingLot', {});
    moves.set('parkingLot', to('parkingLot'));
  }
  return moves;
}

/** Binds a queue to the exchanges of its events. */
export async function bind(session: Session, { name, routes }: Queue): Promise<void> {
  for (const exchange of new Set(routes.map((route) => route.exchange)))
    await declareExchange(session, exchange);
  await session.aside(async (channel) => {
    for (const { exchange, key } of routes) await channel.bindQueue(name, exchange, key);
  });
}

/** An earlier release bound the queues to the fanout. The queue itself stays bound while an event waits to return. */
async function leaveFanout(session: Session, { name, delays }: Queue): Promise<void> {
  const unbind = (queue: string, key: Key) =>
    orIfMissing(
      0,
      session.aside(async (channel) => {
        const { messageCount } = await channel.checkQueue(queue);
        await channel.unbindQueue(queue, `${name}.dlx`, key);
        return messageCount;
      }),
    );
  let waiting = await unbind(`${name}.wait`, 'wait');
  for (const delay of delays) waiting += await unbind(`${name}.wait.${delay}`, `wait.${delay}`);
  await unbind(lotOf(name), 'parkingLot');
  if (waiting === 0) await unbind(name, 'retry');
}

/** Any other queue forgets an expired message before the next has it, and so can lose it in a restart. */
const KEEP_UNTIL_CONFIRMED = {
  'x-queue-type': 'quorum',
  'x-dead-letter-strategy': 'at-least-once',
  'x-overflow': 'reject-publish',
};

function declareQueue(session: Session, name: string, settings: object): Promise<string | undefined> {
  return declare(
    session,
    (channel) => channel.assertQueue(name, { durable: true, arguments: settings }),
    (channel) => channel.checkQueue(name),
  );
}

/** What exists with other settings is used as it is, if it is durable. It then gives what the broker said of it. */
async function declare(
  session: Session,
  assert: (channel: Channel) => Promise<unknown>,
  check: (channel: Channel) => Promise<unknown>,
): Promise<string | undefined> {
  try {
    await session.aside(assert);
    return undefined;
  } catch (error) {
    if (!isRefusal(error) || causeOf(error).includes("inequivalent arg 'durable'")) throw error;
    await session.aside(check).catch(() => Promise.reject(error as Error));
    return causeOf(error);
  }
}

function orIfMissing<T>(fallback: T, asking: Promise<T>): Promise<T> {
  return asking.catch((error: Error) => (isMissing(error) ? fallback : Promise.reject(error)));
}
