import type { Corpus } from '../../src/corpus/corpus.js';
import { formatProfile } from '../../src/profile/format.js';
import { infer } from '../../src/profile/infer.js';
import { loadSchema } from '../../src/schema/load.js';
import { sharedCorpora } from '../helpers/corpora.js';
import { withFastPath, withoutFastPath } from '../helpers/fast-path.js';
import { shared } from '../helpers/files.js';

const trees = ['regress', 'unseen'].map((name) => shared(`corpora/postgres/${name}.jsonl.gz`));
const graphs = {
  paths: [shared('corpora/tensorflow/messages/tfjs')],
  type: 'GraphDef',
  select: 'modelTopology',
};

test.each<[string, Corpus[], string[]]>([
  ['postgres/proto/17', [{ paths: trees, type: 'ParseResult' }], ['DefElem.defname']],
  ['substrait/proto', sharedCorpora('substrait'), []],
  ['otlp/proto', sharedCorpora('otlp'), ['opentelemetry.proto.common.v1.KeyValue.key']],
  ['envoy/proto', sharedCorpora('envoy'), []],
  ['tensorflow/proto', [graphs], ['NodeDef.op', 'NodeDef.attr']],
])('with %s, 95%% of the bytes take the fast path to the same profile', async (proto, corpora, tags) => {
  const schema = loadSchema(shared('corpora', proto));
  const read = async () => formatProfile((await infer(schema, corpora, { tags, jobs: 1 })).profile);
  const { result, share } = await withFastPath(read);
  expect(share).toBeGreaterThanOrEqual(0.95);
  expect(result === (await withoutFastPath(read))).toBe(true);
});
