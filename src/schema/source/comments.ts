import type { Comment, Token } from './tokens.js';

interface Attached {
  /** Belongs to the statement that `previous` ends or opens. */
  readonly trailing?: string;
  /** Belongs to the statement that `next` starts. */
  readonly leading?: string;
}

/** One block comment, or line comments with no blank line between them. */
interface Paragraph {
  readonly line: number;
  lastLine: number;
  text: string;
}

const NONE: Attached = {};

/** Shares out the comments between two tokens as protoc does. Those that it calls detached are dropped. */
export function attachComments(previous: Token | undefined, next: Token): Attached {
  if (next.comments.length === 0) return NONE;
  const paragraphs = paragraphsOf(next.comments, previous?.line);
  const first = paragraphs[0];
  const last = paragraphs.at(-1);
  if (!first || !last) return NONE;

  const isBeside = first.line === previous?.line;
  if (isBeside && first === last) {
    const isBetween = next.kind !== 'end' && first.lastLine === next.line;
    // protoc drops a comment between two statements on one line. After `{` it can only be the second's.
    if (isBetween) return previous.text === '{' && next.text !== '}' ? { leading: first.text } : NONE;
    return { trailing: first.text };
  }
  const leads = next.line - last.lastLine <= 1 && next.kind !== 'end' && next.text !== '}';
  const trails = previous !== undefined && first.line - previous.line <= 1 && !(leads && first === last);
  return { trailing: trails ? first.text : undefined, leading: leads ? last.text : undefined };
}

function paragraphsOf(comments: readonly Comment[], previousLine: number | undefined): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let open: Paragraph | undefined;
  for (const { text, line, lastLine } of comments) {
    if (text.startsWith('/*')) {
      paragraphs.push({ line, lastLine, text: text.slice(2, -2).replace(/\n[^\S\n]*\*?/g, '\n') });
      open = undefined;
    } else if (open?.lastLine === line - 1) {
      open.text += `${text.slice(2)}\n`;
      open.lastLine = line;
    } else {
      const paragraph = { line, lastLine, text: `${text.slice(2)}\n` };
      // A comment beside a token is not continued by the lines below it.
      open = line === previousLine && paragraphs.length === 0 ? undefined : paragraph;
      paragraphs.push(paragraph);
    }
  }
  return paragraphs;
}
