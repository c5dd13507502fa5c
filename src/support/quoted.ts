/**
 * The offset after the quoted string at `start`, or nothing if it is not closed on its line. A loop, because a
 * regular expression runs out of stack on a few million escapes.
 */
export function endOfString(text: string, start: number): number | undefined {
  const mark = text[start];
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === mark) return at + 1;
    if (text[at] === '\\' && text[at + 1] !== '\n') at++;
  }
  return undefined;
}
