import type { FileDeclaration } from '../../schema/declarations.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { Assignment, Plan } from './job.js';

/** What a worker starts with. */
export interface Setup {
  readonly declarations: readonly FileDeclaration[];
  readonly plan: Plan;
  readonly task: { readonly module: string; readonly data: unknown } | undefined;
}

/** A worker answers each request in turn: an assignment with its outcome, and `finish` with its totals. */
export type Request = Assignment | 'finish';

export type Reply = 'ready' | { readonly value: unknown } | Failure;

/** An error loses its class between threads, so the class goes beside it. */
export interface Failure {
  readonly kind: 'input' | 'usage' | 'other';
  readonly error: Error;
}

export function failureOf(thrown: unknown): Failure {
  const kind = thrown instanceof InputError ? 'input' : thrown instanceof UsageError ? 'usage' : 'other';
  return { kind, error: thrown instanceof Error ? thrown : new Error(String(thrown)) };
}

export function errorOf({ kind, error }: Failure): Error {
  if (kind === 'other') return error;
  return kind === 'input' ? new InputError(error.message) : new UsageError(error.message);
}
