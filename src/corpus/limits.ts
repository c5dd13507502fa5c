import { getHeapStatistics } from 'node:v8';
import { grouped } from '../support/words.js';

const MIB = 2 ** 20;

/** The limits on size are set for a heap of 700 MB, and grow with each further 700. */
const SCALE = Math.max(1, Math.floor(getHeapStatistics().heap_size_limit / (700 * MIB)));

/** The most bytes of one message, after unpacking. */
export const MAX_MESSAGE_BYTES = Math.min(256, 64 * SCALE) * MIB;

/** The same for YAML and XML, whose parsers build a string one character at a time. */
export const MAX_MARKUP_BYTES = 8 * SCALE * MIB;

/** The most that one message may weigh. A unit is one number in a list, or about 50 bytes of heap. */
export const MAX_WEIGHT = 6_000_000 * SCALE;

/** The most levels of nesting in JSON. Generated guards hold to it too. */
export { MAX_DEPTH as MAX_JSON_DEPTH } from '../runtime/leaves.js';

/** The most levels of nesting in every other format. */
export const MAX_DEPTH = 1_000;

/** The most values that the aliases of one YAML document may stand for. */
export const MAX_ALIASED_VALUES = 1_000_000;

export function tooLarge(limit: number): string {
  return `the message is larger than the limit of ${limit / MIB} MiB`;
}

export const TOO_LARGE = tooLarge(MAX_MESSAGE_BYTES);

export const MORE_HEAP = "The limit grows with Node's heap, as in NODE_OPTIONS=--max-old-space-size=8192";

/** For a message whose end cannot be found. With `--skip-invalid` it counts as one, whatever came after it. */
export function endsFile(cause: string): { error: string; fatal: true } {
  return { error: `${cause}, so the rest of the file is not read`, fatal: true };
}

export function tooDeep(limit: number): string {
  return `the message is nested deeper than the limit of ${grouped(limit)} levels`;
}
