import { isObject } from '../runtime/leaves.js';
import type { Step } from '../runtime/paths.js';

const DEEPEST = 5;
const MOST_PLACES = 200;

/** An object inside a document that could be a message. */
export interface Enclosed {
  /** What leads to it, or to the list that it starts. */
  readonly steps: readonly Step[];
  readonly keys: readonly string[];
}

/** The objects that `--select` can reach in a document, the outermost first. */
export function enclosedIn(document: unknown): Enclosed[] {
  const found: Enclosed[] = [];
  const queue: [unknown, Step[]][] = [[document, []]];
  for (const [raw, steps] of queue) {
    const value = opened(raw);
    const first: unknown = Array.isArray(value) ? value[0] : value;
    if (!isObject(first)) continue;
    if (steps.length > 0) found.push({ steps, keys: Object.keys(first) });
    // A path into one item of a longer list would leave out the others.
    if (steps.length >= DEEPEST || (Array.isArray(value) && value.length > 1)) continue;
    const before = Array.isArray(value) ? [...steps, 0] : steps;
    for (const [key, inner] of Object.entries(first)) {
      // `--select` has no escapes.
      const canBeNamed = JSON.stringify(key) === `"${key}"`;
      if (canBeNamed && queue.length < MOST_PLACES && mayEnclose(inner))
        queue.push([inner, [...before, key]]);
    }
  }
  return found;
}

function mayEnclose(value: unknown): boolean {
  return typeof value === 'string' ? /^\s*[{[]/.test(value) : typeof value === 'object';
}

/** Loggers often hold a body as a string of JSON, which `--select` opens. */
function opened(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}
