import type { Origin } from '../corpus/model.js';
import type { Unknown } from '../profile/faults.js';
import type { Visitor } from '../profile/run/model.js';
import { Checks } from '../runtime/guards/checks.js';
import { faultsOf, type Fault } from '../runtime/guards/engine.js';
import type { Table } from '../runtime/guards/table.js';
import { nameOf, violationOf } from '../runtime/guards/violations.js';
import type { Step } from '../runtime/paths.js';
import type { Schema } from '../schema/model.js';
import { UsageError } from '../support/errors.js';

/** One thing that the types reject, wherever it occurs. */
export interface Finding {
  /** A variant that its slot lacks, a spelling that its field lacks, or a required field that is missing. */
  readonly kind: 'variant' | 'spelling' | 'missing';
  /** The slot or the field, such as `Order.payment`. */
  readonly name: string;
  readonly found: string;
  readonly allowed: readonly string[];
  /** How often it occurs. One message may have it several times. */
  readonly count: number;
  readonly first: Origin & { readonly path: string };
}

/** What a thread needs to know of the types. */
export interface Types {
  readonly table: Table;
  /** The type's name for each message's full name. */
  readonly names: ReadonlyMap<string, string>;
  /** For each `Message.key` that the schema takes and the types do not, the keys that they do. */
  readonly keys: ReadonlyMap<string, readonly string[]>;
}

type Counted = Pick<Tally, 'rejected' | 'findings'>;

export class Tally {
  rejected = 0;
  readonly findings = new Map<string, Finding>();

  add(finding: Finding): void {
    const id = `${finding.kind} ${finding.name} ${finding.found}`;
    const before = this.findings.get(id);
    this.findings.set(id, before ? { ...before, count: before.count + finding.count } : finding);
  }

  /** Adds what was found later in the corpus. */
  merge({ rejected, findings }: Counted): void {
    this.rejected += rejected;
    for (const finding of findings.values()) this.add(finding);
  }
}

export const CHECK_TASK = { module: __filename, createVisitor };

export function createVisitor(_: Schema, types: Types): Visitor<Counted> {
  const checks = new Checks(types.table);
  let tally = new Tally();
  return {
    visit(type, value, origin, unknowns) {
      const name = types.names.get(type.fullName);
      if (name === undefined) {
        throw new UsageError(
          `The types do not include ${type.fullName}, the root type of ${origin.file}. See "roots", "pick" and "omit".`,
        );
      }
      const faults = withoutUnknowns(faultsOf(checks, name, value), unknowns);
      if (faults.length > 0) tally.rejected++;
      for (const fault of faults) {
        tally.add({ ...groupOf(fault, types), count: 1, first: { ...origin, path: fault.path } });
      }
    },
    flush() {
      const counted = tally;
      tally = new Tally();
      return counted;
    },
  };
}

function withoutUnknowns(faults: Fault[], unknowns: readonly Unknown[]): Fault[] {
  if (unknowns.length === 0) return faults;
  const steps = new Map<unknown, Set<Step | undefined>>();
  for (const { holder, step } of unknowns) steps.set(holder, (steps.get(holder) ?? new Set()).add(step));
  return faults.filter(({ holder, step }) => !steps.get(holder)?.has(step));
}

/** The message is valid by the schema, so a fault that is no variant and no missing field is a spelling. */
function groupOf(fault: Fault, { keys }: Types): Omit<Finding, 'count' | 'first'> {
  const { found, allowed } = violationOf(fault);
  const { check, field, value } = fault;
  if (fault.kind === 'variant') return { kind: 'variant', name: fault.choice.label, found, allowed };
  if (fault.kind === 'key') {
    const owner = check.rule.kind === 'slot' ? check.rule.wrapper : nameOf(check);
    const spelled = keys.get(`${owner}.${found}`) ?? [];
    const name = `${owner}.${spelled[0] ?? found}`;
    return {
      kind: 'spelling',
      name,
      found: `the key ${found}`,
      allowed: spelled.map((key) => `the key ${key}`),
    };
  }
  const name = field?.label ?? nameOf(check);
  if (fault.kind === 'missing') return { kind: 'missing', name, found, allowed };
  // By its form, or each value would be a group of its own.
  const form =
    value === null ? 'null' : check.kind === 'any' ? 'another type URL prefix' : `a ${typeof value}`;
  return { kind: 'spelling', name, found: form, allowed };
}
