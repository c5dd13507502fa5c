import { remember } from '../../support/remember.js';
import type { Skipped, UnknownTally } from './reading.js';

const MOST_SKIPPED = 5;
const MOST_REFUSALS = 50;

/** What was met beside the counts, in one batch or in many. */
export class Findings {
  /** Plain data, so that it can come from a worker. */
  readonly found = {
    messages: 0,
    profiles: 0,
    withUnknowns: 0,
    leftOut: 0,
    skipped: { count: 0, first: [] as Skipped[] },
    unknowns: new Map<string, UnknownTally>(),
    /** For unknown names that will fail the run, the error of each. */
    refusals: new Map<string, string>(),
  };

  /** Past `mostUnknowns` different names the rest share one tally. A batch is bounded, and needs no limit. */
  constructor(private readonly mostUnknowns = Infinity) {}

  keepsNextCause(): boolean {
    return this.found.skipped.first.length < MOST_SKIPPED;
  }

  addSkipped(count: number, first: readonly Skipped[]): void {
    this.found.skipped.count += count;
    for (const each of first) if (this.keepsNextCause()) this.found.skipped.first.push(each);
  }

  addUnknown({ what: name, count, first }: UnknownTally): void {
    const { unknowns } = this.found;
    const what = unknowns.has(name) || unknowns.size < this.mostUnknowns ? name : 'other names';
    const before = unknowns.get(what);
    unknowns.set(what, { what, count: count + (before?.count ?? 0), first: before?.first ?? first });
  }

  addRefusal(what: string, describe: () => string): void {
    const { refusals } = this.found;
    if (refusals.size < MOST_REFUSALS) remember(refusals, what, describe);
  }

  /** Adds what was found later in the corpus. */
  add(later: Findings['found']): void {
    this.found.messages += later.messages;
    this.found.profiles += later.profiles;
    this.found.withUnknowns += later.withUnknowns;
    this.found.leftOut += later.leftOut;
    this.addSkipped(later.skipped.count, later.skipped.first);
    for (const tally of later.unknowns.values()) this.addUnknown(tally);
    for (const [what, error] of later.refusals) this.addRefusal(what, () => error);
  }
}
