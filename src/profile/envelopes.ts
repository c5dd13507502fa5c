import { isObject } from '../runtime/leaves.js';
import { extendPath } from '../runtime/paths.js';

const DEEPEST = 5;
const MOST_PLACES = 2000;
const MOST_ITEMS = 100;

/** An object inside a document that could be a message. */
export interface Enclosed {
  /** What leads to it, or to the list that it starts, as `--select` takes it. */
  readonly path: string;
  readonly firstKey: string;
  readonly keys: readonly string[];
}

/** The objects that `--select` can reach in a document, the outermost first. */
export function enclosedIn(document: unknown): Enclosed[] {
  return placesIn(document, isObject).flatMap(({ path, firstKey, value }) =>
    path !== '' ? { path, firstKey, keys: Object.keys(value as object) } : [],
  );
}

/** The paths to the strings that could be base64 of a message. */
export function encodedIn(document: unknown): string[] {
  const isEncoded = (value: unknown) => typeof value === 'string' && /^[\w+/=-]{4,}$/.test(value);
  return placesIn(document, isEncoded).map(({ path }) => path);
}

interface Place {
  readonly path: string;
  readonly firstKey: string;
  readonly value: unknown;
}

/** Each path that leads to a wanted value. A list stands for its first items, since they need not be alike. */
function placesIn(document: unknown, isWanted: (value: unknown) => boolean): Place[] {
  const found = new Map<string, Place>();
  const queue: [unknown, string, string, number][] = [[document, '', '', 0]];
  for (const [raw, path, firstKey, depth] of queue) {
    const held = mayEnclose(raw) ? opened(raw) : raw;
    for (const value of Array.isArray(held) ? (held.slice(0, MOST_ITEMS) as unknown[]) : [held]) {
      if (!found.has(path) && isWanted(value)) found.set(path, { path, firstKey, value });
      if (!isObject(value) || depth >= DEEPEST) continue;
      for (const [key, inner] of Object.entries(value)) {
        // `--select` has no escapes.
        if (JSON.stringify(key) !== `"${key}"` || queue.length >= MOST_PLACES) continue;
        const isWorthIt = typeof inner === 'object' || typeof inner === 'string';
        if (isWorthIt)
          queue.push([
            inner,
            extendPath(Array.isArray(held) ? `${path}[*]` : path, key),
            firstKey || key,
            depth + 1,
          ]);
      }
    }
  }
  return [...found.values()];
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
