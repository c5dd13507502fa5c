import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { infer } from '../../src/profile/infer.js';
import { loadSchema } from '../../src/schema/load.js';
import { shared } from '../helpers/files.js';

const ENVOY_ROOTS = {
  bootstrap: 'envoy.config.bootstrap.v3.Bootstrap',
  listeners: 'envoy.config.listener.v3.Listener',
  clusters: 'envoy.config.cluster.v3.Cluster',
  routes: 'envoy.config.route.v3.RouteConfiguration',
};

// The other decoder refuses its `auto`, which for us is a spelling of `AUTO`.
const LOWER_CASE_ENUM = 'envoy-examples/bootstrap/wasm-cc--envoy.json';

/** The cause that another decoder gave, in our words. */
function causeOf(reason: string): string {
  const [, owner, rest = ''] = /^cannot decode \w+ (\S+) from JSON: (.*)/.exec(reason) ?? [];
  const [, key] = /^key (".*") is unknown/.exec(rest) ?? [];
  const [, payload] = /\/(\S+) is not in the type registry/.exec(rest) ?? [];
  if (key) return `field ${key} in ${owner}`;
  return payload ? `Any type "${payload}"` : `value ${rest} of the enum ${owner}`;
}

describe.each<[string, (place: string) => string]>([
  ['substrait', () => 'substrait.Plan'],
  ['otlp', () => 'MetricsData'],
  ['envoy', (place) => Object.entries(ENVOY_ROOTS).find(([word]) => place.includes(word))![1]],
])('%s', (name, typeOf) => {
  const schema = loadSchema(shared('corpora', name, 'proto'));
  const drifted = (file: string) => readFileSync(shared('corpora', name, 'drifted', file), 'utf8');
  const reasons: Record<string, string> = JSON.parse(drifted('reasons.json'));

  test.each(Object.entries(reasons).filter(([place]) => place !== LOWER_CASE_ENUM))(
    '%s is refused with its real cause',
    async (place, reason) => {
      const [file = '', line] = place.split(':');
      const text = line ? drifted(file).split('\n')[Number(line) - 1] : drifted(file);
      const read = (ignoreUnknown: boolean) =>
        infer(schema, [{ paths: ['-'], type: typeOf(place) }], {
          stdin: Readable.from([text]),
          ignoreUnknown,
        });

      // A message may hold several unknowns, and two decoders need not meet the same one first.
      const unknowns = (await read(true)).reading.unknowns.map(({ what }) => what);
      // One reason was found with a larger schema, inside a payload that this one lacks.
      const owner = reason.split(' ')[3]!;
      const isDeclared = schema.messages.has(owner) || schema.enums.has(owner);
      expect(unknowns).toContainEqual(isDeclared ? causeOf(reason) : expect.stringMatching(/^Any type/));
      const refusal = await read(false).catch((error) => error.message);
      expect(unknowns.filter((what) => refusal.includes(`unknown ${what}.`))).toHaveLength(1);
    },
  );
});

test("Envoy's enum name in lower case is read as its value", async () => {
  const corpus = { paths: [shared('corpora/envoy/drifted', LOWER_CASE_ENUM)], type: ENVOY_ROOTS.bootstrap };
  const { profile } = await infer(loadSchema(shared('corpora/envoy/proto')), [corpus]);
  const id = 'envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager.codec_type';
  expect([...profile.enumValues.get(id)!.keys()]).toEqual(['AUTO']);
  expect(profile.fields.get(id)!.has('style lower')).toBe(true);
});
