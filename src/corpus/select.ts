import { isObject } from '../runtime/leaves.js';
import { UsageError } from '../support/errors.js';
import { quote, suggest } from '../support/words.js';
import { failed, Fault } from './fault.js';
import type { Setup } from './format.js';
import { type Entry, type Origin, PROFILE_MARK } from './corpus.js';

const STEP = /\.?(?:\[(?:(\d+)|"([^"]*)"|'([^']*)')\]|([^.[\]]+))/gy;

/** Gives the entries of one parsed document. */
export type Unwrap = (document: unknown, origin: Origin) => Entry[];

/**
 * Finds the messages in a document: the document itself, or what `corpus.select` leads to. `toEntry` makes an
 * entry of each. A profile is passed on as it is.
 */
export function unwrapper(
  setup: Setup,
  toEntry = (value: unknown, origin: Origin): Entry => ({ origin, type: setup.type, value }),
): Unwrap {
  const select = selector(setup);
  const attempt = (value: unknown, origin: Origin) => {
    try {
      return toEntry(value, origin);
    } catch (error) {
      return failed(error, origin);
    }
  };
  return (document, origin) => {
    if (isObject(document) && PROFILE_MARK in document)
      return [{ origin, type: setup.type, value: document }];
    if (!select) return [attempt(document, origin)];
    try {
      const selected = select(document);
      if (!Array.isArray(selected)) return [attempt(selected, origin)];
      return selected.map((item, at) => attempt(item, { index: at + 1, ...origin }));
    } catch (error) {
      return [failed(error, origin)];
    }
  };
}

/** The function that follows `corpus.select` into an envelope, when there is such a path. */
function selector({ corpus: { select }, parseJson }: Setup): ((envelope: unknown) => unknown) | undefined {
  if (select === undefined) return undefined;
  const steps = parsePath(select);

  // Loggers often hold a body as a string of JSON.
  function opened(value: unknown): unknown {
    if (typeof value !== 'string' || !/^\s*[{[]/.test(value)) return value;
    try {
      return parseJson(value);
    } catch (error) {
      throw error instanceof Fault
        ? new Fault(`the string on the path ${quote(steps.join('.'))} is ${error.message}`)
        : error;
    }
  }

  return (envelope) => {
    let value = envelope;
    for (let at = 0; at < steps.length;) {
      const parent = opened(value);
      const found = follow(parent, steps, at);
      if (!found) {
        const step = steps[at] ?? '';
        const place = at === 0 ? 'the document' : quote(steps.slice(0, at).join('.'));
        const hint = isObject(parent) ? suggest(step, Object.keys(parent)) : '';
        throw new Fault(`nothing to select at ${quote(select)}: ${place} has no ${quote(step)}.${hint}`);
      }
      ({ value, at } = found);
    }
    return opened(value);
  };
}

/** Takes one step, or several at once where a key has dots in it, such as `http.request`. */
function follow(
  parent: unknown,
  steps: readonly string[],
  from: number,
): { value: unknown; at: number } | undefined {
  if (Array.isArray(parent)) {
    const value: unknown = parent[Number(steps[from])];
    return value === undefined ? undefined : { value, at: from + 1 };
  }
  if (!isObject(parent)) return undefined;
  for (let at = steps.length; at > from; at--) {
    const key = steps.slice(from, at).join('.');
    if (Object.hasOwn(parent, key)) return { value: parent[key], at };
  }
  return undefined;
}

function parsePath(select: string): string[] {
  const path = select.replace(/^\$(?=[.[])/, '');
  const matches = [...path.matchAll(STEP)];
  if (matches.length === 0 || matches.map(([text]) => text).join('') !== path) {
    throw new UsageError(
      `--select ${quote(select)} is not a path. Write it like request.body, items[0].body or ["a key"].body.`,
    );
  }
  return matches.map(([, index, double, single, plain]) => index ?? double ?? single ?? plain ?? '');
}
