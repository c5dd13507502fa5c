import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { globSync } from 'tinyglobby';
import { inferMessages, loadSchema } from '../../src/index.js';
import { shared } from '../helpers/files.js';
import { misses, seeded } from '../inspect/held-out.js';

const parseLines = (bytes: Buffer) =>
  String(bytes)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const statements = (name: string) =>
  parseLines(gunzipSync(readFileSync(shared(`corpora/postgres/${name}.jsonl.gz`))));

function split(messages: unknown[], share: number): unknown[][] {
  const random = seeded(8);
  const parts: unknown[][] = [[], []];
  for (const message of messages) parts[random() < share ? 0 : 1].push(message);
  return parts;
}

const POSTGRES = ['postgres/proto/17', 'ParseResult'] as const;
const plans = () =>
  globSync('**/*.json', { cwd: shared('corpora/substrait/messages'), absolute: true })
    .sort()
    .map((path) => JSON.parse(readFileSync(path, 'utf8')));
const listeners = () =>
  parseLines(readFileSync(shared('corpora/envoy/messages/envoy-gateway/listeners.jsonl')));

// The last column is how many times too high or too low the estimate may be. docs/reference/figures.md has the figures.
it.each([
  ['a tenth of regress against the rest', ...POSTGRES, () => split(statements('regress'), 0.1), 2],
  ['half of regress against the rest', ...POSTGRES, () => split(statements('regress'), 0.5), 2],
  ['regress against unseen', ...POSTGRES, () => [statements('regress'), statements('unseen')], 5],
  ["half of Envoy's listeners", 'envoy/proto', 'listener.v3.Listener', () => split(listeners(), 0.5), 3],
  ["half of Substrait's plans", 'substrait/proto', 'substrait.Plan', () => split(plans(), 0.5), 5],
])('estimates the misses of %s', (name, folder, type, parts, factor) => {
  const schema = loadSchema(shared('corpora', folder));
  const [learned, heldOut] = parts().map((messages) => inferMessages(schema, type, messages));
  const results = [true, false].map((exact) => misses(schema, learned, heldOut, { exact }));
  const figures = results.map(
    ({ expected, observed }) => `${expected.toFixed(0)} expected, ${observed} observed`,
  );
  process.stdout.write(`${name}: exact ${figures[0]}; with families ${figures[1]}\n`);
  for (const { expected, observed } of results) {
    expect(Math.max(expected / observed, observed / expected)).toBeLessThan(factor);
  }
});
