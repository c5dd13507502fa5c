import type { Progress } from '../profile/infer.js';
import { counted } from '../support/words.js';
import type { Terminal } from './terminal.js';

// A short run shows no bar.
const DELAY_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Runs a reading with a bar on stderr, if that is a terminal. */
export async function withProgress<Result>(
  { io: { stderr, env }, quiet }: Terminal,
  read: (onProgress?: (progress: Progress) => void) => Promise<Result>,
  now: () => number = Date.now,
): Promise<Result> {
  if (!stderr.isTTY || quiet || env.TERM === 'dumb') return read();
  const start = now();
  let drawn: number | undefined;
  try {
    return await read((progress) => {
      const elapsed = now() - start;
      if (elapsed < (drawn === undefined ? DELAY_MS : drawn + REDRAW_MS)) return;
      drawn = elapsed;
      stderr.write(CLEAR_LINE + progressLine(progress, elapsed / 1000, stderr.columns || 80));
    });
  } finally {
    if (drawn !== undefined) stderr.write(CLEAR_LINE);
  }
}

function progressLine({ bytes, totalBytes, messages }: Progress, seconds: number, columns: number): string {
  const parts = [counted(messages, 'message'), `${(bytes / seconds / 1e6).toFixed(1)} MB/s`];
  if (totalBytes && bytes > 0) {
    const share = Math.min(1, bytes / totalBytes);
    parts.unshift(`${Math.floor(share * 100)}%`.padStart(4));
    parts.push(`${duration((seconds * (1 - share)) / share)} left`);
    const width = Math.min(BAR_WIDTH, columns - 56);
    if (width > 0) parts.unshift('█'.repeat(Math.round(share * width)).padEnd(width, '░'));
  }
  // A line that wraps could not be cleared.
  return parts.join('  ').slice(0, columns - 1);
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return whole < 60 ? `${whole}s` : `${Math.floor(whole / 60)}m ${whole % 60}s`;
}
