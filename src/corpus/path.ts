// The paths of `--select` and `--where`, such as `log.entries[*].request`.
import { isObject } from '../runtime/leaves.js';
import { UsageError } from '../support/errors.js';
import { quote, suggest } from '../support/words.js';
import { Fault } from './fault.js';

const STEP = /\.?(?:\[(?:(\d+)|"([^"]*)"|'([^']*)'|(\*))\]|([^.[\]]+))/gy;

/** `[*]`, which stands for each item of a list. */
const EACH = Symbol('each');

export interface Path {
  readonly text: string;
  readonly steps: readonly (string | typeof EACH)[];
}

/** Where a path led, or why it led nowhere. `indexes` has the item that was taken at each `[*]`. */
export type Reached = { readonly indexes: readonly number[] } & (
  { readonly value: unknown } | { readonly fault: Fault }
);

export function parsePath(text: string, flag: string): Path {
  const path = text.replace(/^\$(?=[.[])/, '');
  const matches = [...path.matchAll(STEP)];
  if (matches.length === 0 || matches.map(([each]) => each).join('') !== path) {
    throw new UsageError(
      `${flag} ${quote(text)} is not a path. Write it like request.body, items[0].body, items[*].body or ["a key"].body.`,
    );
  }
  const steps = matches.map(([, index, double, single, each, plain]) =>
    each ? EACH : (index ?? double ?? single ?? plain ?? ''),
  );
  return { text, steps };
}

/** How many of their `[*]` two paths have in common, from the start. */
export function sharedLists(one: Path, other: Path): number {
  const end = one.steps.findIndex((step, at) => step !== other.steps[at]);
  return one.steps.slice(0, end === -1 ? undefined : end).filter((step) => step === EACH).length;
}

/** All that a path leads to. The first `[*]` take only the items at `only`. `open` parses a string of JSON on the way. */
export function follow(
  { text, steps }: Path,
  document: unknown,
  open: (value: unknown) => unknown,
  only: readonly number[] = [],
): Reached[] {
  function from(start: unknown, first: number, indexes: readonly number[]): Reached[] {
    try {
      let value = start;
      for (let at = first; at < steps.length;) {
        const [parent, step] = [open(value), steps[at]];
        if (typeof step !== 'string') {
          // The items of a file that is one list come as documents of their own.
          const items = Array.isArray(parent) ? (parent as unknown[]) : at === 0 ? [parent] : undefined;
          if (!items) throw lacking(at, 'is not a list.');
          const taken =
            indexes.length < only.length ? only.slice(indexes.length, indexes.length + 1) : [...items.keys()];
          return taken.flatMap((index) => from(items[index], at + 1, [...indexes, index]));
        }
        const found = stepInto(parent, steps, at);
        if (!found)
          throw lacking(
            at,
            `has no ${quote(step)}.${isObject(parent) ? suggest(step, Object.keys(parent)) : ''}`,
          );
        ({ value, at } = found);
      }
      return [{ indexes, value }];
    } catch (fault) {
      if (fault instanceof Fault) return [{ indexes, fault }];
      throw fault;
    }
  }

  function lacking(at: number, cause: string): Fault {
    const before = steps.slice(0, at).map((step) => (step === EACH ? '*' : step));
    return new Fault(
      `nothing to select at ${quote(text)}: ${at === 0 ? 'the document' : quote(before.join('.'))} ${cause}`,
    );
  }
  return from(document, 0, []);
}

/** Takes one step, or several at once where a key has dots in it, such as `http.request`. */
function stepInto(
  parent: unknown,
  steps: Path['steps'],
  from: number,
): { value: unknown; at: number } | undefined {
  if (Array.isArray(parent)) {
    const value: unknown = parent[Number(steps[from])];
    return value === undefined ? undefined : { value, at: from + 1 };
  }
  if (!isObject(parent)) return undefined;
  const list = steps.indexOf(EACH, from);
  for (let at = list === -1 ? steps.length : list; at > from; at--) {
    const key = steps.slice(from, at).join('.');
    if (Object.hasOwn(parent, key)) return { value: parent[key], at };
  }
  return undefined;
}
