import { addAll, increase } from '../../profile/profile.js';
import type { Visitor } from '../../profile/run/reading.js';
import type { Schema } from '../../schema/schema.js';
import { InputError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import * as checking from '../check-task.js';
import { partOf, type Split } from './split.js';

interface Data {
  readonly split: Split;
  /** For each part, the types of the other parts. */
  readonly types: ReadonlyMap<number, checking.Types>;
}

type Finding = Required<Pick<checking.Finding, 'rule'>> & checking.Finding;

/** A finding, and how many messages have it. */
export interface Cause extends Finding {
  readonly rejected: number;
}

/** All is counted in messages. Its members are plain data, so that they can come from a worker. */
export class Rejections {
  readonly byPart = new Map<number, number>();
  readonly byRule = new Map<string, number>();
  /** Those that broke one rule and no other. */
  readonly byOnlyRule = new Map<string, number>();
  readonly causes = new Map<string, Cause>();
  readonly misfits = new checking.Tally();

  addMessage(part: number, findings: readonly Finding[]): void {
    increase(this.byPart, part, 1);
    const rules = new Set(findings.map(({ rule }) => rule));
    for (const rule of rules) {
      increase(this.byRule, rule, 1);
      if (rules.size === 1) increase(this.byOnlyRule, rule, 1);
    }
    // One place may be at fault in several ways, but the message counts once there.
    const places = new Map<string, Cause>();
    for (const finding of findings) {
      const before = places.get(placeOf(finding)) ?? { ...finding, count: 0, rejected: 1 };
      places.set(placeOf(finding), { ...before, count: before.count + finding.count });
    }
    for (const cause of places.values()) this.#addCause(cause);
  }

  /** Adds what was found later in the corpus. */
  merge(later: Counted): void {
    addAll(this.byPart, later.byPart);
    addAll(this.byRule, later.byRule);
    addAll(this.byOnlyRule, later.byOnlyRule);
    this.misfits.merge(later.misfits);
    for (const cause of later.causes.values()) this.#addCause(cause);
  }

  #addCause(cause: Cause): void {
    const before = this.causes.get(placeOf(cause));
    this.causes.set(
      placeOf(cause),
      before
        ? { ...before, count: before.count + cause.count, rejected: before.rejected + cause.rejected }
        : cause,
    );
  }
}

type Counted = Omit<Rejections, 'addMessage' | 'merge'>;

/** Each spelling has a setting of its own, while one setting takes any variant. */
function placeOf({ rule, kind, name, found }: Finding): string {
  return `${rule} ${kind} ${name} ${kind === 'spelling' ? found : ''}`;
}

export const CHECK_PARTS = { module: __filename, createVisitor };

/** Checks each message against the types that were inferred without its part. */
export function createVisitor(schema: Schema, { split, types }: Data): Visitor<Counted> {
  const checkers = new Map<number, ReturnType<typeof checking.createVisitor>>();
  let rejections = new Rejections();
  return {
    visit(type, value, origin, unknowns) {
      const part = partOf(split, origin);
      const others = types.get(part);
      if (!others) throw new InputError(`${origin.file}: it changed between the two readings.`);
      const checker = remember(checkers, part, () => checking.createVisitor(schema, others));
      checker.visit(type, value, origin, unknowns);
      const { rejected, misfits } = checker.flush();
      if (rejected.messages > 0) rejections.addMessage(part, [...rejected.findings.values()] as Finding[]);
      rejections.misfits.merge(misfits);
    },
    flush() {
      const counted = rejections;
      rejections = new Rejections();
      return counted;
    },
  };
}
