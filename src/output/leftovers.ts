import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../support/errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Puts off Ctrl-C and its like until the function that it returns is called, so that a write ends whole. */
export function holdSignals(): () => void {
  const signals = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  const release = () => signals.forEach((signal) => process.off(signal, passOn));
  const passOn = (signal: NodeJS.Signals) => (release(), process.kill(process.pid, signal));
  for (const signal of signals) process.on(signal, passOn);
  // A signal reaches its listener on the next turn of the event loop, which the first of these may precede.
  return () => void setImmediate(() => setImmediate(release));
}

/** Removes what a process that was killed outright had staged for this file. */
export function removeLeftovers(folder: string, name: string): void {
  for (const each of readdirSync(folder)) {
    const pid = each.startsWith(`.${name}.`) && /^(\d+)\.tmp$/.exec(each.slice(name.length + 2))?.[1];
    if (pid && !isRunning(Number(pid))) rmSync(join(folder, each), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
