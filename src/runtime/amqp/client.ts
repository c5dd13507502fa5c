// The part of amqplib that is used. `amqp.ts` passes it in, so no other file needs it or its types.
import type { Message } from './broker.js';

export type Connect = (url: string, socketOptions: object) => Promise<Connection>;

interface Closable {
  on(event: string, listener: (detail?: unknown) => void): unknown;
  close(): Promise<void>;
}

export interface Connection extends Closable {
  createConfirmChannel(): Promise<Channel>;
}

export interface Channel extends Closable {
  assertExchange(exchange: string, type: string, options: object): Promise<unknown>;
  checkExchange(exchange: string): Promise<unknown>;
  assertQueue(queue: string, options: object): Promise<unknown>;
  checkQueue(queue: string): Promise<{ messageCount: number }>;
  bindQueue(queue: string, exchange: string, key: string): Promise<unknown>;
  publish(
    exchange: string,
    key: string,
    content: Uint8Array,
    options: object,
    onConfirm: (error: Error | null) => void,
  ): unknown;
  prefetch(count: number): Promise<unknown>;
  consume(queue: string, onMessage: (message: Message | null) => void): Promise<{ consumerTag: string }>;
  cancel(consumerTag: string): Promise<unknown>;
  get(queue: string): Promise<Message | false>;
  ack(message: Message): void;
  nack(message: Message): void;
}

/** Whether the broker will say no however often it is asked: ACCESS_REFUSED or PRECONDITION_FAILED. */
export function isRefusal(error: unknown): boolean {
  const { code, message = '' } = Object(error) as { code?: unknown; message?: string };
  // A failed login has its code only in the text.
  return code === 403 || code === 406 || /^Handshake terminated by server: 403/.test(message);
}
