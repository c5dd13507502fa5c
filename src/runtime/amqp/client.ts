// The part of amqplib that is used. `amqp.ts` passes it in, so no other file needs it or its types.
import { causeOf, type Message, type Route } from './broker.js';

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
  unbindQueue(queue: string, exchange: string, key: string): Promise<unknown>;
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
}

/** Whether the broker will say no however often it is asked: ACCESS_REFUSED or PRECONDITION_FAILED. */
export function isRefusal(error: unknown): boolean {
  const { code, message = '' } = Object(error) as { code?: unknown; message?: string };
  // A failed login has its code only in the text.
  return code === 403 || code === 406 || /^Handshake terminated by server: 403/.test(message);
}

/** NOT_FOUND. */
export function isMissing(error: unknown): boolean {
  return (Object(error) as { code?: unknown }).code === 404;
}

/** Whether a refusal is of another message. The broker closes the channel under all that are on their way. */
export function blamesAnother(refusal: unknown, { exchange, key }: Route, { content }: Message): boolean {
  const text = causeOf(refusal);
  const limit = /larger than (?:configured )?max size (\d+)/.exec(text)?.[1];
  if (limit !== undefined) return content.length <= Number(limit);
  const [isAboutAccess, topic = key, name] =
    /access to (?:topic '(.*)' in )?exchange '(.*?)' in vhost/.exec(text) ?? [];
  return isAboutAccess !== undefined && (topic !== key || name !== (exchange || 'amq.default'));
}
