import { causeOf, UsageError } from '../support/errors.js';
import type { Entry, Origin } from './corpus.js';

/** Why a message cannot be read. `line` counts from 1 at the start of its frame. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

/** The entry for what a decoder threw. It points at the line of the fault, where that is known. */
export function failed(thrown: unknown, origin: Origin): Entry {
  if (thrown instanceof UsageError) throw thrown;
  const error = causeOf(thrown);
  if (!(thrown instanceof Fault) || thrown.line === 1) return { origin, error };
  return { origin: { ...origin, line: (origin.line ?? 1) + thrown.line - 1 }, error };
}
