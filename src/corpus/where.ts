import { UsageError } from '../support/errors.js';
import { remember } from '../support/remember.js';
import { quote } from '../support/words.js';
import type { Corpus } from './corpus.js';
import { follow, parsePath, sharedLists, type Path } from './path.js';

// The first `=` that is not in brackets.
const CONDITION = /^((?:\[(?:"[^"]*"|'[^']*'|[^\]]*)\]|[^=[])+)=(.*)$/s;

/**
 * Makes the test of `--where`. Every path must have one of the values that are given for it. A path that goes through
 * the same list as `select` is tested on each item by itself, which `indexes` names.
 */
export function keeper(
  where: Corpus['where'] = [],
  select: Path | undefined,
  open: (value: unknown) => unknown,
): (document: unknown, indexes: readonly number[]) => boolean {
  const byPath = new Map<string, string[]>();
  for (const condition of [where].flat()) {
    const [, path, value = ''] = CONDITION.exec(condition) ?? [];
    if (path === undefined)
      throw new UsageError(`--where ${quote(condition)} has no value. Write it like kind=Order.`);
    remember(byPath, path, () => []).push(value);
  }
  const conditions = [...byPath].map(([text, values]) => {
    const path = parsePath(text, '--where');
    return { path, values, shared: select ? sharedLists(path, select) : 0 };
  });
  return (document, indexes) =>
    conditions.every(({ path, values, shared }) =>
      follow(path, document, open, indexes.slice(0, shared)).some(
        (each) =>
          'value' in each &&
          values.includes(typeof each.value === 'string' ? each.value : textOf(each.value)),
      ),
    );
}

function textOf(value: unknown): string {
  return typeof value === 'bigint'
    ? String(value)
    : JSON.stringify(typeof value === 'object' && value ? {} : value);
}
