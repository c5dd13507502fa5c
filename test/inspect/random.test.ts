import fc from 'fast-check';
import { diff, explain, inferMessages, report, type Change } from '../../src/index.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';

const CASES = fc.sample(arbitrarySchema, { seed: 8, numRuns: 40 }).map(({ schema, root }, seed) => {
  const messages = fc.sample(arbitraryMessage(schema, root, { spelling: 'any' }), { seed, numRuns: 12 });
  const [few, all] = [messages.slice(0, 4), messages].map((each) =>
    inferMessages(schema, root.fullName, each),
  );
  return { schema, few, all };
});

it('explains every slot that the report lists, under the name that it has there', async () => {
  let slots = 0;
  for (const { schema, all } of CASES) {
    for (const [, name] of (await report(schema, all)).matchAll(/<tr\s+id="([^"]*)"/g)) {
      expect((await explain(schema, all, name)).name).toBe(name);
      slots++;
    }
  }
  expect(slots).toBeGreaterThan(40);
});

it('explains every message, field and holder under --strict', async () => {
  const options = { strict: true, minRoots: 1 };
  let tables = 0;
  for (const { schema, all } of CASES.slice(0, 20)) {
    expect(await report(schema, all, options)).toContain('<section id="cases">');
    for (const name of all.messages.keys()) {
      const { table, parts, holders = [] } = await explain(schema, all, name, options);
      if (table) tables++;
      for (const part of [...parts.map((each) => each.name), ...holders.map(({ type }) => type)]) {
        expect((await explain(schema, all, part, options)).reasons.join()).not.toMatch(/NaN(?!")|undefined/);
      }
    }
  }
  expect(tables).toBeGreaterThan(2);
});

it('finds no change to the same profile, and the opposite changes on the way back', async () => {
  const names = (changes: Change[], kind: string) =>
    changes.flatMap((change) => (change.kind === kind ? change.name : [])).sort();
  const options = { exact: true, required: 2 };
  let found = 0;
  for (const { schema, few, all } of CASES) {
    expect(await diff(schema, all, all)).toEqual([]);
    const [there, back] = [await diff(schema, few, all, options), await diff(schema, all, few, options)];
    expect(names(back, 'narrowed')).toEqual(names(there, 'widened'));
    expect(names(back, 'widened')).toEqual(names(there, 'narrowed'));
    expect(names(back, 'required')).toEqual(names(there, 'optional'));
    expect(names(back, 'spelling')).toEqual(names(there, 'spelling'));
    found += there.length;
  }
  expect(found).toBeGreaterThan(40);
});
