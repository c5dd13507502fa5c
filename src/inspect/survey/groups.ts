import type { CorpusFile } from '../../corpus/files.js';
import { remember } from '../../support/remember.js';
import type { FittedGuess, Guess } from './guesses.js';

// A second message in the same documents is a rival if it explains this share of what the first does.
const RIVAL_SHARE = 0.1;

/** Files that are read one way. */
export interface Group {
  readonly guess: Guess;
  /** Other guesses that the data cannot rule out. */
  readonly rivals: readonly Guess[];
  readonly files: CorpusFile[];
}

interface Total {
  readonly guess: Guess;
  readonly files: CorpusFile[];
  score: number;
  faults: number;
}

/**
 * Takes the guess that explains the most, with all the files that it suits, and so on with the rest. So a short
 * file, which fits many types, goes with the files that tell them apart.
 */
export function groupFiles(fitted: ReadonlyMap<CorpusFile, readonly FittedGuess[]>): Group[] {
  const left = new Map([...fitted].filter(([, guesses]) => guesses.length > 0));
  const groups: Group[] = [];
  while (left.size > 0) {
    const [best] = totalsOf([...left].map(([file, guesses]) => [file, suitable(guesses)])) as [Total];
    const rivals = totalsOf(best.files.map((file) => [file, left.get(file) ?? []])).filter((other) =>
      isRival(other, best),
    );
    groups.push({ guess: best.guess, rivals: rivals.map(({ guess }) => guess), files: best.files });
    for (const file of best.files) left.delete(file);
  }
  return groups;
}

/** The guesses that a file may be read by: its best, and those that do it no harm. */
export function suitable(guesses: readonly FittedGuess[]): FittedGuess[] {
  const ranked = guesses.toSorted((a, b) => b.score - a.score);
  const bestAt = (select: string | undefined) => ranked.find(({ guess }) => guess.select === select);
  const [best] = ranked;
  return ranked.filter(
    ({ guess, score, faults }) =>
      best &&
      faults <= (bestAt(guess.select)?.faults ?? 0) &&
      (guess.select === best.guess.select || score >= best.score / 2),
  );
}

/** The best first. */
function totalsOf(fitted: readonly [CorpusFile, readonly FittedGuess[]][]): Total[] {
  const totals = new Map<string, Total>();
  for (const [file, guesses] of fitted) {
    for (const { guess, score, faults } of guesses) {
      const id = JSON.stringify([guess.format, guess.select, guess.type]);
      const total = remember(totals, id, (): Total => ({ guess, files: [], score: 0, faults: 0 }));
      total.files.push(file);
      total.score += score;
      total.faults += faults;
    }
  }
  return [...totals.values()].sort((a, b) => b.score - a.score || a.faults - b.faults);
}

function isRival(other: Total, best: Total): boolean {
  if (other.files.length < best.files.length || other.faults > best.faults) return false;
  const [here, there] = [best.guess.select, other.guess.select];
  if (here === there) return other.guess.type !== best.guess.type && other.score === best.score;
  return !encloses(here, there) && !encloses(there, here) && other.score >= best.score * RIVAL_SHARE;
}

function encloses(outer: string | undefined, inner: string | undefined): boolean {
  return outer === undefined || [`${outer}.`, `${outer}[`].some((start) => inner?.startsWith(start));
}
