import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';

/** The fenced blocks of a page, in order. */
export function blocksIn(page: string): { language: string; code: string }[] {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].map(([, language, code]) => ({ language, code }));
}

/** What a program says that it prints: the text after each `// => `. */
export function promisedOutput(code: string): string {
  return [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join('');
}
