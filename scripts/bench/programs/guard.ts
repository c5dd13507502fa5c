import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

type Accepts = (message: unknown) => boolean;

const [corpus = '', side, path = ''] = process.argv.slice(2);
const lines = readFileSync(corpus, 'utf8').trimEnd().split('\n');

function count<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  return items.reduce((sum, item) => sum + Number(passes(item)), 0);
}

/** Gives how many messages pass. */
function workOf(): () => number {
  if (side === 'parse') return () => count(lines, (line) => JSON.parse(line) !== null);
  const module = createRequire(path)(path) as Accepts & { is: (typeName: string, value: unknown) => boolean };
  const accepts: Accepts = side === 'ajv' ? module : (message) => module.is('ParseResult', message);
  const messages = lines.map((line): unknown => JSON.parse(line));
  return () => count(messages, accepts);
}

const work = workOf();
// The first pass warms up.
if (work() < 0.99 * lines.length)
  throw new Error('Many messages are rejected, and so not checked to their end.');
const start = performance.now();
work();
console.log((performance.now() - start) / 1000);
