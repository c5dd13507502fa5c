import type { DeparseOptions, Sql } from './bind.js';
import { spanOf, type Span } from './positions.js';
import { editingScript, type Origin } from './script-edits.js';
import { tokensOf } from './tokens.js';
import type { Raw } from './tree.js';

interface Script {
  readonly stmts?: readonly Raw[] | undefined;
}

type Walk<ParseResult, Visitor> = (typeName: 'ParseResult', tree: ParseResult, visitor: Visitor) => void;

export type Rewrite<Visitor, Result> = (sql: string, visitor: Visitor, options?: DeparseOptions) => Result;

/** The texts that are to stand where one statement of the script stood. None has its semicolon. */
type Place = Record<Origin['side'], string[]>;

const SIDES = ['before', 'here', 'after'];

export function rewriter<ParseResult extends Script, Visitor extends object>(
  { parseSync, printAt, isSameTree }: Sql<ParseResult, never>,
  walk: Walk<ParseResult, Visitor>,
): Rewrite<Visitor, string> {
  return (sql, visitor, options = {}) => {
    if (sql.includes('\0'))
      throw new RangeError('This SQL holds a NUL, where the parser would stop reading.');
    // The second tree stays as it is, to tell what changed.
    const [tree, { stmts: originals = [] }] = [parseSync(sql), parseSync(sql)];
    const origins = new Map<object, Origin>();
    tree.stmts?.forEach((raw, index) =>
      [raw, raw.stmt].forEach((each) => origins.set(each, { index, side: 'here' })),
    );
    const removed = new Set<object>();
    walk('ParseResult', tree, editingScript(visitor, origins, removed));

    const newline = options.newline ?? /\r\n?|\n/.exec(sql)?.[0] ?? '\n';
    const spans = originals.map((raw) => spanOf(sql, raw));
    const textOf = (raw: Raw, origin: Origin | undefined, number: number) => {
      const span = origin?.side === 'here' ? spans[origin.index] : undefined;
      if (span && isSameTree(raw as never, originals[origin?.index ?? 0] as never))
        return sql.slice(span.start, span.end);
      const text = printAt(`stmts[${number}].stmt`, raw.stmt, { ...options, newline });
      return span ? commentsIn(sql, span, newline) + text : text;
    };

    const places = (spans.length > 0 ? spans : [0]).map((): Place => ({ before: [], here: [], after: [] }));
    const rank = ({ index, side }: Origin) => index * SIDES.length + SIDES.indexOf(side);
    let last: Origin = { index: 0, side: 'before' };
    tree.stmts?.forEach((raw, number) => {
      if (removed.has(raw)) return;
      const origin = origins.get(raw) ?? origins.get(raw.stmt);
      // One that is new by assignment, or that was moved down, goes after the one before it.
      if (origin && rank(origin) > rank(last)) last = origin;
      else if (last.side === 'here') last = { index: last.index, side: 'after' };
      places[last.index]?.[last.side].push(textOf(raw, origin, number));
    });
    return spliced(sql, spans, places, newline);
  };
}

function spliced(sql: string, spans: readonly Span[], places: readonly Place[], newline: string): string {
  const lines = (...texts: string[]) => texts.filter(Boolean).join(newline);
  const closed = (texts: readonly string[] = []) => texts.map((text) => `${text};`);
  if (spans.length === 0) return lines(sql, ...closed(places[0]?.before));
  let [result, copied] = ['', 0];
  spans.forEach(({ start, end, semicolon }, index) => {
    const { before, here, after } = places[index] as Place;
    const past = semicolon === undefined ? end : semicolon + 1;
    const isClosed = here.length > 0 && (semicolon !== undefined || after.length > 0);
    // A comment at the end of the line is about the statement before it.
    const lineEnd = after.length > 0 ? endOfLine(sql, past) : past;
    const own =
      here.join('') + sql.slice(end, semicolon ?? end) + (isClosed ? ';' : '') + sql.slice(past, lineEnd);
    result += sql.slice(copied, start) + lines(...closed(before), own, ...closed(after));
    copied = lineEnd;
  });
  return result + sql.slice(copied);
}

/** The tree has no comments, so those of a statement that is printed anew go above it. */
function commentsIn(sql: string, { start, end }: Span, newline: string): string {
  const comments = [...tokensOf(sql, start, end)].filter(({ kind }) => kind === 'comment');
  return comments.map((comment) => sql.slice(comment.start, comment.end) + newline).join('');
}

/** Past the comments on the rest of this line. */
function endOfLine(sql: string, from: number): number {
  let end = from;
  for (const token of tokensOf(sql, from)) {
    if (token.kind === 'comment') end = token.end;
    else if (token.kind === 'code' || /[\n\r]/.test(sql.slice(token.start, token.end))) break;
  }
  return end;
}
