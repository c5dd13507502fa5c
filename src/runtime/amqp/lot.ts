// Reading and replaying a parking lot on RabbitMQ. Each takes only the messages that are there when it starts, or
// one that is parked again would come round for ever.
import { type Message, type Route, TransportError } from './broker.js';
import { isRefusal } from './client.js';
import { type Endpoint, Link } from './link.js';
import { unpacked } from './packing.js';
import { renewed, requeued } from './parking.js';
import type { Session } from './session.js';
import { isClassic, lotOf, sideRoutes, straightTo } from './topology.js';

/** How many moved messages may be unconfirmed at once. */
const WINDOW = 100;

export async function* readLot(endpoint: Endpoint, queue: string): AsyncIterable<Message> {
  const lot = await Lot.open(endpoint, queue);
  try {
    yield* lot.canRotate ? lot.rotate() : lot.peek();
  } finally {
    await lot.close();
  }
}

export async function replayLot(endpoint: Endpoint, queue: string): Promise<number> {
  const lot = await Lot.open(endpoint, queue);
  try {
    return await lot.replay();
  } finally {
    await lot.close();
  }
}

class Lot {
  /**
   * A quorum queue counts each message that is taken and given back, and drops it at a limit. So such a lot is read
   * by putting a copy of each message at its end.
   */
  canRotate = false;
  private left = 0;
  private readonly name: string;
  private readonly queue: string;
  private readonly link: Link;
  private readonly session: Session;

  static async open(endpoint: Endpoint, queue: string): Promise<Lot> {
    const link = new Link(endpoint);
    try {
      return await link.use(async (session) => {
        const lot = new Lot(link, session, queue);
        lot.left = (await session.aside((channel) => channel.checkQueue(lot.name))).messageCount;
        if (lot.left === 0 || (await isClassic(session, lot.name))) return lot;
        lot.canRotate = await mayPublish(session);
        if (!lot.canRotate) endpoint.report(new TransportError(warningAbout(lot.name)));
        return lot;
      });
    } catch (error) {
      await link.close().catch(() => undefined);
      throw error;
    }
  }

  private constructor(link: Link, session: Session, queue: string) {
    this.link = link;
    this.session = session;
    this.queue = queue;
    this.name = lotOf(queue);
  }

  /** None is acknowledged, so all go back to their places when the connection closes. */
  async *peek(): AsyncIterable<Message> {
    for (let message; (message = await this.link.within(this.take()));) yield unpacked(message);
  }

  async *rotate(): AsyncIterable<Message> {
    const step = () => this.moveSome(straightTo(this.name), requeued);
    try {
      while (this.left > 0) yield* await step();
    } finally {
      // A reader that stops early must not leave them in another order.
      while (this.left > 0) await step();
    }
  }

  async replay(): Promise<number> {
    const { session, queue } = this;
    await this.link.within(session.aside((channel) => channel.checkQueue(queue)));
    const route = this.canRotate
      ? straightTo(queue)
      : (await this.link.within(sideRoutes(session, queue))).to('retry');
    let count = 0;
    while (this.left > 0) count += (await this.moveSome(route, renewed)).length;
    return count;
  }

  /** An alarm has been named by the call that it held up. */
  close(): Promise<void> {
    return this.link.close().catch(() => undefined);
  }

  private async take(): Promise<Message | false> {
    const message = this.left > 0 && (await this.session.channel.get(this.name));
    this.left = message ? this.left - 1 : 0;
    return message;
  }

  private async moveSome(route: Route, copyOf: (message: Message) => Message): Promise<Message[]> {
    const { session, link } = this;
    const move = async (taken: Message) => {
      const message = unpacked(taken);
      try {
        await session.move(route, copyOf(message));
      } catch (error) {
        // A full queue may refuse it at every replay, and that must not count as a delivery either.
        if (!this.canRotate || session.ended.isSet) throw error;
        await session.move(straightTo(this.name), requeued(message));
        session.channel.ack(taken);
        throw error;
      }
      session.channel.ack(taken);
      return message;
    };
    try {
      const taken: Message[] = [];
      for (let next; taken.length < WINDOW && (next = await link.within(this.take()));) taken.push(next);
      const moves = taken.map(move);
      return await link.within(Promise.allSettled(moves).then(() => Promise.all(moves)));
    } catch (error) {
      this.left = 0;
      throw error;
    }
  }
}

/** Tried with a message that goes nowhere, so that a refusal or an alarm shows before any event is taken. */
async function mayPublish(session: Session): Promise<boolean> {
  try {
    await session.probe(straightTo(''));
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

function warningAbout(lot: string): string {
  return `If ${lot} is a quorum queue, reading it counts as a delivery, and RabbitMQ 4 drops an event after 20. Let this user write to amq.default, and it is read with no such risk.`;
}
