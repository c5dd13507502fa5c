import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { compacted } from '../../corpus/batch.js';
import { causeOf, InputError } from '../../support/errors.js';
import type { Assignment, Outcome, Totals } from './job.js';
import { errorOf, type Reply, type Request, type Setup } from './protocol.js';

const ENTRY = join(__dirname, 'worker.js');

// Enough that a worker does not run dry while the main thread is busy with a batch of its own.
const MOST_ASSIGNMENTS = 4;

// What the main thread has, plus Node's reserve, so that a parser overflows at about the same depth on each.
const STACK_MIB = (984 + 192) / 1024;

/** The worker threads of a run. It starts with none. */
export class Workers<Result> {
  readonly #threads: Thread[] = [];
  // Run from the TypeScript sources, there is no file that a worker could load.
  readonly #canStart = existsSync(ENTRY);

  constructor(private readonly setup: () => Setup) {}

  growTo(size: number): void {
    while (this.#canStart && this.#threads.length < size) this.#threads.push(new Thread(this.setup()));
  }

  /** Gives the assignment to the least busy worker, unless none has room. Its bytes are copied at once. */
  offer(assignment: Assignment): Promise<Outcome<Result>> | undefined {
    const [thread] = this.#ready().sort((a, b) => a.load - b.load);
    if (!thread || thread.load >= MOST_ASSIGNMENTS) return undefined;
    return thread.assign(assignment) as Promise<Outcome<Result>>;
  }

  finish(): Promise<Totals<Result>[]> {
    return Promise.all(this.#ready().map((thread) => thread.ask('finish') as Promise<Totals<Result>>));
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.worker.terminate()));
  }

  /** A worker that has died took its counts with it, so that fails the run even if it was idle. */
  #ready(): Thread[] {
    for (const { death } of this.#threads) if (death) throw death;
    return this.#threads.filter((thread) => thread.isReady);
  }
}

class Thread {
  readonly worker: Worker;
  isReady = false;
  death: Error | undefined;
  readonly #waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];

  constructor(setup: Setup) {
    this.worker = new Worker(ENTRY, { workerData: setup, resourceLimits: { stackSizeMb: STACK_MIB } })
      .on('message', (reply: Reply) => this.#receive(reply))
      .on('messageerror', (error) => this.#die(causeOf(error)))
      .on('error', (error) => this.#die(causeOf(error)))
      .on('exit', (code) => this.#die(`it exited with code ${code}`));
  }

  get load(): number {
    return this.#waiting.length;
  }

  assign({ corpus, batch }: Assignment): Promise<unknown> {
    return this.ask({ corpus, batch: compacted(batch) });
  }

  ask(request: Request): Promise<unknown> {
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  #receive(reply: Reply): void {
    if (reply === 'ready') this.isReady = true;
    else if ('value' in reply) this.#waiting.shift()?.resolve(reply.value);
    else this.#waiting.shift()?.reject(errorOf(reply));
  }

  #die(cause: string): void {
    this.death ??= new InputError(`A worker thread died: ${cause}. Use --jobs 1 to read without workers.`);
    for (const request of this.#waiting.splice(0)) request.reject(this.death);
  }
}
