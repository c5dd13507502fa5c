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
  private resolve = (): void => undefined;
  readonly reached: Promise<void> = new Promise((resolve) => (this.resolve = resolve));

  set(): void {
    this.isSet = true;
    this.resolve();
  }
}

/** Work that is under way, and that a stop waits for. */
export class Tasks {
  private readonly running = new Set<Promise<unknown>>();

  add<T>(task: Promise<T>): Promise<T> {
    const remove = () => this.running.delete(task);
    this.running.add(task);
    task.then(remove, remove);
    return task;
  }

  async finished(): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
  }
}
