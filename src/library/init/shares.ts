// The folds and the tags read the corpus three more times, and slowly. So of a large one they read a sample.
import type { Size } from '../../profile/run/reading.js';

const MOST_READ_WHOLE = 8 * 2 ** 20;
const SAMPLE_SIZE = 2 * 2 ** 20;
// Evidence is counted in roots, so a few large messages show nothing, however many bytes they have.
const FEWEST_MESSAGES = 200;

/** The share of each corpus that the sample takes. The smaller are read whole, and the larger share what is left. */
export function sharesOf(sizes: readonly Size[]): number[] {
  const works = sizes.map(({ work }) => work).sort((a, b) => a - b);
  if (works.reduce((sum, work) => sum + work, 0) <= MOST_READ_WHOLE) return sizes.map(() => 1);
  let [left, most] = [SAMPLE_SIZE, 0];
  for (const [at, work] of works.entries()) {
    most = Math.min(work, left / (works.length - at));
    left -= most;
  }
  return sizes.map(({ work, messages }) =>
    work <= most || messages <= FEWEST_MESSAGES ? 1 : Math.max(most / work, FEWEST_MESSAGES / messages),
  );
}
