/** A JSON object, sorted, with an entry to a line. */
export function formatLines<Value>(
  entries: ReadonlyMap<string, Value>,
  indent: string,
  format: (value: Value, indent: string, key: string) => string,
  step = '  ',
): string {
  if (entries.size === 0) return '{}';
  const inner = indent + step;
  const lines = [...entries.keys()]
    .sort()
    .map((key) => `${inner}${JSON.stringify(key)}: ${format(entries.get(key) as Value, inner, key)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}
