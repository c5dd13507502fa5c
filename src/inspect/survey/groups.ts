import { dirname } from 'node:path';
import type { CorpusFile } from '../../corpus/files.js';
import { remember } from '../../support/remember.js';
import type { FittedGuess, Guess } from './guesses.js';
import { extensionOf } from './paths.js';

// A second message in the same documents is a rival if it explains this share of what the first does.
const RIVAL_SHARE = 0.1;
// The fields that a further root type must account for in one file. Any `package.json` has a name and a version.
const LEAST_SCORE = 3;
// In all its files, if none has so many or there is another reason for doubt.
const LEAST_DOUBTFUL_SCORE = 12;

export interface Judge {
  readonly areTypesNamed: boolean;
  /** Whether the root type of one of these groups holds this type. */
  isPart(type: string, groups: readonly Group[]): boolean;
}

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
  /** The highest score of one file. */
  best: number;
  faults: number;
  /** Whether some file fits it as it is. */
  isWhole: boolean;
  readonly isByNumber: boolean;
}

/**
 * Takes the guess that explains the most, with all the files that it suits. So a short file, which fits many types,
 * goes with the files that tell them apart. The rest make further groups only where they plainly are something else.
 */
export function groupFiles(fitted: ReadonlyMap<CorpusFile, readonly FittedGuess[]>, judge: Judge): Group[] {
  const left = new Map([...fitted].filter(([, guesses]) => guesses.length > 0));
  const groups: Group[] = [];
  for (;;) {
    const totals = totalsOf([...left].map(([file, guesses]) => [file, suitable(guesses)]));
    const rivalsOf = (best: Total) =>
      totalsOf(best.files.map((file) => [file, left.get(file) ?? []])).filter((other) =>
        isRival(other, best),
      );
    const best = totals.find(
      (each) => groups.length === 0 || standsAlone(each, groups, judge, () => rivalsOf(each)),
    );
    if (!best) return groups;
    groups.push({ guess: best.guess, rivals: rivalsOf(best).map(({ guess }) => guess), files: best.files });
    for (const file of best.files) left.delete(file);
  }
}

/** A stray or a damaged file fits some message of a large schema, or some part of it does. */
function standsAlone(
  total: Total,
  groups: readonly Group[],
  judge: Judge,
  rivals: () => readonly Total[],
): boolean {
  const { guess, files, score, best, isWhole, isByNumber } = total;
  const isKnown =
    guess.type === undefined || judge.areTypesNamed || groups.some((each) => each.guess.type === guess.type);
  const isUsualPlace =
    guess.select === undefined || groups.some((each) => each.guess.select === guess.select);
  if (isKnown && isUsualPlace) return true;
  if (!isWhole) return false;
  if (isKnown)
    return !groups.some((group) => group.files.some((other) => files.some((file) => areAlike(file, other))));
  const isDoubtful = isByNumber || judge.isPart(guess.type, groups) || rivals().length > 0;
  return isUsualPlace && (score >= LEAST_DOUBTFUL_SCORE || (!isDoubtful && best >= LEAST_SCORE));
}

export function areAlike(one: CorpusFile, other: CorpusFile): boolean {
  return extensionOf(one) === extensionOf(other) && dirname(one.path) === dirname(other.path);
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
    for (const { guess, score, faults, isWhole, isByNumber } of guesses) {
      const id = JSON.stringify([guess.format, guess.payload, guess.select, guess.type]);
      const total = remember(totals, id, (): Total => ({
        guess,
        files: [],
        score: 0,
        best: 0,
        faults: 0,
        isWhole,
        isByNumber,
      }));
      total.files.push(file);
      total.score += score;
      total.best = Math.max(total.best, score);
      total.faults += faults;
      total.isWhole ||= isWhole;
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
