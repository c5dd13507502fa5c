import { distance } from 'fastest-levenshtein';
import { printable } from '../runtime/paths.js';

export { printable };

const LONGEST_QUOTE = 120;

/** Quotes text from a schema or a corpus for use in a message. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text));
}

/** A sentence that offers the nearest known name, with a space before it. Empty when there is none. */
export function suggest(name: string, known: Iterable<string>): string {
  const wanted = name.slice(0, 2 * LONGEST_QUOTE).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const steps = distance(wanted, candidate.toLowerCase());
    if (steps < least) [nearest, least] = [candidate, steps];
  }
  if (nearest === undefined) return '';
  return least <= Math.max(2, wanted.length / 3)
    ? ` Did you mean ${quote(nearest)}?`
    : ` The nearest known name is ${quote(nearest)}.`;
}

/** `45,138`. By hand, because `toLocaleString` takes longer to load than most commands take to start. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 slot`, `45,138 slots`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** The first few names, and how many more there are. */
export function listed(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${grouped(names.length - most)} more` : shown;
}

/** Orders by code unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortedByKey<Value>(entries: Iterable<[string, Value]>): [string, Value][] {
  return [...entries].sort((a, b) => compareText(a[0], b[0]));
}

/** `where_clause` and `whereClause` both give `WhereClause`. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|[^A-Za-z\d]+)([A-Za-z\d]?)/g, (_, first: string) => first.toUpperCase());
}

/** Text as one word of a command that a user may paste. */
export function shellWord(text: string): string {
  return printable(/^[\w.,/@:=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
}
