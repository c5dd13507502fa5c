import { sortedByKey } from '../support/words.js';

/** A JSON object, sorted, with an entry to a line. */
export function formatLines<Value>(
  entries: ReadonlyMap<string, Value>,
  indent: string,
  format: (value: Value, indent: string, key: string) => string,
  step = '  ',
): string {
  if (entries.size === 0) return '{}';
  const inner = indent + step;
  const lines = sortedByKey(entries).map(
    ([key, value]) => `${inner}${JSON.stringify(key)}: ${format(value, inner, key)}`,
  );
  return `{\n${lines.join(',\n')}\n${indent}}`;
}
