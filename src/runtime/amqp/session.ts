import type { Message, Route } from './broker.js';
import type { Channel, Connection } from './client.js';
import { packed } from './packing.js';
import { Latch } from './tasks.js';

declare const Buffer: { alloc(size: number): Uint8Array };

const ignore = () => undefined;

/** One connection and its channel. When either fails, both are given up. */
export class Session {
  readonly ended: Latch = new Latch();
  /** Why it ended, unless we closed it. */
  fault: Error | undefined;
  /** Why the broker has stopped reading from this connection, while it has. */
  alarm: string | undefined;
  readonly channel: Channel;
  private readonly connection: Connection;

  static async open(connection: Connection): Promise<Session> {
    // An 'error' that nobody listens for would end the process.
    connection.on('error', ignore);
    try {
      return new Session(connection, await connection.createConfirmChannel());
    } catch (error) {
      connection.close().catch(ignore);
      throw error;
    }
  }

  private constructor(connection: Connection, channel: Channel) {
    this.connection = connection;
    this.channel = channel;
    const fail = (error: unknown) => this.fail((error ?? new Error('The connection was closed.')) as Error);
    connection.on('error', fail);
    connection.on('close', fail);
    connection.on('blocked', (reason) => (this.alarm = String(reason)));
    connection.on('unblocked', () => (this.alarm = undefined));
    channel.on('error', fail);
    // A return comes just before the confirmation of its message, and does not say which that is.
    channel.on('return', () => fail(Object.assign(new Error('A queue has been deleted.'), { code: 406 })));
  }

  /** Resolves when the broker has the message on disk. If it is `mandatory`, a queue must have taken it. */
  publish({ exchange, key }: Route, { content, properties }: Message, mandatory: boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      this.channel.publish(
        exchange,
        key,
        content,
        { persistent: true, mandatory, ...properties },
        (error) => {
          const fault = error ?? this.fault;
          if (fault) reject(fault);
          else resolve();
        },
      );
    });
  }

  /** Publishes a message that was taken from a queue. A queue must take it. */
  move(route: Route, message: Message): Promise<void> {
    return this.publish(route, message, true).catch((error: Error) =>
      error.name === 'RangeError' ? this.publish(route, packed(message), true) : Promise.reject(error),
    );
  }

  /** Publishes an empty message, where a refusal does not end the session. */
  probe({ exchange, key }: Route): Promise<void> {
    return this.aside(
      (channel) =>
        new Promise((resolve, reject) => {
          channel.on('error', reject);
          // The callback's error would only say that the channel has closed.
          channel.publish(exchange, key, Buffer.alloc(0), {}, (error) => !error && resolve());
          void this.ended.reached.then(() => reject(this.fault ?? new Error('The connection was closed.')));
        }),
    );
  }

  /** Works on a channel of its own, because the broker closes the channel on which it refuses something. */
  async aside<T>(work: (channel: Channel) => Promise<T>): Promise<T> {
    const channel = await this.connection.createConfirmChannel();
    channel.on('error', ignore);
    try {
      return await work(channel);
    } finally {
      await channel.close().catch(ignore);
    }
  }

  fail(error: Error): void {
    if (this.ended.isSet) return;
    this.fault = error;
    this.ended.set();
    // Not at once: amqplib may be in the middle of closing it.
    this.ended.reached.then(() => this.connection.close()).catch(ignore);
  }

  async close(): Promise<void> {
    this.ended.set();
    // The channel first, or the connection's end could overtake its last acknowledgements.
    if (this.alarm === undefined) await this.channel.close().catch(ignore);
    await this.connection.close().catch(ignore);
  }
}
