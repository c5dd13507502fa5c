import type { Message, Move, Queue, Receive, Route, Subscription } from './broker.js';
import { type Endpoint, Link } from './link.js';
import type { Session } from './session.js';
import { after, Latch, Tasks } from './tasks.js';
import { asideRoute, declareQueues } from './topology.js';

/** How long a message is held that could be neither handled nor moved, so that it does not spin. */
const HOLD = 1000;

export function subscribe(
  endpoint: Endpoint,
  queue: Queue,
  prefetch: number,
  receive: Receive,
): Subscription {
  // A broker that is short of memory stops reading from connections that publish. Acknowledgements must get through.
  const [taking, moving] = [new Link(endpoint), new Link(endpoint)];
  const running = new Tasks();
  const stopping = new Latch();
  let waits = new Map<number, Route>();
  let cancel = (): void => undefined;

  const move: Move = (message, to) => {
    const route = to === 'parkingLot' ? asideRoute(queue.name, to) : (waits.get(to) as Route);
    return moving.use((session) => session.publish(route, message, true));
  };

  async function settle(session: Session, message: Message): Promise<void> {
    try {
      await receive(message, move);
    } catch (error) {
      endpoint.report(moving.errorOf(error));
      await new Promise<void>((resolve) => after(HOLD, resolve));
      waits = await declareQueues(session, queue).catch(() => waits);
      return session.channel.nack(message);
    }
    session.channel.ack(message);
  }

  async function start(session: Session): Promise<Session> {
    const { channel } = session;
    waits = await declareQueues(session, queue);
    await channel.prefetch(prefetch);
    const { consumerTag } = await channel.consume(queue.name, (message) => {
      if (!message) session.fail(new Error(`The broker has cancelled the consumer of ${queue.name}.`));
      // Settling fails only if the session is lost, and then the broker delivers the message again.
      else if (!stopping.isSet) running.add(settle(session, message)).catch(() => undefined);
    });
    cancel = () => void channel.cancel(consumerTag).catch(() => undefined);
    return session;
  }

  /** Once it has started, no fault ends it. */
  async function keepAlive(first: Session): Promise<void> {
    for (let session = first; !stopping.isSet;) {
      await session.ended.reached;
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
      await Promise.all([taking.close(), moving.close()]);
    },
  };
}
