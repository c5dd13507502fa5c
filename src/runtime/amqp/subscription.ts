import {
  type Message,
  type Move,
  type Queue,
  type Receive,
  type Route,
  type Subscription,
  TransportError,
} from './broker.js';
import { type Endpoint, Link } from './link.js';
import { unpacked } from './packing.js';
import { failed, retriesOf } from './parking.js';
import type { Session } from './session.js';
import { Latch, pause, Slots, Tasks } from './tasks.js';
import { bind, declareQueues, type Moves } from './topology.js';

/** The pause between tries to move a message. */
const HOLD = 1000;
/** A quorum queue of RabbitMQ 4 drops a message after 20 deliveries, so it is parked well before. */
const MOST_DELIVERIES = 10;
/** How often the queue is bound again. The broker tells no consumer that an exchange was deleted. */
const REBIND = 5000;

export function subscribe(
  endpoint: Endpoint,
  queue: Queue,
  prefetch: number,
  receive: Receive,
): Subscription {
  // A broker that is short of memory stops reading from connections that publish. Acknowledgements must get through.
  const [taking, moving] = [new Link(endpoint), new Link(endpoint)];
  const [running, rescues] = [new Tasks(), new Tasks()];
  // The broker's count starts anew with each connection, while the handlers of the last may still run.
  const slots = new Slots(prefetch);
  const stopping = new Latch();
  let moves: Moves = new Map();
  let cancel = (): void => undefined;

  /** It holds on to a message that it cannot move, as giving it back would count as a delivery. */
  const moveFrom =
    (source: Session): Move =>
    async (message, to) => {
      for (;;) {
        const route = moves.get(to) as Route;
        try {
          return await moving.publish(route, message, (session) => session.move(route, message));
        } catch (error) {
          endpoint.report(moving.errorOf(error));
          await stopping.within(HOLD);
          if (stopping.isSet || source.ended.isSet) throw error;
          moves = await declareQueues(source, queue).catch(() => moves);
        }
      }
    };

  async function rescue(message: Message, move: Move, deliveries: number): Promise<void> {
    const cause = `It was delivered ${deliveries} times, and each time its consumer ended before settling it.`;
    await move(failed(message, retriesOf(message), cause), 'parkingLot');
    endpoint.report(new TransportError(`In ${queue.name}, a message is parked. ${cause}`));
  }

  async function settle(session: Session, delivered: Message): Promise<void> {
    const [message, move] = [unpacked(delivered), moveFrom(session)];
    const deliveries = Number(message.properties.headers?.['x-delivery-count']);
    if (queue.hasParkingLot && deliveries >= MOST_DELIVERIES) {
      return rescues.add(rescue(message, move, deliveries).then(() => session.channel.ack(delivered)));
    }
    await slots.use(async () => {
      // This handler may be the one that ends the process.
      if (rescues.isBusy) await pause(endpoint.timeout, rescues.finished());
      if (session.ended.isSet || stopping.isSet) return;
      await receive(message, move);
      session.channel.ack(delivered);
    });
  }

  async function start(session: Session): Promise<Session> {
    const { channel } = session;
    moves = await declareQueues(session, queue);
    await channel.prefetch(prefetch);
    const { consumerTag } = await channel.consume(queue.name, (message) => {
      if (!message) session.fail(new Error(`The broker has cancelled the consumer of ${queue.name}.`));
      // Settling fails only as the session ends, and then the broker delivers the message again.
      else if (!stopping.isSet) running.add(settle(session, message)).catch(() => undefined);
    });
    cancel = () => void channel.cancel(consumerTag).catch(() => undefined);
    return session;
  }

  /** Once it has started, no fault ends it. */
  async function keepAlive(first: Session): Promise<void> {
    for (let session = first; !stopping.isSet;) {
      while (!(await session.ended.within(REBIND))) await bind(session, queue).catch(() => undefined);
      const restart = (next: Session) =>
        start((session = next)).catch((error: Error) => (next.fail(error), next));
      if (!stopping.isSet) await taking.use(restart).catch(() => session.fail(new Error('No answer.')));
    }
  }

  return {
    started: taking.use(start).then(
      (session) => void keepAlive(session),
      (error: unknown) => {
        if (!stopping.isSet) throw error;
      },
    ),
    async stop() {
      stopping.set();
      cancel();
      await running.finished();
      await Promise.all([taking, moving].map((link) => link.close().catch(endpoint.report)));
    },
  };
}
