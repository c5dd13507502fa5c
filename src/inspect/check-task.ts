import type { Unknown } from '../profile/faults.js';
import type { Visitor } from '../profile/run/reading.js';
import { Checks } from '../runtime/guards/checks.js';
import { faultsOf, type Fault } from '../runtime/guards/faults.js';
import type { Table } from '../runtime/guards/table.js';
import type { Step } from '../runtime/paths.js';
import { UNSET } from '../runtime/variants.js';
import type { Schema } from '../schema/schema.js';
import { UsageError } from '../support/errors.js';
import { remember } from '../support/remember.js';
import { findingOf, type Finding, type Spelled } from './finding.js';

export type { Finding };

/** What a thread needs to know of the types. */
export interface Types extends Spelled {
  readonly table: Table;
  /** The same where each open tag must fit its case, as `isCase` has it. Missing if no tag is open. */
  readonly tableByCase: Table | undefined;
  /** The type's name for each message's full name. */
  readonly names: ReadonlyMap<string, string>;
}

/** `misfits` are messages that the types accept, but in which something does not fit the case of its open tag. */
type Counted = Record<'rejected' | 'misfits', Pick<Tally, 'messages' | 'findings'>>;

export class Tally {
  messages = 0;
  readonly findings = new Map<string, Finding>();

  add(finding: Finding): void {
    const id = `${finding.kind} ${finding.name} ${finding.context} ${finding.found}`;
    const before = this.findings.get(id);
    this.findings.set(id, before ? { ...before, count: before.count + finding.count } : finding);
  }

  /** Adds what was found later in the corpus. */
  merge({ messages, findings }: Counted['rejected']): void {
    this.messages += messages;
    for (const finding of findings.values()) this.add(finding);
  }
}

export const CHECK_TASK = { module: __filename, createVisitor };

export function createVisitor(_: Schema, types: Types): Visitor<Counted> {
  const checks = new Checks(types.table);
  const checksByCase = types.tableByCase && new Checks(types.tableByCase);
  let tallies = { rejected: new Tally(), misfits: new Tally() };
  return {
    visit(type, value, origin, unknowns) {
      const name = types.names.get(type.fullName);
      if (name === undefined) {
        throw new UsageError(
          `The types do not include ${type.fullName}, the root type of ${origin.file}. See "roots", "pick" and "omit".`,
        );
      }
      const faultsBy = (each: Checks) => withoutUnknowns(unknowns, () => faultsOf(each, name, value));
      const rejections = faultsBy(checks);
      const [tally, faults] =
        rejections.length === 0 && checksByCase
          ? [tallies.misfits, faultsBy(checksByCase)]
          : [tallies.rejected, rejections];
      if (faults.length > 0) tally.messages++;
      for (const fault of faults) {
        tally.add({ ...findingOf(fault, types), count: 1, first: { ...origin, path: fault.path } });
      }
    },
    flush() {
      const counted = tallies;
      tallies = { rejected: new Tally(), misfits: new Tally() };
      return counted;
    },
  };
}

/** The faults of a message as `infer` counted it: without the names that the schema lacks. It takes those out. */
function withoutUnknowns(unknowns: readonly Unknown[], findFaults: () => Fault[]): Fault[] {
  if (unknowns.length === 0) return findFaults();
  const ignored = new Map<unknown, Set<Step | undefined>>();
  for (const { kind, parent, step } of unknowns) {
    const values = parent as Record<Step, unknown>;
    remember(ignored, parent, () => new Set()).add(step);
    if (kind === 'payload') values[step] = {};
    // An item stays in its list, so that the paths of the others hold.
    else if (!Array.isArray(parent)) delete values[step];
  }
  // That something is missing is no fault where it was ignored.
  const isExcused = (fault: Fault) => {
    const inside = ignored.get(fault.value);
    if (ignored.get(fault.parent)?.has(fault.step)) return true;
    if (fault.kind === 'variant') return fault.variant === UNSET && inside !== undefined;
    return (
      fault.kind === 'absent' &&
      inside !== undefined &&
      Object.keys(fault.value ?? {}).length <= (Array.isArray(fault.value) ? inside.size : 0)
    );
  };
  return findFaults().filter((fault) => !isExcused(fault));
}
