import {
  type Corpus,
  type Entry,
  formatOrigin,
  type MessageEntry,
  type Origin,
} from '../../corpus/corpus.js';
import { type Batch, createDecoder } from '../../corpus/read.js';
import type { Message, Schema } from '../../schema/schema.js';
import { InputError, UsageError } from '../../support/errors.js';
import { remember } from '../../support/remember.js';
import { printable } from '../../support/words.js';
import { Counter, type Counting } from '../counter.js';
import { eventHint, pathIn, rootHint, type Unknown } from '../faults.js';
import { damagedProfile, isProfileJson, profileFromJson } from '../format.js';
import { assertMatches } from '../match.js';
import { type Profile, ProfileSum, UNNAMED } from '../profile.js';
import { FastPath } from '../scan/fast-path.js';
import { Findings } from './incidents.js';
import type { Visitor } from './reading.js';
import { describeIn, originOfUnknown, unknownAdvice } from './unknown-names.js';

// About how many times quicker it is than parsing and counting.
const FAST_PATH_GAIN = 4;

/** How every job of a run reads. Plain data, so that it can go to a worker. */
export interface Plan {
  readonly corpora: readonly Corpus[];
  readonly skipInvalid: boolean;
  /** An unknown name makes its message invalid, or is ignored, or is listed to fail the run at its end. */
  readonly unknowns: 'refuse' | 'ignore' | 'list';
  readonly counting: Counting;
}

export interface Assignment {
  /** An index into the plan's corpora. */
  readonly corpus: number;
  readonly batch: Batch;
}

export interface Outcome<Result> {
  readonly corpus: number;
  readonly findings: Findings['found'];
  readonly result: Result;
}

export interface Totals<Result> {
  readonly profile: Profile;
  readonly result: Result | undefined;
}

function isOfRuntime(unknown: Unknown | undefined): boolean {
  return unknown?.runtime !== undefined;
}

/** One thread's share of a run: it decodes batches, checks and counts their messages, and visits the valid. */
export class Job<Result> {
  readonly #decoders: ReturnType<typeof createDecoder>[];
  readonly #sum = new ProfileSum();
  // One source is counted at a time, so that a hundred of them take no more room to count than one.
  #source = UNNAMED;
  #counter: Counter;
  /** By corpus. */
  readonly #fastPaths = new Map<number, FastPath>();

  constructor(
    private readonly schema: Schema,
    private readonly plan: Plan,
    private readonly visitor?: Visitor<Result>,
  ) {
    this.#counter = this.#newCounter();
    this.#decoders = plan.corpora.map((corpus) => createDecoder(schema, corpus));
  }

  /** About how many bytes of JSON would take as long to parse and count. */
  workOf({ corpus, batch }: Assignment): number {
    return this.#turnTo(corpus)?.suits(batch) ? batch.work / FAST_PATH_GAIN : batch.work;
  }

  /** Throws at the first thing that ends the run. */
  async read(assignment: Assignment): Promise<Outcome<Result | undefined>> {
    const { corpus, batch } = assignment;
    const findings = new Findings();
    const fastPath = this.#turnTo(corpus);
    const before = fastPath?.messages ?? 0;
    const entries = (await this.#decoders[corpus]?.(fastPath?.take(batch) ?? batch)) ?? [];
    if (Symbol.iterator in entries) for (const entry of entries) this.#take(entry, assignment, findings);
    else for await (const entry of entries) this.#take(entry, assignment, findings);
    if (fastPath) findings.found.messages += fastPath.messages - before;
    return { corpus, findings: findings.found, result: this.visitor?.flush() };
  }

  /** All that this job has counted. */
  finish(): Totals<Result> & { readonly profile: ProfileSum } {
    const sum = this.#counter.profile();
    const isAll = this.#source === UNNAMED && this.#sum.roots.size === 0;
    if (!isAll) this.#sum.addProfile(sum, this.#source);
    return { profile: isAll ? sum : this.#sum, result: this.visitor?.finish?.() };
  }

  #newCounter(): Counter {
    return new Counter(this.schema, this.plan.unknowns !== 'refuse', this.plan.counting);
  }

  /** Counts for this corpus's source from now on. A visitor needs the messages as objects, and so has no fast path. */
  #turnTo(index: number): FastPath | undefined {
    if (this.visitor) return undefined;
    const corpus = this.plan.corpora[index] as Corpus;
    const { source = UNNAMED } = corpus;
    if (source !== this.#source) {
      this.#sum.addProfile(this.#counter.profile(), this.#source);
      [this.#source, this.#counter] = [source, this.#newCounter()];
      this.#fastPaths.clear();
    }
    return remember(this.#fastPaths, index, () => new FastPath(this.schema, corpus, this.#counter.tallies));
  }

  #take(entry: Entry, { corpus, batch }: Assignment, findings: Findings): void {
    const { origin } = entry;
    if ('isLeftOut' in entry) findings.found.leftOut++;
    else if ('error' in entry) {
      // Skipping a profile would drop all the messages behind it as if they were one.
      if (batch.format === 'profile') throw damagedProfile(formatOrigin(origin), entry.error);
      this.#invalid(origin, entry.error, findings);
    } else if (isProfileJson(entry.value)) {
      this.#addProfile(entry.value, origin);
      findings.found.profiles++;
    } else if (entry.type === undefined) {
      const advice = eventHint(entry.value) || ' Give --type.';
      throw new UsageError(`${origin.file}: the root type of its messages is not known.${advice}`);
    } else this.#message(entry.type, entry, findings, this.plan.corpora[corpus]?.select);
  }

  #message(type: Message, entry: MessageEntry, findings: Findings, select: string | undefined): void {
    const { origin, value } = entry;
    const describe = (unknown: Unknown) => describeIn(this.schema, entry, unknown);
    const cause = this.#counter.count(type, value, describe);
    const { unknowns } = this.#counter;
    const hint = () => rootHint(this.schema, type, value, select);
    if (cause !== undefined) {
      const unknown = this.plan.unknowns === 'refuse' && !isOfRuntime(unknowns[0]) ? unknowns[0] : undefined;
      const place = unknown ? originOfUnknown(entry, unknown) : origin;
      return this.#invalid(place, cause + (findings.keepsNextCause() ? hint() : ''), findings, !!unknown);
    }

    const mark = this.plan.unknowns === 'list' ? unknowns.find(isOfRuntime) : undefined;
    if (mark) throw new InputError(`${formatOrigin(origin)}: ${describe(mark)}`);
    findings.found.messages++;
    if (unknowns.length > 0) findings.found.withUnknowns++;
    for (const unknown of unknowns) {
      const first = originOfUnknown(entry, unknown);
      findings.addUnknown({ what: unknown.what, count: 1, first });
      if (this.plan.unknowns !== 'list') continue;
      findings.addRefusal(unknown.what, () => {
        const cause = describe(unknown) + (unknown === unknowns[0] ? hint() : '');
        return printable(`${formatOrigin(first)}: at ${pathIn(value, unknown)}: ${cause}`);
      });
    }
    this.visitor?.visit(type, value, origin, unknowns);
  }

  #invalid(origin: Origin, cause: string, findings: Findings, isUnknown = false): void {
    if (this.plan.skipInvalid) return findings.addSkipped(1, [{ origin, cause }]);
    const advice = isUnknown ? unknownAdvice(1) : 'Use --skip-invalid to go on past invalid messages.';
    throw new InputError(`${formatOrigin(origin)}: ${cause}\n${advice}`);
  }

  #addProfile(json: unknown, origin: Origin): void {
    const place = origin.line === 1 ? origin.file : formatOrigin(origin);
    const profile = profileFromJson(json, place);
    assertMatches(profile, this.schema, place);
    this.#sum.addProfile(profile);
  }
}
