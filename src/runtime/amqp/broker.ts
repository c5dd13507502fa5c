/** An AMQP message, as amqplib has it. */
export interface Message {
  readonly content: Uint8Array;
  readonly properties: Properties;
}

export interface Properties {
  readonly contentType?: string | undefined;
  readonly type?: string | undefined;
  readonly messageId?: string | undefined;
  readonly expiration?: string | undefined;
  readonly userId?: string | undefined;
  readonly headers?: { readonly [name: string]: unknown } | undefined;
}

/** Where events of one type are published. */
export interface Route {
  readonly exchange: string;
  readonly key: string;
}

/** A consumer's queue, and those beside it. */
export interface Queue {
  readonly name: string;
  readonly routes: readonly Route[];
  /** The milliseconds before each retry. */
  readonly delays: readonly number[];
  readonly hasParkingLot: boolean;
}

/** Puts a message in the parking lot, or back in its queue after one of the delays. It is safe once this resolves. */
export type Move = (message: Message, to: 'parkingLot' | number) => Promise<void>;

/** A message leaves the queue when this resolves. It rejects only if a move does, and the message then comes again. */
export type Receive = (message: Message, move: Move) => Promise<void>;

export interface Subscription {
  /** Resolves when messages flow, or when it has been stopped first. */
  readonly started: Promise<void>;
  /** Takes no more messages, and resolves when those that it took are settled. */
  stop(): Promise<void>;
}

/** What a transport needs of RabbitMQ, or of its stand-in. It knows nothing of events. */
export interface Broker {
  setUp(queue: Queue): Promise<void>;
  publish(route: Route, message: Message): Promise<void>;
  /** Sets the queue up too. */
  subscribe(queue: Queue, prefetch: number, receive: Receive): Subscription;
  /** The messages that are parked now. They stay. */
  parked(queue: string): AsyncIterable<Message>;
  /** Puts the messages that are parked now back in their queue, and counts them. */
  replay(queue: string): Promise<number>;
  close(): Promise<void>;
}

/** The broker cannot be reached or refuses something, or an event has failed. */
export class TransportError extends Error {
  override readonly name = 'TransportError';
}

export type Report = (error: TransportError) => void;

/** The text of whatever was thrown. */
export function causeOf(error: unknown): string {
  try {
    // Node's error for a host with several addresses has a code and no message.
    const { message, code } = Object(error) as { message?: string; code?: string };
    return String(message || code || error);
  } catch {
    return 'a value that has no text';
  }
}
