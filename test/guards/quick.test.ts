import fc from 'fast-check';
import { tableOf } from '../../src/emit/guard-table.js';
import { inferMessages } from '../../src/index.js';
import { modelOf } from '../../src/library/learn.js';
import { Checks } from '../../src/runtime/guards/checks.js';
import { faultsIn } from '../../src/runtime/guards/faults.js';
import { surelyPasses } from '../../src/runtime/guards/quick.js';
import { Shapes } from '../../src/shape/shapes.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';
import * as cased from '../helpers/cased.js';
import { mutations } from './mutate.js';

const random = fc.sample(arbitrarySchema, { seed: 18, numRuns: 16 }).map(({ schema, root }, seed) => {
  const sampled = fc.sample(arbitraryMessage(schema, root, { spelling: 'any', depth: 3 }), {
    seed,
    numRuns: 20,
  });
  const messages = JSON.parse(JSON.stringify(sampled));
  const options = { exact: seed % 2 === 0, required: 1, strict: seed % 4 < 2, minRoots: 1 };
  return { schema, messages, options, profile: inferMessages(schema, root.fullName, messages) };
});

test('the quick way says yes only where the engine does, and to most of that', () => {
  const counts = { quick: 0, passing: 0, failing: 0 };
  for (const [seed, { schema, profile, options, messages }] of [
    ...random,
    { ...cased, messages: [cased.message] },
  ].entries()) {
    const checks = new Checks(tableOf(new Shapes(modelOf(schema, profile, options))));
    const check = checks.of('Root');
    for (const message of [...messages, ...mutations(messages, 400, seed)]) {
      // With a focus, even an empty one, the engine does all the work.
      const passes = faultsIn(checks, check, message, new Map()).length === 0;
      const isSure = surelyPasses(checks, check, message);
      if (isSure && !passes) throw new Error(`Schema ${seed} should refuse ${JSON.stringify(message)}`);
      counts[passes ? 'passing' : 'failing']++;
      if (isSure) counts.quick++;
    }
  }
  expect(counts.failing).toBeGreaterThan(2000);
  expect(counts.quick).toBeGreaterThan(Math.max(500, 0.7 * counts.passing));
});
