import { formatProfile } from '../../src/profile/format.js';
import { infer } from '../../src/profile/infer.js';
import { loadSchema } from '../../src/schema/load.js';
import { shared } from '../helpers/files.js';

const path = (name: string) => shared('corpora', name);

test("PostgreSQL's regression suite, as scripts and as parse trees", async () => {
  const schema = loadSchema(path('postgres/proto/17'));
  const read = (name: string, skipInvalid: boolean) =>
    infer(schema, [{ paths: [path(name)], type: 'ParseResult' }], { skipInvalid });
  const { reading } = await read('postgres/regress', true);
  expect(reading.messages).toBeGreaterThanOrEqual(45_000);
  expect(reading.skipped.count).toBeLessThan(500);
  expect((await read('postgres/regress.jsonl.gz', false)).reading.messages).toBe(45_138);
});

test.each<[string, Record<string, [string, number]>]>([
  ['substrait', { '.': ['substrait.Plan', 596] }],
  [
    'otlp',
    {
      '*/logs': ['opentelemetry.proto.logs.v1.LogsData', 642],
      '*/metrics': ['opentelemetry.proto.metrics.v1.MetricsData', 167],
      '*/traces': ['opentelemetry.proto.trace.v1.TracesData', 45],
      '*/profiles': ['opentelemetry.proto.profiles.v1development.ProfilesData', 40],
    },
  ],
  [
    'envoy',
    {
      'envoy-examples': ['envoy.config.bootstrap.v3.Bootstrap', 55],
      'envoy-gateway/listeners.jsonl': ['envoy.config.listener.v3.Listener', 238],
      'envoy-gateway/clusters.jsonl': ['envoy.config.cluster.v3.Cluster', 303],
      'envoy-gateway/routes.jsonl': ['envoy.config.route.v3.RouteConfiguration', 190],
    },
  ],
])('every message of %s is accepted', async (name, parts) => {
  const corpora = Object.entries(parts).map(([part, [type]]) => ({
    paths: [path(`${name}/messages/${part}`)],
    type,
  }));
  const { profile } = await infer(loadSchema(path(`${name}/proto`)), corpora);
  expect(profile.roots).toEqual(new Map(Object.values(parts)));
});

test("Envoy's YAML gives the profile of its JSON twins", async () => {
  const schema = loadSchema(path('envoy/proto'));
  const profileOf = async (name: string) =>
    formatProfile((await infer(schema, [{ paths: [path(name)], type: 'Bootstrap' }])).profile);
  expect(await profileOf('envoy/yaml-originals')).toBe(await profileOf('envoy/messages/envoy-examples'));
});
