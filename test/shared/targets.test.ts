import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, infer, loadSchema, type Corpus, type Schema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import { findMessage } from '../../src/schema/lookup.js';
import { Names } from '../../src/shape/type-names.js';
import { generateInto, load, project } from '../helpers/compile.js';
import { messagesOf, sharedCorpora } from '../helpers/corpora.js';
import { shared, writeFiles } from '../helpers/files.js';
import * as real from '../targets/generators.js';

// Under the default `forceLong`, ts-proto refuses a time in nanoseconds.
const FLAVOURS = [
  real.ES,
  { ...real.PLAIN, options: [...real.PLAIN.options, 'forceLong=string'] },
  real.UNIONS,
];
const OPTIONS = { strict: true, with: ['oneofs'] } as const;

const REL_READER = `import type { Plan, Rel } from './types.js';
  export function tables({ relType }: Rel): string[] {
    switch (relType.case) {
      case 'read': return relType.value.baseSchema?.names ?? [];
      case 'filter': case 'project': case 'sort': case 'fetch': case 'aggregate': return tables(relType.value.input);
      case 'join': case 'cross': return [...tables(relType.value.left), ...tables(relType.value.right)];
      case 'set': return relType.value.inputs.flatMap(tables);
      default: return [];
    }
  }
  export const all = (plan: Plan) => plan.relations.flatMap(({ relType }) => tables(relType.value.input));`;

async function layers(protos: string, corpora: Corpus[]) {
  const [cwd, schema] = [project(), loadSchema(protos)];
  real.runGenerators(cwd, protos, FLAVOURS);
  const { profile } = await infer(schema, corpora, { ignoreUnknown: true, skipInvalid: true });
  const model = narrow(schema, profile, OPTIONS);
  const names = new Names(model);
  const messages = new Map([...model.messages.keys()].map((each) => [names.of(each), each]));
  for (const flavour of FLAVOURS) {
    const folder = await real.generateLayer(cwd, flavour, [schema, profile, OPTIONS]);
    writeFiles(folder, { 'assignments.ts': real.assignments(flavour, messages) });
  }
  const json = load(await generateInto(schema, profile, { ...OPTIONS, emit: ['guards'] }));
  return { cwd, schema, names, json };
}

/** The valid messages of a corpus, without the names that the schema lacks. */
async function canonical(schema: Schema, corpus: Corpus) {
  return (await messagesOf(schema, corpus)).flatMap((message) => {
    try {
      const options = { from: 'json', to: 'json', ignoreUnknown: true } as const;
      return [
        JSON.parse(
          Buffer.from(convert(schema, corpus.type!, JSON.stringify(message), options).bytes).toString(),
        ),
      ];
    } catch {
      return [];
    }
  });
}

test.each(['substrait', 'otlp', 'envoy', 'onnx'])(
  '%s: the types compile, and the guards take every message',
  async (name) => {
    const corpora = sharedCorpora(name);
    const { cwd, schema, names } = await layers(shared('corpora', name, 'proto'), corpora);
    if (name === 'substrait') writeFiles(cwd, { 'es/narrow/reader.ts': REL_READER });
    expect(real.compileLayers(cwd)).toEqual([]);
    for (const corpus of corpora) {
      const [type, messages] = [findMessage(schema, corpus.type!), await canonical(schema, corpus)];
      expect(messages.length).toBeGreaterThan(0);
      for (const flavour of FLAVOURS) {
        const { validate } = load(join(cwd, flavour.name, 'narrow'));
        const decode = real.decoderOf(cwd, flavour, schema, type);
        expect(messages.flatMap((each) => validate(names.of(type), decode(each))).slice(0, 3)).toEqual([]);
      }
    }
  },
);

test.each(['substrait', 'istio', 'p4info'])(
  '%s: the guards refuse the near misses that those of JSON do',
  async (name) => {
    const folder = shared('corpora/by-source', name);
    const { schema: protos, type } = JSON.parse(readFileSync(join(folder, 'corpus.json'), 'utf8'));
    const { cwd, schema, names, json } = await layers(join(folder, protos), [
      { paths: [join(folder, 'sources')], type },
    ]);
    const root = findMessage(schema, type);
    for (const kind of readdirSync(join(folder, 'near-misses'))) {
      const misses = await messagesOf(schema, { paths: [join(folder, 'near-misses', kind)], type });
      const expected = misses.map((each) => json.is(names.of(root), each));
      for (const flavour of FLAVOURS) {
        const { is } = load(join(cwd, flavour.name, 'narrow'));
        const decode = real.decoderOf(cwd, flavour, schema, root);
        expect([kind, misses.map((each) => is(names.of(root), decode(each)))]).toEqual([kind, expected]);
      }
    }
  },
);
