import { positionAt, type Position } from './positions.js';
import { at } from './tree.js';

/** `deparse` found no text that means what the tree means. */
export class DeparseError extends Error {
  override readonly name = 'DeparseError';
  /** Where the tree and the text part, such as `stmts[0].stmt.SelectStmt.limitOption`. */
  readonly path: string;
  /** What the tree has there. If the text is no SQL at all, that is the whole node. */
  readonly lost: unknown;
  /** The wrong text. Do not run it. */
  readonly text: string;

  constructor(path: string, lost: unknown, text: string, problem: string, options?: ErrorOptions) {
    super(
      `Cannot print ${path || 'this node'}: ${problem}.${text && ` The text was ${brief(text)}`}`,
      options,
    );
    this.path = path;
    this.lost = lost;
    this.text = text;
  }
}

const BRIEF_LENGTH = 200;

export function brief(value: unknown): string {
  const json = JSON.stringify(value) ?? 'nothing';
  return json.length > BRIEF_LENGTH ? `${json.slice(0, BRIEF_LENGTH)}…` : json;
}

/** What `parse` throws for text that is no SQL: the error of libpg-query, with its place added. */
export interface SqlSyntaxError extends Error, Position {
  readonly sqlDetails: {
    readonly message: string;
    /** In code points, from 0. */
    readonly cursorPosition: number;
  };
}

export function isSyntaxError(error: unknown): error is SqlSyntaxError {
  return (
    typeof at(error, 'sqlDetails', 'cursorPosition') === 'number' && typeof at(error, 'line') === 'number'
  );
}

/** Adds the position to an error of the parser. `padding` is how many code points it was given ahead of `sql`. */
export function placed(error: unknown, sql: string, padding: number): unknown {
  const codePoints = at(error, 'sqlDetails', 'cursorPosition');
  if (typeof codePoints !== 'number') return error;
  let index = 0;
  for (let left = codePoints - padding; left > 0 && index < sql.length; left--) {
    index += (sql.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return Object.assign(error as Error, positionAt(sql, index));
}
