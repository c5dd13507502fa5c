import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';

const BLOCK = /(?:^`([^`\n]+)`:\n\n)?^```(\w*)\n([^]*?)^```$/gm;

/** The fenced blocks of a page, in order. `file` is the name that stands above a block, if one does. */
export function blocksIn(page: string): { file?: string; language: string; code: string }[] {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(BLOCK);
  return [...blocks].map(([, file, language, code]) => ({ file, language, code }));
}

/** What a program says that it prints: the text after each `// => `. */
export function promisedOutput(code: string): string {
  return [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join('');
}
