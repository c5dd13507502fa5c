import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [guards = '', corpus = '', side] = process.argv.slice(2);
const { is } = createRequire(guards)(guards) as { is: (typeName: string, value: unknown) => boolean };
const lines = readFileSync(corpus, 'utf8').trimEnd().split('\n');
const messages = lines.map((line): unknown => JSON.parse(line));
const work = {
  is: () => messages.every((message) => is('ParseResult', message)),
  parse: () => lines.every((line) => JSON.parse(line) !== null),
}[side as 'is' | 'parse'];

// The first pass warms up.
if (!work()) throw new Error('The guards reject a message, so they would stop early.');
const start = performance.now();
work();
console.log((performance.now() - start) / 1000);
