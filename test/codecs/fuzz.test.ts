import fc from 'fast-check';
import { decodeBinary } from '../../src/corpus/formats/binary.js';
import { decodeCompact } from '../../src/corpus/formats/compact/layout.js';
import { INDEXED } from '../../src/corpus/formats/compact/indexed.js';
import { parseExactJson } from '../../src/corpus/formats/json/exact.js';
import { jsonLine } from '../../src/corpus/formats/json/write.js';
import { TAGMAP } from '../../src/corpus/formats/compact/tagmap.js';
import { readTextFormat } from '../../src/corpus/formats/text/read.js';
import { Fault } from '../../src/corpus/fault.js';
import { CONVERT_FORMATS, type ConvertFormat } from '../../src/corpus/corpus.js';
import { convert } from '../../src/library/convert.js';
import { WireError } from '../../src/runtime/wire/tree.js';
import { InputError } from '../../src/support/errors.js';
import { arbitraryMessage } from '../helpers/arbitrary.js';
import { encodeMessages, fitsXml } from './messages.js';
import { item, schema } from './shop.js';

const SETTINGS = { seed: 6, numRuns: Number(process.env.PROTONARROW_RUNS ?? 1000) };

const samples = fc
  .sample(arbitraryMessage(schema, item, { depth: 3 }), { seed: 6, numRuns: 200 })
  .filter((sample) => !/surrogate|beyond/.test(JSON.stringify(sample)));

/** A good file with a few bytes replaced, put in or taken out. */
function damaged(format: ConvertFormat) {
  const files = samples
    .filter((sample) => format !== 'xml' || fitsXml(sample))
    .map((sample) => [...encodeMessages(schema, item, [sample], format)]);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('{}[]<>",:\\-.0189e \n')));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.tuple(fc.constantFrom(...files), edits).map(([file, changes]) => {
    const bytes = [...file];
    for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
    return Buffer.from(bytes);
  });
}

/** The readers turn whatever is thrown into an error entry, so a crash shows only when a decoder is called bare. */
function neverCrashes<T>(inputs: fc.Arbitrary<T>, decode: (input: T) => unknown) {
  const outcomes = new Set<string>();
  const property = fc.property(inputs, (input) => {
    try {
      decode(input);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof WireError || error instanceof Fault || error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|Cannot |not a function|call stack/);
      outcomes.add('refused');
    }
  });
  fc.assert(property, SETTINGS);
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
}

const { indexed, tagmap } = fc.letrec<Record<string, unknown>>((tie) => {
  const value = fc.oneof(
    { maxDepth: 4 },
    fc.jsonValue({ maxDepth: 1 }),
    fc.nat(3),
    tie('indexed'),
    tie('tagmap'),
    fc.array(tie('indexed'), { maxLength: 2 }),
  );
  const fields = fc.array(fc.tuple(fc.nat(18), value), { maxLength: 3 });
  return {
    indexed: fields.map((pairs) => [
      String.fromCharCode(...pairs.map(([number]) => number + 48)),
      ...pairs.map(([, each]) => each),
    ]),
    tagmap: fields.map(Object.fromEntries),
  };
});

test('the indexed form survives values of any shape', () => {
  neverCrashes(indexed!, (json) => decodeCompact(INDEXED, schema, item, json));
});

test('the tagmap form survives values of any shape', () => {
  neverCrashes(tagmap!, (json) => decodeCompact(TAGMAP, schema, item, json));
});

test('the text and binary decoders survive damage', () => {
  neverCrashes(damaged('text'), (bytes) => readTextFormat(schema, item, String(bytes)));
  neverCrashes(damaged('binary'), (bytes) => decodeBinary(schema, item, bytes));
});

test.each(CONVERT_FORMATS)('damaged %s is refused, or gives JSON that is valid', (from) => {
  neverCrashes(damaged(from), (input) => {
    const { bytes } = convert(schema, 'Item', input, { from, to: 'json', ignoreUnknown: true });
    expect(() => convert(schema, 'Item', bytes, { from: 'json', to: 'json' })).not.toThrow();
  });
});

test('exact JSON is read and written as the built-in does', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), (value, indent) => {
    const text = JSON.stringify(value, undefined, indent);
    const rounded = JSON.stringify(
      parseExactJson(text),
      (_, each) => (typeof each === 'bigint' ? Number(each) : each),
      indent,
    );
    expect(rounded).toBe(text);
    expect(jsonLine(JSON.parse(text))).toBe(`${JSON.stringify(value)}\n`);
  });
  fc.assert(property, SETTINGS);
});
