import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Names } from '../../src/shape/type-names.js';
import { OUTPUTS } from '../../src/emit/options.js';
import { convertFile } from '../../src/library/convert.js';
import { generate, infer, InputError, loadSchema } from '../../src/index.js';
import { narrow } from '../../src/narrow/narrow.js';
import { findMessage } from '../../src/schema/lookup.js';
import { compile, generateInto, project, typedMessages } from '../helpers/compile.js';
import { messagesOf, sharedCorpora } from '../helpers/corpora.js';
import { shared, writeFiles } from '../helpers/files.js';
import { buildSet } from '../schema/compile.js';

const emit = OUTPUTS.filter((output) => output !== 'events' && output !== 'amqp');
const casesOf = (kind: string) =>
  readdirSync(shared('schemas', kind)).map((name) => [name, shared('schemas', kind, name)]);

describe('the small schemas', () => {
  const folder = project();
  const code = ({ files }) => files.map(({ text }) => text.replace(/\/\*\*[^]*?\*\/|\s/g, ''));

  test.each(casesOf('valid'))(
    "%s gives the same types from source and from buf's descriptor set",
    async (name, path) => {
      const [fromSet, fromSource] = [loadSchema(buildSet(path)), loadSchema(path)];
      await generateInto(fromSet, undefined, { emit }, join(folder, name));
      // The versions of Google's own files differ.
      const omit = [...fromSet.messages.values()]
        .filter(({ file }) => /^google\/protobuf\/(descriptor|api|type)/.test(file.name))
        .map(({ fullName }) => fullName);
      const types = (schema) =>
        generate(schema, undefined, {
          prettier: false,
          omit: omit.filter((each) => schema.messages.has(each)),
        });
      expect(code(await types(fromSource))).toEqual(code(await types(fromSet)));
    },
  );

  test.each(casesOf('invalid'))('%s is refused with a place, or generates', async (name, path) => {
    const outcome = await Promise.resolve()
      .then(() => generateInto(loadSchema(join(path, 'main.proto')), undefined, { emit }, join(folder, name)))
      .catch((error) => error);
    expect(outcome instanceof InputError ? outcome.message : outcome).toMatch(
      outcome instanceof InputError ? /\.proto:\d+/ : folder,
    );
  });

  test.each([5, 6, 7] as const)('all of that output compiles under TypeScript %i', (version) => {
    expect(readdirSync(folder).length).toBeGreaterThan(82);
    expect(compile(folder, version)).toEqual([]);
  });
});

describe.each([
  ['substrait', 596, 'substrait.FilterRel.input'],
  ['otlp', 894, 'opentelemetry.proto.common.v1.KeyValue.value'],
  ['envoy', 786, 'envoy.extensions.filters.network.http_connection_manager.v3.HttpFilter.typed_config'],
  ['onnx', 300, 'onnx.TypeProto.value'],
  ['cel', 30, 'cel.expr.conformance.test.SimpleTest.result_matcher'],
])('%s', (name, count, slot) => {
  const isJson = name !== 'onnx' && name !== 'cel';

  test(`the compiler accepts all ${count} messages, and ${slot.split('.').slice(-2).join('.')} is narrowed`, async () => {
    const schema = loadSchema(shared('corpora', name, 'proto'));
    const { profile } = await infer(schema, sharedCorpora(name));
    const model = narrow(schema, profile);
    expect(model.slots.get(slot)).toMatchObject({ wide: undefined });

    const folder = await generateInto(schema, profile, { emit, required: 30 });
    let written = 0;
    for (const corpus of sharedCorpora(name)) {
      const converted = async () =>
        Buffer.from((await convertFile(schema, corpus, { to: 'json' })).bytes)
          .toString()
          .trim()
          .split('\n');
      const messages = isJson
        ? await messagesOf(schema, corpus)
        : (await converted()).map((line) => JSON.parse(line));
      const type = new Names(model).of(findMessage(schema, corpus.type));
      writeFiles(folder, { [`messages${written}.ts`]: typedMessages(type, messages) });
      written += messages.length;
    }
    expect([written, compile(folder)]).toEqual([count, []]);
  });
});

test("Substrait's families are its expressions, relations and types", async () => {
  const schema = loadSchema(shared('corpora/substrait/proto'));
  const { families } = narrow(schema, (await infer(schema, sharedCorpora('substrait'))).profile);
  expect(families.map(({ message }) => message.name).sort()).toEqual(['Expression', 'Rel', 'Type']);
});
