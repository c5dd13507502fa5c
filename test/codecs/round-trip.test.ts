import fc from 'fast-check';
import { CONVERT_FORMATS } from '../../src/corpus/corpus.js';
import { convert } from '../../src/library/convert.js';
import { Counter } from '../../src/profile/counter.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { arbitraryMessage, arbitrarySchema } from '../helpers/arbitrary.js';
import { scratch } from '../helpers/files.js';
import { bufConvert } from './buf.js';
import { decodeMessages, encodeMessages, fitsXml } from './messages.js';

const SETTINGS = { seed: 6, numRuns: Number(process.env.PROTONARROW_RUNS ?? 150) };

const cases = (spelling: 'canonical' | 'any') =>
  arbitrarySchema.chain((random) =>
    fc.tuple(
      fc.constant(random),
      fc.array(arbitraryMessage(random.schema, random.root, { spelling }), { minLength: 1, maxLength: 5 }),
    ),
  );

/** As a list of entries, since jest takes a field named `constructor` for the object's class. */
const plain = (value: any): unknown =>
  typeof value !== 'object' || value === null
    ? value
    : [
        Array.isArray(value),
        Object.keys(value)
          .sort()
          .map((key) => [key, plain(value[key])]),
      ];

test('a canonical message comes back from every format as it was', () => {
  const property = fc.property(cases('canonical'), ([{ schema, root }, messages]) => {
    for (const format of CONVERT_FORMATS) {
      const values = ['binary', 'text', 'xml'].includes(format) ? messages.slice(0, 1) : messages;
      if (format === 'xml' && !fitsXml(values)) continue;
      const written = encodeMessages(schema, root, values, format);
      const { bytes } = convert(schema, root.fullName, written, { from: format, to: 'json' });
      const lines = Buffer.from(bytes).toString().trimEnd().split('\n');
      expect(plain(lines.map((line) => JSON.parse(line)))).toEqual(plain(values));
    }
  });
  fc.assert(property, SETTINGS);
});

test('a message in any spelling means the same after a chain of formats', () => {
  const chain = fc.shuffledSubarray([...CONVERT_FORMATS], { minLength: CONVERT_FORMATS.length });
  const property = fc.property(cases('any'), chain, ([{ schema, root }, [message]], all) => {
    const formats = all.filter((format) => format !== 'xml' || fitsXml(message));
    expect(new Counter(schema, false).count(root, message)).toBeUndefined();
    const first = encodeMessages(schema, root, [message], 'json');
    let bytes = first;
    for (const [at, to] of [...formats, 'json' as const].entries()) {
      ({ bytes } = convert(schema, root.fullName, bytes, { from: formats[at - 1] ?? 'json', to }));
    }
    expect(String(bytes)).toBe(String(first));
  });
  fc.assert(property, SETTINGS);
});

describe('with random schemas, buf', () => {
  // One message holds them all, so that buf runs a few times and not hundreds.
  const sources = fc
    .sample(arbitrarySchema, { ...SETTINGS, numRuns: 60 })
    .map(({ source }, at) => source.replace('package random', `package r${at}`));
  const files = {
    ...Object.fromEntries(sources.map((source, at) => [`r${at}.proto`, source])),
    'all.proto': `syntax = "proto3"; ${sources.map((_, at) => `import "r${at}.proto";`).join('')}
      message All { ${sources.map((_, at) => `repeated r${at}.Root r${at} = ${at + 1};`).join('')} }`,
  };
  const schema = schemaFromSources(files);
  const all = schema.messages.get('All')!;
  const folder = scratch(files);
  const samples = (source: string, at: number) => {
    const own = schemaFromSources({ 'a.proto': source });
    return fc.sample(arbitraryMessage(own, own.messages.get(`r${at}.Root`)!), { seed: at, numRuns: 5 });
  };
  const value = Object.fromEntries(sources.map((source, at) => [`r${at}`, samples(source, at)]));

  test.each(['binary', 'text'] as const)('reads the %s that we write', (format) => {
    const json = bufConvert(folder, 'All', encodeMessages(schema, all, [value], format), format, 'json');
    expect(plain(JSON.parse(String(json)))).toEqual(plain(value));
  });

  test.each(['binary', 'text'] as const)('writes %s that we read', (format) => {
    const bytes = bufConvert(folder, 'All', encodeMessages(schema, all, [value], 'json'), 'json', format);
    expect(plain(decodeMessages(schema, all, bytes, format))).toEqual(plain([value]));
  });
});
