import { formatOrigin } from '../corpus/corpus.js';
import { percent } from '../inspect/wording.js';
import type { Reading, ReadOptions } from '../profile/infer.js';
import { counted, grouped, listed } from '../support/words.js';
import type { Call } from './call.js';
import { withProgress } from './progress.js';

const MOST_UNKNOWNS = 20;

/** Runs a reading with the options of the call, and shows its progress. */
export function withReadOptions<Result>(
  { settings, terminal, configFile }: Call,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { skipInvalid, maxSkipped, ignoreUnknown, tags, bySource, jobs, profile } = settings;
  const ignore = [configFile, ...(profile === undefined ? [] : [profile])];
  const options = {
    skipInvalid,
    maxSkipped,
    ignoreUnknown,
    tags,
    bySource,
    jobs,
    ignore,
    stdin: terminal.io.stdin,
  };
  return withProgress(terminal, (onProgress) => read({ ...options, onProgress }));
}

/** The same, and then it says what was left out. */
export async function readCorpora<Result extends { readonly reading: Reading }>(
  call: Call,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { terminal } = call;
  const result = await withReadOptions(call, read);
  const { passedOver, skipped, unknowns } = result.reading;
  if (passedOver.length > 0)
    terminal.note(`Passed over ${counted(passedOver.length, 'file')}: ${listed(passedOver, 5)}.`);
  if (skipped.count > 0) {
    const lines = skipped.first.map(({ origin, cause }) => `${formatOrigin(origin)}: ${cause}`);
    terminal.warn(withList(`skipped ${counted(skipped.count, 'invalid message')}:`, lines, skipped.count));
  }
  if (unknowns.length > 0) {
    const lines = unknowns
      .slice(0, MOST_UNKNOWNS)
      .map(({ what, count, first }) => `${what}: ${counted(count, 'time')}, first at ${formatOrigin(first)}`);
    terminal.warn(withList(`ignored ${counted(unknowns.length, 'unknown name')}:`, lines, unknowns.length));
  }
  return result;
}

/** The start of a summary, with a space after it. Empty if nothing was skipped or left out. */
export function describeSkipped({ messages, leftOut, skipped: { count } }: Reading): string {
  const all = messages + count;
  const skipped = `Skipped ${percent(count / all)} of the messages as invalid (${grouped(count)} of ${grouped(all)}). `;
  return (leftOut ? `--where left out ${counted(leftOut, 'document')}. ` : '') + (count > 0 ? skipped : '');
}

/** The end of a summary, with a space before it. Empty if no name was ignored. */
export function describeUnknowns({ messages, withUnknowns = 0 }: Reading): string {
  if (withUnknowns === 0) return '';
  const [hold, them] = withUnknowns === 1 ? ['holds', 'it'] : ['hold', 'them'];
  return ` ${grouped(withUnknowns)} of ${counted(messages, 'message')} ${hold} an unknown name, so the guards reject ${them}.`;
}

export function describeReading(reading: Reading): string {
  const added = reading.profiles > 0 ? ` and ${counted(reading.profiles, 'profile')}` : '';
  const read = `Read ${counted(reading.messages, 'message')}${added} from ${counted(reading.files, 'file')}.`;
  return describeSkipped(reading) + read + describeUnknowns(reading);
}

function withList(heading: string, lines: readonly string[], count: number): string {
  const rest = count > lines.length ? [`and ${grouped(count - lines.length)} more`] : [];
  return [heading, ...lines, ...rest].join('\n  ');
}
