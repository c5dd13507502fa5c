import { diff, explain, infer, loadSchema, report } from '../../src/index.js';
import { shared } from '../helpers/files.js';

const schema = loadSchema(shared('corpora/envoy/proto'));
const corpus = {
  paths: [shared('corpora/envoy/messages/envoy-examples/bootstrap')],
  type: 'bootstrap.v3.Bootstrap',
};

it("gives each of Envoy's slots a link of its own, though many share a short name", async () => {
  const { profile } = await infer(schema, corpus);
  const ids = [...(await report(schema, profile)).matchAll(/<tr\s+id="([^"]*)"/g)].map(([, id]) => id);
  expect(ids.length).toBeGreaterThan(200);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toContain('listener.v3.Filter.typedConfig');
  expect(await diff(schema, profile, profile)).toEqual([]);
});

it('finds an example of each payload, inside other payloads', async () => {
  const { profile } = await infer(schema, corpus);
  const { variants } = await explain(schema, profile, 'HttpFilter.typed_config', { exact: true }, corpus);
  expect(variants.length).toBeGreaterThan(10);
  for (const { example } of variants) expect(example?.path).toMatch(/http_filters\[\d+\]\.typed_config$/);
});
