import type { Subscription } from './broker.js';
import { Latch } from './tasks.js';

declare const process: {
  on(signal: string, listener: () => void): unknown;
  off(signal: string, listener: () => void): unknown;
};

export interface StopOptions {
  /** An `AbortSignal` that stops the consumer. */
  readonly signal?: {
    readonly aborted: boolean;
    addEventListener(type: 'abort', listener: () => void): void;
    removeEventListener(type: 'abort', listener: () => void): void;
  };
  /** Stops the consumer on SIGTERM or SIGINT. A second signal ends the process at once. */
  readonly stopOnSignals?: boolean;
}

export interface Consumer {
  /** Takes no more events, and resolves when the running handlers have finished. */
  stop(): Promise<void>;
  /** Resolves when it has stopped, whatever the reason. */
  readonly stopped: Promise<void>;
}

export function stoppable(subscription: Subscription, { signal, stopOnSignals }: StopOptions): Consumer {
  const names = stopOnSignals ? ['SIGTERM', 'SIGINT'] : [];
  const asked = new Latch();
  const ask = () => asked.set();
  signal?.addEventListener('abort', ask);
  for (const name of names) process.on(name, ask);
  const stopped = asked.reached.then(() => {
    signal?.removeEventListener('abort', ask);
    for (const name of names) process.off(name, ask);
    return subscription.stop();
  });
  return { stop: () => (ask(), stopped), stopped };
}
