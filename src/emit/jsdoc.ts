import * as t from '@babel/types';
import type { Declared } from '../schema/schema.js';
import { isDeprecated } from '../schema/traits.js';
import { printable } from '../support/words.js';

// The printer gives a comment a line of its own only if it seems to span several.
const TWO_LINES = { start: { line: 1 }, end: { line: 2 } } as t.SourceLocation;

/** Gives a node a JSDoc comment, with a paragraph for each text that is not empty. */
export function documented<Node extends t.Node>(
  node: Node,
  ...paragraphs: (string | false | undefined)[]
): Node {
  const text = paragraphs.filter(Boolean).join('\n\n');
  if (text === '') return node;
  const lines = printable(text).replaceAll('*/', '*\\/').split('\n');
  const body =
    lines.length === 1 ? ` ${lines[0]}` : `\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n`;
  return { ...node, leadingComments: [{ type: 'CommentBlock', value: `*${body} `, loc: TWO_LINES }] };
}

/** Gives a node the comment and the deprecation of what it stands for, with our own notes between them. */
export function documentedAs<Node extends t.Node>(
  node: Node,
  declared: Declared,
  ...notes: (string | false | undefined)[]
): Node {
  return documented(node, asText(declared.comment), ...notes, isDeprecated(declared) && '@deprecated');
}

/** A word that starts with `@` would be a tag, or an order to the compiler such as `@ts-ignore`. */
export function asText(comment: string): string {
  return comment.replace(/(^|[\s{*/])@/g, '$1\\@');
}

export function withoutComments<Node extends t.Node>(node: Node): Node {
  t.traverseFast(node, (each) => void (each.leadingComments &&= null));
  return node;
}
