import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inferMessages, loadSchema, mergeProfiles } from '../../src/index.js';
import { shared } from '../helpers/files.js';

const parseLines = (bytes: Buffer): unknown[] =>
  bytes
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const statements = (name: 'regress' | 'unseen') =>
  parseLines(gunzipSync(readFileSync(shared(`corpora/postgres/${name}.jsonl.gz`))));

export function regress() {
  const schema = loadSchema(shared('corpora/postgres/proto/17/pg_query.proto'));
  const messages = statements('regress');
  return {
    schema,
    profile: inferMessages(schema, 'ParseResult', messages),
    roots: [['ParseResult', messages] as const],
  };
}

export function envoy() {
  const schema = loadSchema(shared('corpora/envoy/proto'));
  const examples = shared('corpora/envoy/messages/envoy-examples/bootstrap');
  const gateway = (name: string) =>
    parseLines(readFileSync(shared(`corpora/envoy/messages/envoy-gateway/${name}.jsonl`)));
  const roots = Object.entries({
    'envoy.config.bootstrap.v3.Bootstrap': readdirSync(examples).map((file): unknown =>
      JSON.parse(readFileSync(`${examples}/${file}`, 'utf8')),
    ),
    'envoy.config.listener.v3.Listener': gateway('listeners'),
    'envoy.config.cluster.v3.Cluster': gateway('clusters'),
    'envoy.config.route.v3.RouteConfiguration': gateway('routes'),
  });
  const profile = mergeProfiles(roots.map(([type, messages]) => inferMessages(schema, type, messages)));
  return { schema, profile, roots };
}
