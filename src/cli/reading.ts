import { formatOrigin } from '../corpus/model.js';
import type { Reading, ReadOptions } from '../profile/infer.js';
import { counted, grouped, listed } from '../support/words.js';
import type { Call } from './call.js';
import { withProgress } from './progress.js';

const MOST_UNKNOWNS = 20;

/** Reads a corpus as the call asks, with progress, and then says what was left out. */
export async function readCorpora<Result extends { readonly reading: Reading }>(
  { settings, terminal, configFile }: Call,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { skipInvalid, ignoreUnknown, jobs, profile } = settings;
  const ignore = [configFile, ...(profile === undefined ? [] : [profile])];
  const options = { skipInvalid, ignoreUnknown, jobs, ignore, stdin: terminal.io.stdin };
  const result = await withProgress(terminal, (onProgress) => read({ ...options, onProgress }));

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

function withList(heading: string, lines: readonly string[], count: number): string {
  const rest = count > lines.length ? [`and ${grouped(count - lines.length)} more`] : [];
  return [heading, ...lines, ...rest].join('\n  ');
}
