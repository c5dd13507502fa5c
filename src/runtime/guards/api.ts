import { Checks, type Reader } from './checks.js';
import { faultsOf, passes } from './faults.js';
import type { Table } from './table.js';
import { violationOf, type Violation } from './violations.js';
import { shortPath } from '../paths.js';

export type { Violation };

export type Is<Types> = <Name extends keyof Types & string>(
  typeName: Name,
  value: unknown,
) => value is Types[Name];

export type Assert<Types> = <Name extends keyof Types & string>(
  typeName: Name,
  value: unknown,
) => asserts value is Types[Name];

export type Validate<Types> = (typeName: keyof Types & string, value: unknown) => Violation[];

const MOST_SHOWN = 5;

/** A value is not of its type. */
export class ValidationError extends Error {
  /** All of them. The message has the first few. */
  readonly violations: readonly Violation[];

  constructor(typeName: string, violations: readonly Violation[]) {
    const lines = violations
      .slice(0, MOST_SHOWN)
      .map(({ path, message }) => (path === '' ? message : `at ${shortPath(path)}: ${message}`));
    if (violations.length > MOST_SHOWN) lines.push(`and ${violations.length - MOST_SHOWN} more`);
    super([`The value is not a valid ${typeName}:`, ...lines].join('\n  '));
    this.name = 'ValidationError';
    // Not enumerable, or printing the error would print every one.
    this.violations = violations;
    Object.defineProperty(this, 'violations', { enumerable: false });
  }
}

export function createChecks(table: Table, reader?: Reader): Checks {
  return new Checks(table, reader);
}

export function createIs<Types>(checks: Checks): Is<Types> {
  return (typeName, value): value is Types[typeof typeName] => passes(checks, typeName, value);
}

export function createValidate<Types>(checks: Checks): Validate<Types> {
  return (typeName, value) => faultsOf(checks, typeName, value).map(violationOf);
}

export function createAssert<Types>(checks: Checks): Assert<Types> {
  return (typeName, value) => assertPasses(checks, typeName, value);
}

export function assertPasses(checks: Checks, typeName: string, value: unknown): void {
  const faults = faultsOf(checks, typeName, value);
  if (faults.length > 0) throw new ValidationError(typeName, faults.map(violationOf));
}
