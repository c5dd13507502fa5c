import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isLines } from '../../corpus/batch.js';
import { ChunkBuffer } from '../../corpus/chunk-buffer.js';
import { type CorpusFile, findFiles } from '../../corpus/files.js';
import { type Corpus, formatOrigin } from '../../corpus/corpus.js';
import { readBatches } from '../../corpus/read.js';
import { declarationsOf } from '../../schema/link.js';
import type { Schema } from '../../schema/schema.js';
import { InputError, UsageError } from '../../support/errors.js';
import { counted, listed } from '../../support/words.js';
import type { Counting } from '../counter.js';
import type { Profile } from '../profile.js';
import { withSources } from '../sources.js';
import { concluded } from './conclusion.js';
import { Findings } from './incidents.js';
import { inOrder } from './in-order.js';
import { Job, type Plan } from './job.js';
import type { Reading, SampleOptions, Size, Task } from './reading.js';
import { Workers } from './workers.js';

// A worker has to start, link the schema and warm up. It pays from about this much work on.
const WORK_PER_WORKER = 16 * 2 ** 20;
// How far the run may get ahead of its slowest batch.
const BATCHES_PER_JOB = 32;
const MOST_UNKNOWNS = 1000;
// A sample takes or leaves such a file as a whole, and so need not open it.
const SMALL_FILE = 16 * 1024;
// To open a file takes as long as to read this much JSON.
const WORK_PER_FILE = 2 * 1024;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Reads corpora: checks and counts each message, adds in the profiles among them, and gives each valid message
 * to the task, if there is one. This thread cuts the files into batches, and reads those that no worker has
 * room for. Results and errors are taken in the order of the corpus, so the number of jobs changes neither.
 */
export async function run<Data, Result>(
  schema: Schema,
  given: readonly Corpus[],
  options: SampleOptions,
  task?: Task<Data, Result>,
  counting: Counting = task ? { contexts: false } : { tags: options.tags },
): Promise<{ profile: Profile; reading: Reading; sizes: Size[] }> {
  const { maxSkipped, skipInvalid = maxSkipped !== undefined, jobs = availableParallelism() } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new UsageError('--jobs must be a whole number from 1 up.');
  if (given.length === 0 || given.some(({ paths }) => paths.length === 0)) {
    throw new UsageError('No corpus is given. Name files, folders or globs, or - for stdin.');
  }

  // Only a profile has sources.
  const corpora = task ? given : withSources(given, options.bySource);

  // A run that reports on the whole corpus does not stop at the first unknown name.
  const isReport = task !== undefined || counting.listsUnknowns;
  const unknowns = options.ignoreUnknown ? 'ignore' : isReport && !skipInvalid ? 'list' : 'refuse';
  const plan: Plan = { corpora, skipInvalid, unknowns, counting };
  const job = new Job(schema, plan, task?.createVisitor(schema, task.data));
  const workers = new Workers<Result>(() => ({
    declarations: declarationsOf(schema),
    plan,
    task: task && { module: task.module, data: task.data },
  }));
  const parts = corpora.map((corpus) => ({
    corpus,
    ...findFiles(corpus, options.ignore ?? []),
    findings: new Findings(0),
    size: 0,
  }));
  const files = parts.flatMap((part) => part.files);
  const totalBytes = sizeOf(files);
  let bytes = 0;

  async function* started() {
    const buffer = new ChunkBuffer();
    const input = { stdin: options.stdin, buffer, onBytes: (count: number) => (bytes += count) };
    let work = 0;
    for (const [corpus, part] of parts.entries()) {
      const isTaken = sampler(options.shares?.[corpus]);
      for (const file of part.files) {
        const isSmall = (file.size ?? Infinity) <= SMALL_FILE;
        if (isSmall && !isTaken()) continue;
        part.size += WORK_PER_FILE;
        for await (const batch of readBatches(file, part.corpus, input)) {
          if (!isSmall && !isTaken()) continue;
          part.size += batch.work;
          const assignment = { corpus, batch };
          work += job.workOf(assignment);
          const ahead = ((totalBytes ?? 0) * (options.shares?.[corpus] ?? 1)) / (bytes || Infinity);
          const expected = work * Math.max(1, ahead);
          workers.growTo(Math.min(jobs - 1, Math.floor(expected / WORK_PER_WORKER)));
          // Workers' replies and signals arrive only between turns of the event loop.
          await nextTurn();
          const promise = workers.offer(assignment) ?? Promise.resolve(await job.read(assignment));
          if (isLines(batch)) buffer.release(batch.bytes);
          yield { promise };
        }
      }
    }
  }

  const all = new Findings(MOST_UNKNOWNS);
  try {
    for await (const { corpus, findings, result } of inOrder(started(), jobs * BATCHES_PER_JOB)) {
      all.add(findings);
      parts[corpus]?.findings.add(findings);
      task?.merge(result as Result);
      options.onProgress?.({ bytes, totalBytes, messages: all.found.messages });
    }
    if (!options.allowEmpty) for (const part of parts) assertNotEmpty(part, task === undefined);
    const reading = {
      ...concluded(all, maxSkipped),
      files: files.length,
      passedOver: passedOverByAll(parts),
    };
    // The workers add up their counts meanwhile.
    const finishing = workers.finish();
    const own = job.finish();
    const others = await finishing;
    for (const { result } of [own, ...others]) if (result !== undefined) task?.merge(result);
    for (const { profile } of others) own.profile.addProfile(profile);
    const sizes = parts.map(({ size, findings }) => ({ work: size, messages: findings.found.messages }));
    return { profile: own.profile, reading, sizes };
  } finally {
    await workers.close();
  }
}

/** Says yes this share of the times, evenly spread, and always the first time. */
function sampler(share = 1): () => boolean {
  let turn = 0;
  return () => (turn++ * GOLDEN) % 1 < share;
}

interface Part extends ReturnType<typeof findFiles> {
  readonly corpus: Corpus;
  readonly findings: Findings;
}

function sizeOf(files: readonly CorpusFile[]): number | undefined {
  const sum = files.reduce((total, { size }) => total + (size ?? NaN), 0);
  return Number.isNaN(sum) ? undefined : sum;
}

function passedOverByAll(parts: readonly Part[]): string[] {
  const read = new Set(parts.flatMap(({ files }) => files.map(({ path }) => path)));
  return [...new Set(parts.flatMap(({ passedOver }) => passedOver))].filter((path) => !read.has(path));
}

/** Each corpus is held to this by itself, or a wrong path or root type could hide behind the others. */
function assertNotEmpty({ corpus, files, passedOver, findings }: Part, takesProfiles: boolean): void {
  const { messages, profiles, skipped, leftOut } = findings.found;
  if (messages > 0 || (takesProfiles && profiles > 0 && skipped.count === 0)) return;
  const name = listed(corpus.paths.map((path) => (path === '-' ? '<stdin>' : path)));
  const [first] = skipped.first;
  if (first) {
    throw new InputError(
      `${name}: no message is valid (${counted(skipped.count, 'message')} skipped). Check --type and --format.\n` +
        `${formatOrigin(first.origin)}: ${first.cause}`,
    );
  }
  if (leftOut > 0) throw new InputError(`${name}: --where leaves out all ${counted(leftOut, 'document')}.`);
  if (profiles > 0) throw new InputError(`${name}: the corpus holds profiles, but no messages.`);
  if (files.length > 0) throw new InputError(`${name}: the corpus is empty: it holds no messages.`);
  const hint =
    passedOver.length > 0 ? ` Passed over: ${listed(passedOver)}. Give --format to read them.` : '';
  throw new InputError(`${name}: the corpus is empty: it has no file of a known format.${hint}`);
}
