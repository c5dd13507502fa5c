/** A COPY whose rows are still to come. */
export interface Copy {
  readonly line: number;
  /** The start of the statement. */
  readonly head: string;
  /** Whether a comment follows it on its line. */
  readonly hasRemark: boolean;
}

/** How much of the script after a COPY `hasRows` needs. */
export const LOOKAHEAD = 2 ** 20;

export const COPY_COMMAND = /^\\copy\s+[^\s(][^']*\bfrom\s+std(?:in|out)\b/i;
export const DUMP_HEADER = /^-- PostgreSQL database (?:cluster )?dump/;

const AS_IN_A_DUMP = /^COPY \S+\.\S+ \(.*FROM stdin$/s;
const TABLE = /^\s*\\?copy\s+([^\s(]+)/i;
const LOOKS_LIKE_SCRIPT = /^\s*(?:--|\\[a-z]{2}|[a-z]+[ ;][^\t\n]*(?:\n|$))/i;
const EXPECTS_NO_ROWS = /^\n *(?:\n|--|rollback;)/i;
const END_OR_NEXT_COPY = /\n(\\\.)[ \t]*(?:\n|$)|\bcopy [^\t\n]{0,1000}from std(?:in|out)/i;

/**
 * Whether rows follow a COPY. They do, however much they look like SQL, unless the server refuses it. Only test
 * scripts count on that, and they show it: a comment, a blank line, a ROLLBACK or another try at the same table
 * comes next, and there is no `\.` before the next COPY.
 */
export function hasRows({ head, hasRemark }: Copy, following: string): boolean {
  if (AS_IN_A_DUMP.test(head) || !LOOKS_LIKE_SCRIPT.test(following)) return true;
  const triesAgain = TABLE.test(following) && TABLE.exec(following)?.[1] === TABLE.exec(head)?.[1];
  if (!hasRemark && !triesAgain && !EXPECTS_NO_ROWS.test(following)) return true;
  const found = END_OR_NEXT_COPY.exec(following);
  return found ? found[1] !== undefined : following.length === LOOKAHEAD;
}

/** psql lets rows end with the file. That is an error here only where it is likely to hide lost statements. */
export function ifRowsEndWithFile(following: string, isDump: boolean): string | undefined {
  if (isDump) return 'the file is cut off: the data of this COPY has no closing "\\."';
  return /^\s*[a-z]+\b[^\t]{0,1000}; *(?:\n|$)/i.test(following)
    ? 'the lines after this COPY look like SQL, but psql reads them as rows, since no "\\." ends its data'
    : undefined;
}
