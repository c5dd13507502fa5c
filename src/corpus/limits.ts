import { grouped } from '../support/words.js';

/** The most bytes of one message, after unpacking. */
export const MAX_MESSAGE_BYTES = 256 * 2 ** 20;

/** The most levels of nesting in JSON. Generated guards hold to it too. */
export { MAX_DEPTH as MAX_JSON_DEPTH } from '../runtime/leaves.js';

/** The most levels of nesting in every other format. */
export const MAX_DEPTH = 1_000;

/** The most values that the aliases of one YAML document may stand for. */
export const MAX_ALIASED_VALUES = 1_000_000;

export const TOO_LARGE = `the message is larger than the limit of ${MAX_MESSAGE_BYTES / 2 ** 20} MiB`;

/** For a message whose end cannot be found. With `--skip-invalid` it counts as one, whatever came after it. */
export function endsFile(cause: string): { error: string; fatal: true } {
  return { error: `${cause}, so the rest of the file is not read`, fatal: true };
}

export function tooDeep(limit: number): string {
  return `the message is nested deeper than the limit of ${grouped(limit)} levels`;
}
