import { printable } from '../support/words.js';

/** Markup. Anything else that goes into a page is text, and is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

/** The template is markup, less its indentation. What is put into it stays text, in an element or an attribute. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Html {
  const parts = template.map((part, index) => part.replace(/\n\s*/g, '\n') + markupOf(contents[index]));
  return new Html(parts.join(''));
}

function markupOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  return printable(String(content)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A name that may be broken after each of its dots and slashes. */
export function breakable(name: string): Content {
  return name.split(/(?<=[./])/).map((part, index) => [index > 0 && new Html('<wbr>'), part]);
}

/** A share as a length in CSS or SVG. */
export function length(share: number): string {
  return `${Number((share * 100).toFixed(2))}%`;
}
