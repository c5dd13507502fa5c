/** The model's comment, from the two that a descriptor would hold. */
export function joinComments(leading = '', trailing = ''): string {
  if (leading === '' && trailing === '') return '';
  return [leading, trailing].filter(Boolean).map(tidy).filter(Boolean).join('\n\n');
}

/** Compilers leave the third character of `/**` and `///` in the text, and the space after the marker. */
function tidy(comment: string): string {
  const lines = comment
    .replace(/^\*+(?=\s|$)/, '')
    .trimEnd()
    .split('\n');
  const marker = lines.every((line) => line.startsWith('/')) ? /^\/+ ?/ : /^ /;
  return lines
    .map((line) => line.replace(marker, '').trimEnd())
    .join('\n')
    .trim();
}
