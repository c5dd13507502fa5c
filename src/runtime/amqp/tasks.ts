declare const setTimeout: (run: () => void, delay: number) => unknown;
declare const clearTimeout: (timer: unknown) => void;

/** The longest delay that a timer takes. */
export const LONGEST_DELAY: number = 2 ** 31 - 1;

/** Runs something later, unless the function that it returns is called first. */
export function after(delay: number, run: () => void): () => void {
  const timer = setTimeout(run, Math.min(delay, LONGEST_DELAY));
  return () => clearTimeout(timer);
}

/** Resolves after the delay, or as soon as `sooner` settles. */
export function pause(delay: number, sooner: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = after(delay, resolve);
    const end = () => (cancel(), resolve());
    sooner.then(end, end);
  });
}

/** Something that happens once. */
export class Latch {
  isSet = false;
  private readonly waiting = new Set<() => void>();
  readonly reached: Promise<void> = new Promise((resolve) => this.waiting.add(resolve));

  set(): void {
    this.isSet = true;
    for (const wake of this.waiting) wake();
  }

  /** Waits for it, but no longer than the delay, and tells whether it has happened. */
  within(delay: number): Promise<boolean> {
    return new Promise((resolve) => {
      if (this.isSet) return resolve(true);
      const wake = () => (cancel(), this.waiting.delete(wake), resolve(this.isSet));
      const cancel = after(delay, wake);
      this.waiting.add(wake);
    });
  }
}

/** Lets so many tasks run at once, in the order in which they come. */
export class Slots {
  private free: number;
  private readonly waiting: (() => void)[] = [];

  constructor(count: number) {
    this.free = count;
  }

  async use(task: () => Promise<void>): Promise<void> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      await task();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

/** Work that is under way, and that a stop waits for. */
export class Tasks {
  private readonly running = new Set<Promise<unknown>>();

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  add<T>(task: Promise<T>): Promise<T> {
    const remove = () => this.running.delete(task);
    this.running.add(task);
    task.then(remove, remove);
    return task;
  }

  async finished(): Promise<void> {
    while (this.isBusy) await Promise.allSettled(this.running);
  }
}
